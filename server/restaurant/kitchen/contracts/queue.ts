import { bool, dataContract, date, dto, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { maxEntries, notEmpty } from '../../../schema/rules.ts';
import type { DtoType } from '../../../schema/type.ts';
import { access } from '../../access.ts';
import { maxLines } from '../../contracts.ts';
import { dishDto, dishFields, partyFields } from '../../dish.ts';
import { orderLimits } from '../../limits.ts';

// The ticket service that existing tills were written against. Its shapes do not change.

export const namespace = dataContract('TicketSystem.ServiceContract');

const dishName = text().check(notEmpty).about(`At most ${orderLimits.name} characters`).example('Margherita');

const Line = dto(
  'Order',
  {
    Name: dishName,
    Quantity: dishFields.Quantity,
    Notes: dishFields.Notes,
  },
  { namespace },
);

const SentLine = dishDto(
  'SentLine',
  {
    Name: dishName,
    ...dishFields,
    IsRemoved: bool()
      .optional()
      .about('Such a line is skipped, so a ticket can be sent as it was read')
      .example(false),
  },
  { namespace },
);

const sentLines = list(SentLine)
  .added()
  .check(maxEntries(maxLines))
  .about('Read when Orders is absent or empty');

const ticketFields = {
  TicketId: int()
    .default(0)
    .about("The caller's own number. Absent or 0 becomes the ticket's Number")
    .example(17),
  TableNumber: int().default(0).example(4),
  ServerId: int().default(0).example(2),
  Orders: list(Line).optional().check(maxEntries(maxLines)),
  Timestamp: date().optional().about('Kept as sent; now when absent'),
};

export const Ticket = dto('Ticket', ticketFields, { namespace });
export type Ticket = ValueOf<typeof Ticket>;

export const sentTicketFields = {
  ...ticketFields,
  IsTakeAway: bool().added(),
  ...partyFields,
  Lines: sentLines,
};

/** Clients know it as the type above, so that the classes which they generate keep their five fields. */
const SentTicket = dto('Ticket', sentTicketFields, { namespace, describedAs: Ticket.type as DtoType });
export type SentTicket = ValueOf<typeof SentTicket>;

export const GetAllTicketsInQueueRequest = message('GetAllTicketsInQueueRequest', {
  summary: 'The tickets that nobody has started, in the order in which they will be pulled',
  access: access.read,
  readOnly: true,
  namespace,
  response: list(Ticket),
});

export const QueueTicketRequest = message('QueueTicketRequest', {
  summary: 'Put a ticket on the board',
  access: access.order,
  namespace,
  request: { Ticket: SentTicket },
});

export const PullTicketRequest = message('PullTicketRequest', {
  summary: 'Start the first ticket of the queue and return it; nothing if the queue is empty',
  access: access.cook,
  namespace,
  response: Ticket.optional(),
});
