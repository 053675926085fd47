import { topic } from '../../../schema/event.ts';
import { bool, date, dto, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { between, notEmpty } from '../../../schema/rules.ts';
import { access } from '../../access.ts';
import { namespace } from './queue.ts';
import { KitchenTicket, stationName, stationNames } from './tickets.ts';

/** How many tickets of each state a board shows. Those behind them are counted. */
export const boardSize = 300;

/** A station's screen checks in this often, and counts as gone once it has missed two turns. */
export const checkInMs = 4000;

const ofStation = { Station: stationName.optional().about('Absent for the whole kitchen, as expo sees it') };

const Variant = dto(
  'DishVariant',
  { Modifiers: list(text()).example(['Rare']), Quantity: int().example(2) },
  { namespace },
);

const DishCount = dto(
  'DishCount',
  {
    Name: text().example('Margherita'),
    Quantity: int().example(6),
    KitchenName: text().added().example('Marg'),
    Variants: list(Variant).added().about('By modifiers, when any portion has some'),
  },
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
    Held: int().added().about('How many wait to be fired'),
    Related: list(KitchenTicket).added().about('Open tickets of the same orders that are not in Tickets'),
    Flagged: list(KitchenTicket)
      .added()
      .about('Tickets behind those in Tickets that are changed or have an allergy'),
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
    Stations: stationNames,
  },
  response: Board,
});

export const GetRecentTickets = message('GetRecentTickets', {
  summary: 'The tickets that last left a screen and can be recalled, latest first',
  route: 'GET /board/recent',
  access: access.read,
  namespace,
  request: { ...ofStation, Stations: stationNames },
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
  request: {
    Station: stationName.optional().check(notEmpty),
    Stations: stationNames,
    AllStations: bool().added().about('It shows the whole kitchen').example(false),
  },
});
