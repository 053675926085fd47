import { topic } from '../../../schema/event.ts';
import { bool, choice, date, dto, id, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { length, maxEntries } from '../../../schema/rules.ts';
import { access } from '../../access.ts';
import { expectedVersion, Link, paging, search } from '../../contracts.ts';
import { addedDishFields, dishDto, dishFields, partyFields } from '../../dish.ts';
import { maxStationLength } from '../../menu/contracts.ts';
import { namespace, sentTicketFields } from './queue.ts';

const TicketState = choice('Queued', 'Cooking', 'Ready', 'Served', 'Voided');

export const stationName = text().check(length(0, maxStationLength)).example('Oven');

export const stationNames = list(stationName)
  .added()
  .check(maxEntries(100))
  .about('In place of Station, for a screen that shows several')
  .example([]);

const Preparation = dto(
  'Preparation',
  { Notes: dishFields.Notes, Modifiers: dishFields.Modifiers },
  { namespace },
);

const TicketChange = dto(
  'TicketChange',
  {
    Field: choice('Table', 'IsTakeAway', 'Number', 'Guest', 'Server', 'Notes', 'Allergies'),
    From: text().optional().example('4'),
    To: text().optional().example('9'),
  },
  { namespace },
);
export type TicketChange = ValueOf<typeof TicketChange>;

/** Only on a ticket that a till printed. */
const printedFields = {
  PrintedText: list(text()).added().about('The rows that the till printed'),
  PrintedRed: list(text()).added().about('The parts that it printed in red'),
  PrintJobId: id().added(),
  HasImage: bool().added(),
  ImageParts: int().added().about('In how many parts a card shows the picture'),
  IsUnread: bool().added().about('No line could be read, so the card shows the paper'),
  IsReprint: bool().added().about('A copy of an earlier ticket, not to be made again'),
  Station: text().added().about('The station that sees it, if it has no lines').example('Oven'),
};

/** A stored line has these too. */
export const lineFields = {
  Id: id().about('Counts from 1 within its ticket'),
  Name: text().example('Margherita'),
  Quantity: dishFields.Quantity,
  Notes: dishFields.Notes,
  Station: text().optional().example('Oven'),
  IsUnmatched: bool().about('No product has this name, so every station sees it'),
  IsDone: bool(),
  IsRemoved: bool(),
  IsAcknowledged: bool().about('A cook has seen that it was removed or voided'),
  ProductId: id().added().about('Absent when it is unmatched'),
  ...addedDishFields,
  ItemId: id().added().about('The item of the order'),
  KitchenName: text().added().about("The product's short name").example('Marg'),
  Previous: Preparation.added().about('What it said before a change that no cook has acknowledged'),
};

export const KitchenLine = dishDto('KitchenLine', lineFields, { namespace });
export type KitchenLine = ValueOf<typeof KitchenLine>;

/** A stored ticket has these too. */
export const kitchenTicketFields = {
  Id: id(),
  Number: id().about('Restarts each business day. An addition has the number of its order'),
  BusinessDay: text().example('2026-08-08'),
  State: TicketState,
  Version: id(),
  TicketId: int().example(17),
  TableNumber: int().example(4),
  ServerId: int().example(2),
  IsTakeAway: bool(),
  OrderId: id().optional(),
  IsAddition: bool(),
  Lines: list(KitchenLine),
  ReadyStations: list(text()),
  Timestamp: date().about("The caller's time"),
  ReceivedAt: date().about("The host's time, from which its age counts"),
  ChangedAt: date().optional().about('When its order last changed it'),
  RushedAt: date().optional(),
  StartedAt: date().optional(),
  ReadyAt: date().optional(),
  ClosedAt: date().optional().about('When it left the board'),
  Links: list(Link),
  ...partyFields,
  IsHeld: bool().added().about('A course that waits to be fired'),
  FiredAt: date().added(),
  QueuePosition: id().added().about('It queues as if this were its Id'),
  OriginalId: id().added().about('The ticket that it is an addition to'),
  MovedFromId: id().added().about('The ticket of another order that its food was on'),
  Changes: list(TicketChange).added().about('The latest change of each field'),
  ...printedFields,
};

export const KitchenTicket = dto('KitchenTicket', kitchenTicketFields, { namespace });
export type KitchenTicket = ValueOf<typeof KitchenTicket>;

export const TicketsResponse = dto(
  'TicketsResponse',
  {
    Tickets: list(KitchenTicket),
    Links: list(Link),
    Total: int().optional().about('Only on a page: how many match in all'),
  },
  { namespace },
);

export const CreateTicket = message('CreateTicket', {
  summary: 'Put a ticket on the board and get its number',
  route: 'POST /tickets',
  access: access.order,
  creates: '/tickets/{Id}',
  namespace,
  request: sentTicketFields,
  response: KitchenTicket,
});

export const GetTickets = message('GetTickets', {
  summary: 'Tickets, oldest first',
  route: 'GET /tickets',
  access: access.read,
  namespace,
  request: {
    State: list(TicketState).optional(),
    Station: text().optional().about('Only tickets with a line for this station').example('Oven'),
    Open: bool().optional().about('Whether still on the board').example(true),
    OrderId: id().optional(),
    Day: text().optional().about('A business day as YYYY-MM-DD, or "today"').example('today'),
    Search: search.about('An id or number, or text in a table, name, dish, note or allergy'),
    Sort: choice('oldest', 'newest', 'queue').optional().about('queue puts rushed tickets first'),
    ...paging,
  },
  response: TicketsResponse,
});

export const GetTicket = message('GetTicket', {
  summary: 'One ticket',
  route: 'GET /tickets/{Id}',
  access: access.read,
  namespace,
  request: { Id: id() },
  response: KitchenTicket,
});

const move = { access: access.cook, namespace, response: KitchenTicket };
const ticket = { Id: id(), Version: expectedVersion };
const atStation = {
  ...ticket,
  Station: stationName.added().about("Only this station's part"),
  Stations: stationNames,
};

export const StartTicket = message('StartTicket', {
  ...move,
  summary: 'Start cooking a ticket',
  route: 'POST /tickets/{Id}/start',
  request: ticket,
});

export const FireTicket = message('FireTicket', {
  ...move,
  summary: 'Let the kitchen start a held ticket. A repeat changes nothing',
  route: 'POST /tickets/{Id}/fire',
  access: access.serve,
  request: { Id: id() },
});

export const HoldTicket = message('HoldTicket', {
  ...move,
  summary: 'Take back a firing: void a Queued ticket, and put its food on a held one',
  route: 'POST /tickets/{Id}/hold',
  access: access.serve,
  request: ticket,
});

export const ReadyTicket = message('ReadyTicket', {
  ...move,
  summary: "Mark a ticket, or one station's part of it, ready",
  route: 'POST /tickets/{Id}/ready',
  request: atStation,
});

export const ServeTicket = message('ServeTicket', {
  ...move,
  summary: 'Hand over a ticket that is ready',
  route: 'POST /tickets/{Id}/serve',
  access: access.serve,
  request: ticket,
});

export const RecallTicket = message('RecallTicket', {
  ...move,
  summary: 'Take a ticket one step back',
  route: 'POST /tickets/{Id}/recall',
  request: atStation,
});

export const VoidTicket = message('VoidTicket', {
  ...move,
  summary: 'Cancel a ticket. It stays on the board until a cook acknowledges it',
  route: 'POST /tickets/{Id}/void',
  request: ticket,
});

export const AcknowledgeTicket = message('AcknowledgeTicket', {
  ...move,
  summary: 'Confirm having seen a void, or a removed or changed line',
  route: 'POST /tickets/{Id}/acknowledge',
  request: atStation,
});

export const RushTicket = message('RushTicket', {
  ...move,
  summary: 'Move a ticket to the front, or back to its place',
  route: 'POST /tickets/{Id}/rush',
  request: { ...ticket, Rush: bool().added().about('True when absent').example(true) },
});

export const TickLine = message('TickLine', {
  ...move,
  summary: 'Tick off one line, or take the tick away',
  route: 'POST /tickets/{Id}/lines/{LineId}/tick',
  request: { Id: id(), LineId: id(), Done: bool().default(true).example(true) },
});

export const TicketChanged = topic('ticket', access.read, KitchenTicket);
