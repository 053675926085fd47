import { handle, type Service } from '../../../host/handler.ts';
import type { Dependencies } from '../../dependencies.ts';
import { collect, mapLazily } from '../../paging.ts';
import { GetAllTicketsInQueueRequest, PullTicketRequest, QueueTicketRequest } from '../contracts/queue.ts';
import { queueTicket } from '../create-ticket.ts';
import { claimNextTicket, listTickets } from '../history.ts';
import { toTicket } from '../rules/five-fields.ts';
import { start } from '../rules/tickets.ts';
import { contextOf, saveTicket } from '../save-ticket.ts';

export const queueService: Service<Dependencies> = ({ store, clock }) => [
  handle(GetAllTicketsInQueueRequest, async () => {
    const queued = await collect(listTickets(store).slices({ states: ['Queued'], sort: 'queue' }));
    return mapLazily(
      queued.filter(({ IsHeld }) => !IsHeld),
      toTicket,
    );
  }),

  handle(QueueTicketRequest, async ({ Ticket }, call) => {
    const { Id } = await queueTicket(await contextOf(call, { store, clock }), Ticket, 'Ticket.');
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
