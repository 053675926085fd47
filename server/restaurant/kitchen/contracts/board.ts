import { topic } from '../../../schema/event.ts';
import { bool, date, dto, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { between, matches, notEmpty } from '../../../schema/rules.ts';
import { access } from '../../access.ts';
import { namespace } from './queue.ts';
import { KitchenTicket, stationName } from './tickets.ts';

/** How many tickets of each state a board shows. Those behind them are counted. */
export const boardSize = 300;

/** A station's screen checks in this often, and counts as gone once it has missed two turns. */
export const checkInMs = 4000;

export const maxMinutes = 240;

const ofStation = { Station: stationName.optional().about('Absent for the whole kitchen, as expo sees it') };

const DishCount = dto(
  'DishCount',
  { Name: text().example('Margherita'), Quantity: int().example(6) },
  { namespace },
);
export type DishCount = ValueOf<typeof DishCount>;

export const Board = dto(
  'Board',
  {
    Tickets: list(KitchenTicket).about(`The first ${boardSize} of each state, rushed ones first`),
    Queued: int().about('How many there are in all, listed or not'),
    Cooking: int(),
    Ready: int(),
    Struck: int().about('Finished here, but for a void or a removed line that nobody has acknowledged'),
    AllDay: list(DishCount).about('What is still to be made, most wanted first'),
    OldestAt: date().optional().about('When the ticket arrived that has waited longest to be ready'),
  },
  { namespace },
);
export type Board = ValueOf<typeof Board>;

export const GetBoard = message('GetBoard', {
  summary: 'What a kitchen screen shows',
  route: 'GET /board',
  access: access.read,
  namespace,
  request: {
    ...ofStation,
    Size: int()
      .default(boardSize)
      .check(between(0, boardSize))
      .about('How many tickets of each state to list; 0 for the counts alone')
      .example(20),
  },
  response: Board,
});

export const GetRecentTickets = message('GetRecentTickets', {
  summary: 'The tickets that last left a screen and can be recalled, latest first',
  route: 'GET /board/recent',
  access: access.read,
  namespace,
  request: ofStation,
  response: list(KitchenTicket),
});

export const Numbers = dto(
  'Numbers',
  {
    Preparing: list(int()).about(`The first ${boardSize}, oldest first`).example([18, 19]),
    Ready: list(int()).about(`The last ${boardSize} to become ready, latest first`).example([17]),
  },
  { namespace },
);
export type Numbers = ValueOf<typeof Numbers>;

export const GetNumbers = message('GetNumbers', {
  summary: "The numbers on the guests' ready screen",
  route: 'GET /numbers',
  access: access.numbers,
  namespace,
  request: { IsTakeAway: bool().optional().about('Only takeaways, or only the others') },
  response: Numbers,
});

/** Says no more than that, since a guests' screen hears it. */
export const NumbersChanged = topic('numbers', access.numbers, dto('NumbersChanged', {}));

export const Station = dto(
  'Station',
  {
    Name: text().example('Oven'),
    Tickets: int().about('How many wait for it'),
    HasScreen: bool().about('A live screen shows it'),
  },
  { namespace },
);
export type Station = ValueOf<typeof Station>;

export const GetStations = message('GetStations', {
  summary: 'The stations that the menu or a waiting ticket names',
  route: 'GET /stations',
  access: access.read,
  namespace,
  response: list(Station),
});

export const CheckInScreen = message('CheckInScreen', {
  summary: `Say that a live screen shows a station. Repeat it every ${checkInMs / 1000} seconds`,
  route: 'POST /stations/check-in',
  access: access.cook,
  repeatable: true,
  namespace,
  request: { Station: stationName.check(notEmpty) },
});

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
