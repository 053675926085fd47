import type { Dish } from '../../dish.ts';
import { dishOf } from '../../dish.ts';
import type { ProductRecord } from '../../menu/records.ts';
import type { LineRecord, TicketRecord, TicketState } from '../records.ts';
import { isLineFor, isSameStation, isTicketFor } from './routing.ts';

/** The ticket is not in a state for what was asked, usually because someone else got there first. */
export class IllegalMove extends Error {
  override readonly name = 'IllegalMove';
}

/** A dish as a till or an order names it. `product` is absent when the menu lacks it. */
type NamedDish = Dish & { readonly Name: string; readonly product?: ProductRecord };

export const toLines = (dishes: readonly NamedDish[]): LineRecord[] =>
  dishes.map((dish, index) => ({
    Id: index + 1,
    Name: dish.Name,
    ...dishOf(dish),
    ProductId: dish.product?.Id,
    Station: dish.product?.Station,
    IsDone: false,
    IsRemoved: false,
    IsAcknowledged: false,
  }));

const unfinished: readonly TicketState[] = ['Queued', 'Cooking', 'Ready'];

export const isUnfinished = ({ State }: TicketRecord): boolean => unfinished.includes(State);

export const liveLines = ({ Lines }: TicketRecord): LineRecord[] => Lines.filter((line) => !line.IsRemoved);

export const awaitsAcknowledgement = (ticket: TicketRecord, line: LineRecord): boolean =>
  !line.IsAcknowledged && (line.IsRemoved || ticket.State === 'Voided');

export const isReadyAt = ({ ReadyStations }: TicketRecord, station: string): boolean =>
  ReadyStations.some((ready) => isSameStation(ready, station));

/** Those that have a line of their own, each once. */
export function stationsOf({ Lines }: TicketRecord): string[] {
  const stations: string[] = [];
  for (const { Station, IsRemoved } of Lines) {
    if (Station && !IsRemoved && !stations.some((known) => isSameStation(known, Station)))
      stations.push(Station);
  }
  return stations;
}

/** Some station has reported, and none that has a line of its own is still at work. */
export const isReadyEverywhere = (ticket: TicketRecord): boolean =>
  ticket.ReadyStations.length > 0 && stationsOf(ticket).every((station) => isReadyAt(ticket, station));

function expect(ticket: TicketRecord, move: string, ...states: TicketState[]): void {
  if (states.includes(ticket.State)) return;
  throw new IllegalMove(`Ticket ${ticket.Number} is ${ticket.State}, so it cannot be ${move}.`);
}

function expectPart(ticket: TicketRecord, station: string): void {
  if (!isTicketFor(ticket, station))
    throw new IllegalMove(`Ticket ${ticket.Number} has no line for ${station}.`);
}

export const revise = (ticket: TicketRecord, changes: Partial<TicketRecord>): TicketRecord => ({
  ...ticket,
  ...changes,
  Version: ticket.Version + 1,
});

export function start(ticket: TicketRecord, now: number): TicketRecord {
  expect(ticket, 'started', 'Queued');
  return revise(ticket, { State: 'Cooking', StartedAt: new Date(now) });
}

/** With a station, only its part: the ticket is Ready when the last of them is. */
export function ready(ticket: TicketRecord, now: number, station?: string): TicketRecord {
  expect(ticket, 'marked ready', 'Queued', 'Cooking');
  if (!station) return revise(ticket, { State: 'Ready', ReadyAt: new Date(now) });
  expectPart(ticket, station);
  if (isReadyAt(ticket, station))
    throw new IllegalMove(`Ticket ${ticket.Number} is already ready at ${station}.`);

  const readyStations = [...ticket.ReadyStations, station];
  return isReadyEverywhere({ ...ticket, ReadyStations: readyStations })
    ? revise(ticket, { ReadyStations: readyStations, State: 'Ready', ReadyAt: new Date(now) })
    : revise(ticket, {
        ReadyStations: readyStations,
        State: 'Cooking',
        StartedAt: ticket.StartedAt ?? new Date(now),
      });
}

export function serve(ticket: TicketRecord, now: number): TicketRecord {
  expect(ticket, 'served', 'Ready');
  const isSettled = !ticket.Lines.some((line) => awaitsAcknowledgement(ticket, line));
  return revise(ticket, { State: 'Served', ClosedAt: isSettled ? new Date(now) : undefined });
}

/** One step back. A station takes back its own part and leaves the others ready. */
export function recall(ticket: TicketRecord, now: number, station?: string): TicketRecord {
  expect(ticket, 'recalled', 'Cooking', 'Ready', 'Served');
  const cookAgain = (readyStations: string[]): TicketRecord =>
    revise(ticket, {
      State: 'Cooking',
      ReadyStations: readyStations,
      StartedAt: ticket.StartedAt ?? new Date(now),
      ReadyAt: undefined,
      ClosedAt: undefined,
    });

  if (station) {
    expectPart(ticket, station);
    const done = ticket.State === 'Cooking' ? ticket.ReadyStations : [station, ...stationsOf(ticket)];
    const others = done.filter((other) => !isSameStation(other, station));
    if (others.length < done.length) return cookAgain(others);
    if (others.length > 0)
      throw new IllegalMove(
        `Ticket ${ticket.Number} is ready at ${others[0]}, so it cannot be queued again.`,
      );
  }
  if (ticket.State === 'Served') return revise(ticket, { State: 'Ready', ClosedAt: undefined });
  // Where expo did not wait for every station, those that had finished need not cook again.
  if (ticket.State === 'Ready') return cookAgain(isReadyEverywhere(ticket) ? [] : ticket.ReadyStations);
  return revise(ticket, { State: 'Queued', StartedAt: undefined, ReadyStations: [] });
}

export function cancel(ticket: TicketRecord, now: number): TicketRecord {
  expect(ticket, 'voided', ...unfinished);
  return revise(ticket, { State: 'Voided', ChangedAt: new Date(now) });
}

/** A station acknowledges for its own screen only, so the others still get to see what was struck. */
export function acknowledge(ticket: TicketRecord, now: number, station?: string): TicketRecord {
  const pending = ticket.Lines.filter((line) => awaitsAcknowledgement(ticket, line));
  const seen = new Set(pending.filter((line) => !station || isLineFor(line, station)));
  const isEmptyVoid = ticket.State === 'Voided' && ticket.ClosedAt === undefined && pending.length === 0;
  if (seen.size === 0 && !isEmptyVoid)
    throw new IllegalMove(`Ticket ${ticket.Number} has nothing to acknowledge.`);

  return revise(ticket, {
    Lines: ticket.Lines.map((line) => (seen.has(line) ? { ...line, IsAcknowledged: true } : line)),
    ClosedAt: seen.size === pending.length && !isUnfinished(ticket) ? new Date(now) : undefined,
  });
}

export function rush(ticket: TicketRecord, now: number, isRushed: boolean): TicketRecord {
  expect(ticket, 'rushed', ...unfinished);
  return revise(ticket, { RushedAt: isRushed ? new Date(now) : undefined });
}

export function tick(ticket: TicketRecord, line: LineRecord, done: boolean): TicketRecord {
  expect(ticket, 'ticked', ...unfinished);
  if (line.IsRemoved) throw new IllegalMove(`${line.Name} was removed from ticket ${ticket.Number}.`);
  return revise(ticket, {
    Lines: ticket.Lines.map((other) => (other === line ? { ...line, IsDone: done } : other)),
  });
}

export const abandonedAfterMs = 7 * 24 * 60 * 60_000;

const lastTouched = ({ ReceivedAt, ChangedAt, RushedAt, StartedAt, ReadyAt }: TicketRecord): number =>
  Math.max(...[ReceivedAt, ChangedAt, RushedAt, StartedAt, ReadyAt].map((date) => date?.getTime() ?? 0));

/** A client that only pulls never says that it is done. A Queued ticket is nobody's yet, so it always waits. */
export const isAbandoned = (ticket: TicketRecord, now: number): boolean =>
  ticket.State !== 'Queued' && ticket.ClosedAt === undefined && now - lastTouched(ticket) >= abandonedAfterMs;

/** Back-dated, and given no time of becoming ready, so that it passes for neither recent nor slow. */
export const closeAbandoned = (ticket: TicketRecord): TicketRecord =>
  revise(ticket, {
    State: ticket.State === 'Voided' ? 'Voided' : 'Served',
    Lines: ticket.Lines.map((line) =>
      awaitsAcknowledgement(ticket, line) ? { ...line, IsAcknowledged: true } : line,
    ),
    ClosedAt: new Date(lastTouched(ticket)),
  });
