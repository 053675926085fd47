import { date, dto, id, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { access } from '../../access.ts';

const figures = {
  Tickets: int().about('How many arrived, voided ones included').example(24),
  Prepared: int().about('How many of them became ready and were not voided').example(21),
  MedianSeconds: int().optional().about('From arrival to ready. Absent when none was prepared').example(410),
  SlowestSeconds: int().optional().example(905),
  SlowestTicketId: id().optional(),
};

const HourStatistics = dto('HourStatistics', {
  StartsAt: date(),
  Hour: int().about("On the restaurant's clock, 0 to 23").example(19),
  ...figures,
});
export type HourStatistics = ValueOf<typeof HourStatistics>;

export const Statistics = dto('Statistics', {
  BusinessDay: text().example('2026-08-08'),
  ...figures,
  Hours: list(HourStatistics).about('Every hour from the first ticket to the last'),
});
export type Statistics = ValueOf<typeof Statistics>;

export const GetStatistics = message('GetStatistics', {
  summary: "A day's tickets and preparation times, hour by hour",
  route: 'GET /statistics',
  access: access.read,
  request: {
    Day: text().optional().about('A business day as YYYY-MM-DD; today when absent').example('today'),
  },
  response: Statistics,
});
