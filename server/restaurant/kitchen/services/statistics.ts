import { handle, type Service } from '../../../host/handler.ts';
import { dayNamed, today } from '../../conventions.ts';
import type { Dependencies } from '../../dependencies.ts';
import { preferencesIn } from '../../preferences/records.ts';
import { GetStatistics, type Statistics } from '../contracts/statistics.ts';
import { listTickets } from '../history.ts';
import { byHour, figuresOf, isCounted, type Timing, toTiming } from '../rules/statistics.ts';

const toSeconds = (ms: number | undefined): number | undefined => ms && Math.round(ms / 1000);

function toFigures(timings: readonly Timing[]): Omit<Statistics, 'BusinessDay' | 'Hours'> {
  const { tickets, prepared, medianMs, slowest } = figuresOf(timings);
  return {
    Tickets: tickets,
    Prepared: prepared,
    MedianSeconds: toSeconds(medianMs),
    SlowestSeconds: toSeconds(slowest?.preparationMs),
    SlowestTicketId: slowest?.id,
  };
}

export const statisticsService: Service<Dependencies> = ({ store, clock }) => [
  handle(GetStatistics, async ({ Day }) => {
    const day = (await dayNamed(Day, { store, clock })) ?? (await today({ store, clock }));
    const all: Timing[] = [];
    for await (const tickets of listTickets(store).slices({ day }))
      all.push(...tickets.filter(isCounted).map(toTiming));
    const hours = byHour(all, (await preferencesIn(store)).TimeZone);
    return {
      BusinessDay: day,
      ...toFigures(all),
      Hours: hours.map(({ startsAt, hour, timings }) => ({
        StartsAt: new Date(startsAt),
        Hour: hour,
        ...toFigures(timings),
      })),
    };
  }),
];
