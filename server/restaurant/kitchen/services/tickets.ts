import type { Call } from '../../../host/call.ts';
import { found, HttpError } from '../../../host/errors.ts';
import { handle, type Service } from '../../../host/handler.ts';
import { checkVersion, dayNamed, link } from '../../conventions.ts';
import type { Dependencies } from '../../dependencies.ts';
import { listing, mapLazily } from '../../paging.ts';
import type { LineRecord, TicketRecord } from '../../records.ts';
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

export const toDate = (time: number | undefined): Date | undefined =>
  time === undefined ? undefined : new Date(time);

const toKitchenLine = (line: LineRecord): KitchenLine => ({
  Id: line.id,
  Name: line.name,
  Quantity: line.quantity,
  Notes: line.notes,
  Station: line.station,
  IsUnmatched: line.productId === undefined,
  IsDone: line.done,
  IsRemoved: line.removed,
  IsAcknowledged: line.acknowledged,
});

export const toKitchenTicket = (ticket: TicketRecord): KitchenTicket => ({
  Id: ticket.id,
  Number: ticket.number,
  BusinessDay: ticket.day,
  State: ticket.state,
  Version: ticket.version,
  TicketId: ticket.ticketId,
  TableNumber: ticket.tableNumber,
  ServerId: ticket.serverId,
  IsTakeAway: ticket.takeaway,
  OrderId: ticket.orderId,
  IsAddition: ticket.addition,
  Lines: ticket.lines.map(toKitchenLine),
  ReadyStations: [...ticket.readyStations],
  Timestamp: new Date(ticket.timestamp),
  ReceivedAt: new Date(ticket.receivedAt),
  ChangedAt: toDate(ticket.changedAt),
  RushedAt: toDate(ticket.rushedAt),
  StartedAt: toDate(ticket.startedAt),
  ReadyAt: toDate(ticket.readyAt),
  ClosedAt: toDate(ticket.closedAt),
  Links: [
    link('self', `tickets/${ticket.id}`),
    ...(ticket.orderId ? [link('order', `orders/${ticket.orderId}`)] : []),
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
      const ticket = found(await tx.tickets.get(request.Id));
      checkVersion(ticket, request.Version);
      try {
        const moved = move(ticket, request);
        await tx.tickets.put(moved);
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
      } = await listing({ path: 'tickets', request }, store.tickets, query);
      return { Tickets: mapLazily(records, toKitchenTicket), Links, Total };
    }),

    handle(GetTicket, async ({ Id }) => toKitchenTicket(found(await store.tickets.get(Id)))),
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
        tick(ticket, found(ticket.lines.find(({ id }) => id === LineId)), Done),
      ),
    ),
  ];
};
