import type { Call } from '../../../host/call.ts';
import { found, HttpError } from '../../../host/errors.ts';
import { handle, type Service } from '../../../host/handler.ts';
import { checkVersion, dayNamed, link } from '../../conventions.ts';
import type { Dependencies } from '../../dependencies.ts';
import { fireTicket, holdTicket, reopenTicket } from '../../orders/from-kitchen.ts';
import { listing, mapLazily } from '../../paging.ts';
import {
  AcknowledgeTicket,
  CreateTicket,
  FireTicket,
  GetTicket,
  GetTickets,
  HoldTicket,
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
  type Moment,
  ready,
  recall,
  rush,
  serve,
  start,
  tick,
} from '../rules/tickets.ts';
import { contextOf, momentOf, saveTicket } from '../save-ticket.ts';

const toKitchenLine = (line: LineRecord): KitchenLine => ({ ...line, IsUnmatched: isUnmatched(line) });

export const toKitchenTicket = (ticket: TicketRecord): KitchenTicket => ({
  ...ticket,
  Lines: ticket.Lines.map(toKitchenLine),
  Links: [
    link('self', `tickets/${ticket.Id}`),
    ...(ticket.OrderId ? [link('order', `orders/${ticket.OrderId}`)] : []),
  ],
});

export const screenOf = ({ Station, Stations }: { Station?: string; Stations?: string[] }): string[] => [
  ...new Set([Station ?? '', ...(Stations ?? [])].map((name) => name.trim()).filter(Boolean)),
];

export const ticketService: Service<Dependencies> = (dependencies) => {
  const { store, clock } = dependencies;

  /** A handler that applies one rule of the domain to a stored ticket. */
  const moving =
    <Request extends { Id: number; Version?: number }>(
      move: (ticket: TicketRecord, moment: Moment, request: Request) => TicketRecord,
    ) =>
    async (request: Request, call: Call): Promise<KitchenTicket> => {
      const context = await contextOf(call, dependencies);
      const ticket = found(await context.tx.of(tickets).get(request.Id));
      checkVersion(ticket, request.Version);
      try {
        const moved = move(ticket, await momentOf(context), request);
        if (ticket.State === 'Served' && moved.State !== 'Served')
          return toKitchenTicket(await reopenTicket(context, moved, ticket));
        await saveTicket(context, moved, ticket);
        return toKitchenTicket(moved);
      } catch (error) {
        throw error instanceof IllegalMove ? new HttpError(409, error.name, error.message) : error;
      }
    };

  return [
    handle(CreateTicket, async (request, call) =>
      toKitchenTicket(await queueTicket(await contextOf(call, dependencies), request)),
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
      moving((ticket, { now }) => start(ticket, now)),
    ),
    handle(FireTicket, async ({ Id }, call) => {
      const context = await contextOf(call, dependencies);
      const ticket = found(await context.tx.of(tickets).get(Id));
      return toKitchenTicket(ticket.IsHeld ? await fireTicket(context, ticket) : ticket);
    }),
    handle(HoldTicket, async ({ Id, Version }, call) => {
      const context = await contextOf(call, dependencies);
      const ticket = found(await context.tx.of(tickets).get(Id));
      checkVersion(ticket, Version);
      return toKitchenTicket(await holdTicket(context, ticket));
    }),
    handle(
      ReadyTicket,
      moving((ticket, moment, request) => ready(ticket, moment, screenOf(request))),
    ),
    handle(
      ServeTicket,
      moving((ticket, { now }) => serve(ticket, now)),
    ),
    handle(
      RecallTicket,
      moving((ticket, moment, request) => recall(ticket, moment, screenOf(request))),
    ),
    handle(
      VoidTicket,
      moving((ticket, { now }) => cancel(ticket, now)),
    ),
    handle(
      AcknowledgeTicket,
      moving((ticket, { now }, request) => acknowledge(ticket, now, screenOf(request))),
    ),
    handle(
      RushTicket,
      moving((ticket, { now }, { Rush = true }) => rush(ticket, now, Rush)),
    ),
    handle(
      TickLine,
      moving((ticket, moment, { LineId, Done }) =>
        tick(ticket, found(ticket.Lines.find(({ Id }) => Id === LineId)), Done, moment),
      ),
    ),
  ];
};
