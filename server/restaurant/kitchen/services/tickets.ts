import type { Call } from '../../../host/call.ts';
import { found, HttpError } from '../../../host/errors.ts';
import { handle, type Service } from '../../../host/handler.ts';
import { checkVersion, dayNamed, link } from '../../conventions.ts';
import type { Dependencies } from '../../dependencies.ts';
import { listing, mapLazily } from '../../paging.ts';
import {
  AcknowledgeTicket,
  CreateTicket,
  GetTicket,
  GetTickets,
  type KitchenLine,
  type KitchenTicket,
  ReadyTicket,
  RecallTicket,
  RushTicket,
  ServeTicket,
  StartTicket,
  TickLine,
  VoidTicket,
} from '../contracts/tickets.ts';
import { queueTicket } from '../create-ticket.ts';
import { listTickets } from '../history.ts';
import type { LineRecord, TicketRecord } from '../records.ts';
import { tickets } from '../records.ts';
import { isUnmatched } from '../rules/routing.ts';
import {
  acknowledge,
  cancel,
  IllegalMove,
  ready,
  recall,
  rush,
  serve,
  start,
  tick,
} from '../rules/tickets.ts';

const toKitchenLine = (line: LineRecord): KitchenLine => ({ ...line, IsUnmatched: isUnmatched(line) });

export const toKitchenTicket = (ticket: TicketRecord): KitchenTicket => ({
  ...ticket,
  Lines: ticket.Lines.map(toKitchenLine),
  Links: [
    link('self', `tickets/${ticket.Id}`),
    ...(ticket.OrderId ? [link('order', `orders/${ticket.OrderId}`)] : []),
  ],
});

export const ticketService: Service<Dependencies> = ({ store, clock }) => {
  /** A handler that applies one rule of the domain to a stored ticket. */
  const moving =
    <Request extends { Id: number; Version?: number }>(
      move: (ticket: TicketRecord, request: Request) => TicketRecord,
    ) =>
    async (request: Request, call: Call): Promise<KitchenTicket> => {
      const tx = await call.transaction(store);
      const ticket = found(await tx.of(tickets).get(request.Id));
      checkVersion(ticket, request.Version);
      try {
        const moved = move(ticket, request);
        await tx.of(tickets).put(moved);
        return toKitchenTicket(moved);
      } catch (error) {
        throw error instanceof IllegalMove ? new HttpError(409, error.name, error.message) : error;
      }
    };

  return [
    handle(CreateTicket, async (request, call) =>
      toKitchenTicket(await queueTicket(await call.transaction(store), request, clock())),
    ),

    handle(GetTickets, async (request) => {
      const query = {
        states: request.State,
        station: request.Station?.trim() || undefined,
        open: request.Open,
        orderId: request.OrderId,
        day: await dayNamed(request.Day, { store, clock }),
        search: request.Search?.trim() || undefined,
        sort: request.Sort,
      };
      const {
        records,
        Links = [],
        Total,
      } = await listing({ path: 'tickets', request }, listTickets(store), query);
      return { Tickets: mapLazily(records, toKitchenTicket), Links, Total };
    }),

    handle(GetTicket, async ({ Id }) => toKitchenTicket(found(await store.of(tickets).get(Id)))),
    handle(
      StartTicket,
      moving((ticket) => start(ticket, clock())),
    ),
    handle(
      ReadyTicket,
      moving((ticket, { Station }) => ready(ticket, clock(), Station?.trim())),
    ),
    handle(
      ServeTicket,
      moving((ticket) => serve(ticket, clock())),
    ),
    handle(
      RecallTicket,
      moving((ticket, { Station }) => recall(ticket, clock(), Station?.trim())),
    ),
    handle(
      VoidTicket,
      moving((ticket) => cancel(ticket, clock())),
    ),
    handle(
      AcknowledgeTicket,
      moving((ticket, { Station }) => acknowledge(ticket, clock(), Station?.trim())),
    ),
    handle(
      RushTicket,
      moving((ticket, { Rush = true }) => rush(ticket, clock(), Rush)),
    ),
    handle(
      TickLine,
      moving((ticket, { LineId, Done }) =>
        tick(ticket, found(ticket.Lines.find(({ Id }) => Id === LineId)), Done),
      ),
    ),
  ];
};
