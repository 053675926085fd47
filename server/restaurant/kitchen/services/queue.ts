import { handle, type Service } from '../../../host/handler.ts';
import type { Dependencies } from '../../dependencies.ts';
import { collect, mapLazily } from '../../paging.ts';
import {
  GetAllTicketsInQueueRequest,
  PullTicketRequest,
  QueueTicketRequest,
  type Ticket,
} from '../contracts/queue.ts';
import { queueTicket } from '../create-ticket.ts';
import { claimNextTicket, listTickets } from '../history.ts';
import type { TicketRecord } from '../records.ts';
import { liveLines, start } from '../rules/tickets.ts';
import { contextOf, saveTicket } from '../save-ticket.ts';

const toTicket = (ticket: TicketRecord): Ticket => ({
  TicketId: ticket.TicketId,
  TableNumber: ticket.TableNumber,
  ServerId: ticket.ServerId,
  Orders: ticket.IsBare
    ? undefined
    : liveLines(ticket).map(({ Name, Quantity, Notes }) => ({ Name, Quantity, Notes })),
  Timestamp: ticket.Timestamp,
});

export const queueService: Service<Dependencies> = ({ store, clock }) => [
  handle(GetAllTicketsInQueueRequest, async () =>
    mapLazily(await collect(listTickets(store).slices({ states: ['Queued'], sort: 'queue' })), toTicket),
  ),

  handle(QueueTicketRequest, async ({ Ticket }, call) => {
    const { Id } = await queueTicket(await contextOf(call, { store, clock }), Ticket);
    call.subject = `/tickets/${Id}`;
  }),

  handle(PullTicketRequest, async (_request, call) => {
    const context = await contextOf(call, { store, clock });
    const next = await claimNextTicket(context.tx);
    if (!next) return undefined;
    await saveTicket(context, { ...start(next, context.now), IsPulled: true }, next);
    call.subject = `/tickets/${next.Id}`;
    return toTicket(next);
  }),
];
