import type { LineRecord, TicketRecord, TicketState } from '../records.ts';
import {
  isExpo,
  isForEveryStation,
  isLineFor,
  isSameStation,
  isTicketFor,
  isUnrouted,
  type Screen,
  stationsOn,
} from './routing.ts';

/** The ticket is not in a state for what was asked, usually because someone else got there first. */
export class IllegalMove extends Error {
  override readonly name = 'IllegalMove';
}

const unfinished: readonly TicketState[] = ['Queued', 'Cooking', 'Ready'];

export const isUnfinished = ({ State }: TicketRecord): boolean => unfinished.includes(State);

export const liveLines = ({ Lines }: TicketRecord): LineRecord[] => Lines.filter((line) => !line.IsRemoved);

export const isInTheMaking = ({ State, IsHeld }: TicketRecord): boolean =>
  !IsHeld && (State === 'Queued' || State === 'Cooking');

/** The course that all its dishes belong to, if there is one. */
export function courseOf(ticket: TicketRecord): number | undefined {
  const [first, ...others] = liveLines(ticket);
  return others.every(({ Course }) => Course === first?.Course) ? first?.Course : undefined;
}

/** It was struck, voided or changed, and no cook has seen that. A change stops mattering once the dish is served. */
export const awaitsAcknowledgement = ({ State }: TicketRecord, line: LineRecord): boolean =>
  line.IsRemoved || State === 'Voided'
    ? !line.IsAcknowledged
    : line.Previous !== undefined && State !== 'Served';

const acknowledged = ({ State }: TicketRecord, line: LineRecord): LineRecord => ({
  ...line,
  IsAcknowledged: line.IsRemoved || State === 'Voided',
  Previous: undefined,
});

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

/** It holds food that any station may have to make, and that no cook has ticked. */
const hasUnclaimedFood = (ticket: TicketRecord): boolean =>
  ticket.IsUnread
    ? isForEveryStation(ticket)
    : ticket.Lines.some((line) => isUnrouted(line) && !line.IsRemoved && !line.IsDone);

/** Some station has reported, and none is still at work. `kitchen` lists the stations on the menu. */
const isReadyEverywhere = (ticket: TicketRecord, kitchen: readonly string[]): boolean =>
  ticket.ReadyStations.length > 0 &&
  [...stationsOf(ticket), ...(hasUnclaimedFood(ticket) ? kitchen : [])].every((station) =>
    isReadyAt(ticket, station),
  );

/** When a move happens, and the stations on the menu at that time. */
export interface Moment {
  readonly now: number;
  readonly kitchen: readonly string[];
}

/** Makes it Ready if the last thing that it waited for has gone. */
export const readyIfComplete = (ticket: TicketRecord, { now, kitchen }: Moment): TicketRecord =>
  isInTheMaking(ticket) && isReadyEverywhere(ticket, kitchen)
    ? { ...ticket, State: 'Ready', ReadyAt: new Date(now) }
    : ticket;

function expect(ticket: TicketRecord, move: string, ...states: TicketState[]): void {
  if (states.includes(ticket.State) && !ticket.IsHeld) return;
  throw new IllegalMove(
    `Ticket ${ticket.Number} is ${ticket.IsHeld ? 'held' : ticket.State}, so it cannot be ${move}.`,
  );
}

/** The stations of a screen that have a part in the ticket. */
function partsOn(ticket: TicketRecord, screen: Screen): string[] {
  const parts = stationsOn(screen).filter((station) => isTicketFor(ticket, station));
  if (parts.length > 0) return parts;
  throw new IllegalMove(`Ticket ${ticket.Number} has no line for ${stationsOn(screen).join(' or ')}.`);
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

/** Starts its timer, and puts it at `position` in the queue. */
export const fire = (ticket: TicketRecord, now: number, position: number): TicketRecord =>
  revise(ticket, {
    IsHeld: undefined,
    Lines: ticket.Lines.map((line) => ({ ...line, IsHeld: undefined })),
    FiredAt: new Date(now),
    ReceivedAt: new Date(now),
    ChangedAt: undefined,
    QueuePosition: position,
  });

/** From a station's screen, only its part: the ticket is Ready when the last of them is. */
export function ready(ticket: TicketRecord, moment: Moment, screen?: Screen): TicketRecord {
  expect(ticket, 'marked ready', 'Queued', 'Cooking');
  if (isExpo(screen)) return revise(ticket, { State: 'Ready', ReadyAt: new Date(moment.now) });
  const parts = partsOn(ticket, screen);
  const finished = parts.filter((station) => !isReadyAt(ticket, station));
  if (finished.length === 0)
    throw new IllegalMove(`Ticket ${ticket.Number} is already ready at ${parts.join(' and ')}.`);

  const moved = readyIfComplete(
    revise(ticket, { ReadyStations: [...ticket.ReadyStations, ...finished] }),
    moment,
  );
  if (moved.State === 'Ready') return moved;
  return { ...moved, State: 'Cooking', StartedAt: ticket.StartedAt ?? new Date(moment.now) };
}

export function serve(ticket: TicketRecord, now: number): TicketRecord {
  expect(ticket, 'served', 'Ready');
  const isSettled = ticket.Lines.every((line) => !line.IsRemoved || line.IsAcknowledged);
  return revise(ticket, { State: 'Served', ClosedAt: isSettled ? new Date(now) : undefined });
}

/** One step back. A station takes back its own part and leaves the others ready. */
export function recall(ticket: TicketRecord, { now, kitchen }: Moment, screen?: Screen): TicketRecord {
  expect(ticket, 'recalled', 'Cooking', 'Ready', 'Served');
  const cookAgain = (readyStations: string[]): TicketRecord =>
    revise(ticket, {
      State: 'Cooking',
      ReadyStations: readyStations,
      StartedAt: ticket.StartedAt ?? new Date(now),
      ReadyAt: undefined,
      ClosedAt: undefined,
    });

  if (!isExpo(screen)) {
    const parts = partsOn(ticket, screen);
    const done = ticket.State === 'Cooking' ? ticket.ReadyStations : [...parts, ...stationsOf(ticket)];
    const others = done.filter((other) => !parts.some((part) => isSameStation(other, part)));
    if (others.length < done.length) return cookAgain(others);
    if (others.length > 0)
      throw new IllegalMove(
        `Ticket ${ticket.Number} is ready at ${others[0]}, so it cannot be queued again.`,
      );
  }
  if (ticket.State === 'Served') return revise(ticket, { State: 'Ready', ClosedAt: undefined });
  // Where expo did not wait for every station, those that had finished need not cook again.
  if (ticket.State === 'Ready')
    return cookAgain(isReadyEverywhere(ticket, kitchen) ? [] : ticket.ReadyStations);
  return revise(ticket, { State: 'Queued', StartedAt: undefined, ReadyStations: [], IsPulled: undefined });
}

/** Nobody has started a held ticket, so it leaves the board without waiting to be acknowledged. */
export function cancel(ticket: TicketRecord, now: number): TicketRecord {
  if (ticket.IsHeld) {
    const Lines = ticket.Lines.map((line) => ({ ...line, IsHeld: undefined, IsAcknowledged: true }));
    const at = new Date(now);
    return revise(ticket, { State: 'Voided', IsHeld: undefined, Lines, ChangedAt: at, ClosedAt: at });
  }
  expect(ticket, 'voided', ...unfinished);
  return revise(ticket, { State: 'Voided', ChangedAt: new Date(now) });
}

/** A station acknowledges for its own screen only, so the others still get to see what was struck or changed. */
export function acknowledge(ticket: TicketRecord, now: number, screen?: Screen): TicketRecord {
  const pending = ticket.Lines.filter((line) => awaitsAcknowledgement(ticket, line));
  const seen = new Set(pending.filter((line) => isLineFor(line, screen)));
  const isEmptyVoid = ticket.State === 'Voided' && ticket.ClosedAt === undefined && pending.length === 0;
  if (seen.size === 0 && !isEmptyVoid)
    throw new IllegalMove(`Ticket ${ticket.Number} has nothing to acknowledge.`);

  return revise(ticket, {
    Lines: ticket.Lines.map((line) => (seen.has(line) ? acknowledged(ticket, line) : line)),
    ClosedAt: seen.size === pending.length && !isUnfinished(ticket) ? new Date(now) : undefined,
  });
}

export function rush(ticket: TicketRecord, now: number, isRushed: boolean): TicketRecord {
  expect(ticket, 'rushed', ...unfinished);
  return revise(ticket, { RushedAt: isRushed ? new Date(now) : undefined });
}

export function tick(ticket: TicketRecord, line: LineRecord, done: boolean, moment: Moment): TicketRecord {
  expect(ticket, 'ticked', ...unfinished);
  if (line.IsRemoved) throw new IllegalMove(`${line.Name} was removed from ticket ${ticket.Number}.`);
  const Lines = ticket.Lines.map((other) => (other === line ? { ...line, IsDone: done } : other));
  const ticked = revise(ticket, { Lines });
  return done && isUnrouted(line) ? readyIfComplete(ticked, moment) : ticked;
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
      awaitsAcknowledgement(ticket, line) ? acknowledged(ticket, line) : line,
    ),
    ClosedAt: new Date(lastTouched(ticket)),
  });
