import { dto, int, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { between, matches } from '../../schema/rules.ts';
import { access } from '../access.ts';
import { namespace } from '../kitchen/contracts/queue.ts';

export const maxMinutes = 240;

const minutes = int().check(between(1, maxMinutes));
const amberMinutes = minutes.about('The age at which a ticket turns amber').example(5);
const redMinutes = minutes.about('The age at which it turns red').example(10);
const dayStartsAt = text()
  .check(matches(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time from 00:00 to 23:59'))
  .about('When ticket numbers start again at 1')
  .example('04:00');
const timeZone = text().optional().example('Europe/Rome');

/** Of the restaurant, so every host and screen goes by them. */
export const Preferences = dto(
  'Preferences',
  {
    AmberMinutes: amberMinutes,
    RedMinutes: redMinutes,
    DayStartsAt: dayStartsAt,
    TimeZone: timeZone.about("Absent while the host computer's zone is used"),
    HostTimeZone: text().example('Europe/Rome'),
    BusinessDay: text().about('The present one').example('2026-08-08'),
  },
  { namespace },
);
export type Preferences = ValueOf<typeof Preferences>;

export const GetPreferences = message('GetPreferences', {
  summary: 'When tickets count as late, and when the business day starts',
  route: 'GET /preferences',
  access: access.read,
  namespace,
  response: Preferences,
});

export const UpdatePreferences = message('UpdatePreferences', {
  summary: 'Change the preferences that are sent',
  route: 'PUT /preferences',
  access: access.admin,
  namespace,
  request: {
    AmberMinutes: amberMinutes.optional(),
    RedMinutes: redMinutes.optional(),
    DayStartsAt: dayStartsAt.optional(),
    TimeZone: timeZone.about("An IANA name, or empty for the host computer's zone"),
  },
  response: Preferences,
});
