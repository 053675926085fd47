import { isLineFor, isSameStation, isTicketFor } from '../../queries.ts';
import type { LineRecord, ProductRecord, TicketRecord, TicketState } from '../../records.ts';

/** The ticket is not in a state for what was asked, usually because someone else got there first. */
export class IllegalMove extends Error {
  override readonly name = 'IllegalMove';
}

export interface Dish {
  readonly name: string;
  readonly quantity: number;
  readonly notes?: string;
  readonly product?: ProductRecord;
}

export const toLines = (dishes: readonly Dish[]): LineRecord[] =>
  dishes.map(({ name, quantity, notes, product }, index) => ({
    id: index + 1,
    name,
    quantity,
    notes,
    productId: product?.id,
    station: product?.station,
    done: false,
    removed: false,
    acknowledged: false,
  }));

const unfinished: readonly TicketState[] = ['Queued', 'Cooking', 'Ready'];

export const isUnfinished = ({ state }: TicketRecord): boolean => unfinished.includes(state);

export const liveLines = ({ lines }: TicketRecord): LineRecord[] => lines.filter((line) => !line.removed);

export const awaitsAcknowledgement = (ticket: TicketRecord, line: LineRecord): boolean =>
  !line.acknowledged && (line.removed || ticket.state === 'Voided');

export const isReadyAt = ({ readyStations }: TicketRecord, station: string): boolean =>
  readyStations.some((ready) => isSameStation(ready, station));

/** Those that have a line of their own, each once. */
export function stationsOf({ lines }: TicketRecord): string[] {
  const stations: string[] = [];
  for (const { station, removed } of lines) {
    if (station && !removed && !stations.some((known) => isSameStation(known, station)))
      stations.push(station);
  }
  return stations;
}

/** Some station has reported, and none that has a line of its own is still at work. */
export const isReadyEverywhere = (ticket: TicketRecord): boolean =>
  ticket.readyStations.length > 0 && stationsOf(ticket).every((station) => isReadyAt(ticket, station));

function expect(ticket: TicketRecord, move: string, ...states: TicketState[]): void {
  if (states.includes(ticket.state)) return;
  throw new IllegalMove(`Ticket ${ticket.number} is ${ticket.state}, so it cannot be ${move}.`);
}

function expectPart(ticket: TicketRecord, station: string): void {
  if (!isTicketFor(ticket, station))
    throw new IllegalMove(`Ticket ${ticket.number} has no line for ${station}.`);
}

export const revise = (ticket: TicketRecord, changes: Partial<TicketRecord>): TicketRecord => ({
  ...ticket,
  ...changes,
  version: ticket.version + 1,
});

export function start(ticket: TicketRecord, now: number): TicketRecord {
  expect(ticket, 'started', 'Queued');
  return revise(ticket, { state: 'Cooking', startedAt: now });
}

/** With a station, only its part: the ticket is Ready when the last of them is. */
export function ready(ticket: TicketRecord, now: number, station?: string): TicketRecord {
  expect(ticket, 'marked ready', 'Queued', 'Cooking');
  if (!station) return revise(ticket, { state: 'Ready', readyAt: now });
  expectPart(ticket, station);
  if (isReadyAt(ticket, station))
    throw new IllegalMove(`Ticket ${ticket.number} is already ready at ${station}.`);

  const readyStations = [...ticket.readyStations, station];
  return isReadyEverywhere({ ...ticket, readyStations })
    ? revise(ticket, { readyStations, state: 'Ready', readyAt: now })
    : revise(ticket, { readyStations, state: 'Cooking', startedAt: ticket.startedAt ?? now });
}

export function serve(ticket: TicketRecord, now: number): TicketRecord {
  expect(ticket, 'served', 'Ready');
  const isSettled = !ticket.lines.some((line) => awaitsAcknowledgement(ticket, line));
  return revise(ticket, { state: 'Served', closedAt: isSettled ? now : undefined });
}

/** One step back. A station takes back its own part and leaves the others ready. */
export function recall(ticket: TicketRecord, now: number, station?: string): TicketRecord {
  expect(ticket, 'recalled', 'Cooking', 'Ready', 'Served');
  const backOnTheStove = (readyStations: readonly string[]): TicketRecord =>
    revise(ticket, {
      state: 'Cooking',
      readyStations,
      startedAt: ticket.startedAt ?? now,
      readyAt: undefined,
      closedAt: undefined,
    });

  if (station) {
    expectPart(ticket, station);
    const done = ticket.state === 'Cooking' ? ticket.readyStations : [station, ...stationsOf(ticket)];
    const others = done.filter((other) => !isSameStation(other, station));
    if (others.length < done.length) return backOnTheStove(others);
    if (others.length > 0)
      throw new IllegalMove(
        `Ticket ${ticket.number} is ready at ${others[0]}, so it cannot be queued again.`,
      );
  }
  if (ticket.state === 'Served') return revise(ticket, { state: 'Ready', closedAt: undefined });
  // Where expo did not wait for every station, those that had finished need not cook again.
  if (ticket.state === 'Ready') return backOnTheStove(isReadyEverywhere(ticket) ? [] : ticket.readyStations);
  return revise(ticket, { state: 'Queued', startedAt: undefined, readyStations: [] });
}

export function cancel(ticket: TicketRecord, now: number): TicketRecord {
  expect(ticket, 'voided', ...unfinished);
  return revise(ticket, { state: 'Voided', changedAt: now });
}

/** A station acknowledges for its own screen only, so the others still get to see what was struck. */
export function acknowledge(ticket: TicketRecord, now: number, station?: string): TicketRecord {
  const pending = ticket.lines.filter((line) => awaitsAcknowledgement(ticket, line));
  const seen = new Set(pending.filter((line) => !station || isLineFor(line, station)));
  const isEmptyVoid = ticket.state === 'Voided' && ticket.closedAt === undefined && pending.length === 0;
  if (seen.size === 0 && !isEmptyVoid)
    throw new IllegalMove(`Ticket ${ticket.number} has nothing to acknowledge.`);

  return revise(ticket, {
    lines: ticket.lines.map((line) => (seen.has(line) ? { ...line, acknowledged: true } : line)),
    closedAt: seen.size === pending.length && !isUnfinished(ticket) ? now : undefined,
  });
}

export function rush(ticket: TicketRecord, now: number, isRushed: boolean): TicketRecord {
  expect(ticket, 'rushed', ...unfinished);
  return revise(ticket, { rushedAt: isRushed ? now : undefined });
}

export function tick(ticket: TicketRecord, line: LineRecord, done: boolean): TicketRecord {
  expect(ticket, 'ticked', ...unfinished);
  if (line.removed) throw new IllegalMove(`${line.name} was removed from ticket ${ticket.number}.`);
  return revise(ticket, { lines: ticket.lines.map((other) => (other === line ? { ...line, done } : other)) });
}

export const abandonedAfterMs = 7 * 24 * 60 * 60_000;

const lastTouched = ({
  receivedAt,
  changedAt = 0,
  rushedAt = 0,
  startedAt = 0,
  readyAt = 0,
}: TicketRecord): number => Math.max(receivedAt, changedAt, rushedAt, startedAt, readyAt);

/** A client that only pulls never says that it is done. A Queued ticket is nobody's yet, so it always waits. */
export const isAbandoned = (ticket: TicketRecord, now: number): boolean =>
  ticket.state !== 'Queued' && ticket.closedAt === undefined && now - lastTouched(ticket) >= abandonedAfterMs;

/** Back-dated, and given no time of becoming ready, so that it passes for neither recent nor slow. */
export const closeAbandoned = (ticket: TicketRecord): TicketRecord =>
  revise(ticket, {
    state: ticket.state === 'Voided' ? 'Voided' : 'Served',
    lines: ticket.lines.map((line) =>
      awaitsAcknowledgement(ticket, line) ? { ...line, acknowledged: true } : line,
    ),
    closedAt: lastTouched(ticket),
  });
