import { handle, type Service } from '../../../host/handler.ts';
import type { Dependencies } from '../../dependencies.ts';
import { collect, mapLazily } from '../../paging.ts';
import type { TicketRecord } from '../../records.ts';
import {
  GetAllTicketsInQueueRequest,
  PullTicketRequest,
  QueueTicketRequest,
  type Ticket,
} from '../contracts/queue.ts';
import { queueTicket } from '../create-ticket.ts';
import { liveLines, start } from '../rules/tickets.ts';

const toTicket = (ticket: TicketRecord): Ticket => ({
  TicketId: ticket.ticketId,
  TableNumber: ticket.tableNumber,
  ServerId: ticket.serverId,
  Orders: ticket.bare
    ? undefined
    : liveLines(ticket).map(({ name, quantity, notes }) => ({
        Name: name,
        Quantity: quantity,
        Notes: notes,
      })),
  Timestamp: new Date(ticket.timestamp),
});

export const queueService: Service<Dependencies> = ({ store, clock }) => [
  handle(GetAllTicketsInQueueRequest, async () =>
    mapLazily(await collect(store.tickets.slices({ states: ['Queued'], sort: 'queue' })), toTicket),
  ),

  handle(QueueTicketRequest, async ({ Ticket }, call) => {
    const { id } = await queueTicket(await call.transaction(store), Ticket, clock());
    call.subject = `/tickets/${id}`;
  }),

  handle(PullTicketRequest, async (_request, call) => {
    const tx = await call.transaction(store);
    const next = await tx.tickets.claimNext();
    if (!next) return undefined;
    await tx.tickets.put(start(next, clock()));
    call.subject = `/tickets/${next.id}`;
    return toTicket(next);
  }),
];
