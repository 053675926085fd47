import { dataContract, date, dto, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { maxEntries, notEmpty } from '../../../schema/rules.ts';
import { access } from '../../access.ts';
import { maxLines } from '../../contracts.ts';
import { dishFields } from '../../dish.ts';

// The ticket service that existing tills were written against. Its shapes do not change.

export const namespace = dataContract('TicketSystem.ServiceContract');

const Line = dto(
  'Order',
  {
    Name: text().check(notEmpty).example('Margherita'),
    Quantity: dishFields.Quantity,
    Notes: dishFields.Notes,
  },
  { namespace },
);

export const ticketFields = {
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
  request: { Ticket },
});

export const PullTicketRequest = message('PullTicketRequest', {
  summary: 'Start the first ticket of the queue and return it; nothing if the queue is empty',
  access: access.cook,
  namespace,
  response: Ticket.optional(),
});
