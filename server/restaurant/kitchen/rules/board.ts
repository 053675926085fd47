import { fold, isLineFor, queueOrder } from '../../queries.ts';
import type { LineRecord, TicketRecord } from '../../records.ts';
import { awaitsAcknowledgement, isReadyAt, stationsOf } from './tickets.ts';

// What a screen shows: one station's, or expo's when no station is given. Hosts and screens share these rules.

/** `Struck` is over for this screen, but for a void or a removed line that a cook must acknowledge. */
export type Stage = 'Queued' | 'Cooking' | 'Ready' | 'Struck';

const isInTheMaking = ({ state }: TicketRecord): boolean => state === 'Queued' || state === 'Cooking';

export const linesAt = ({ lines }: TicketRecord, station?: string): readonly LineRecord[] =>
  station ? lines.filter((line) => isLineFor(line, station)) : lines;

const hasWorkFor = (ticket: TicketRecord, station: string): boolean =>
  ticket.lines.length === 0 || ticket.lines.some((line) => !line.removed && isLineFor(line, station));

export const needsAcknowledgement = (ticket: TicketRecord, station?: string): boolean =>
  (ticket.state === 'Voided' && ticket.lines.length === 0) ||
  ticket.lines.some((line) => awaitsAcknowledgement(ticket, line) && (!station || isLineFor(line, station)));

/** Nothing when the screen does not show the ticket. */
export function stageAt(ticket: TicketRecord, station?: string): Stage | undefined {
  const { state, closedAt } = ticket;
  if (closedAt !== undefined) return undefined;
  if (!station) return state === 'Served' || state === 'Voided' ? 'Struck' : state;
  if (
    (state === 'Queued' || state === 'Cooking') &&
    hasWorkFor(ticket, station) &&
    !isReadyAt(ticket, station)
  )
    return state;
  return needsAcknowledgement(ticket, station) ? 'Struck' : undefined;
}

/** The stations that have yet to make their part. */
export const awaitedStations = (ticket: TicketRecord): string[] =>
  isInTheMaking(ticket) ? stationsOf(ticket).filter((station) => !isReadyAt(ticket, station)) : [];

/** It has left the screen by a move that a recall takes back. */
export const isRecallable = (ticket: TicketRecord, station?: string): boolean =>
  station
    ? ticket.state !== 'Voided' &&
      hasWorkFor(ticket, station) &&
      (!isInTheMaking(ticket) || isReadyAt(ticket, station))
    : ticket.state === 'Served';

/** Sums up the open tickets for one screen. It takes them one by one, so a host can pause in a long queue. */
export class BoardSurvey {
  readonly stages: Record<Stage, TicketRecord[]> = { Queued: [], Cooking: [], Ready: [], Struck: [] };
  oldestAt?: number;
  /** By each spelling of a dish's name. */
  private readonly quantities = new Map<string, number>();

  constructor(private readonly station?: string) {}

  add(ticket: TicketRecord): void {
    const stage = stageAt(ticket, this.station);
    if (stage) this.stages[stage].push(ticket);
    if (stage !== 'Queued' && stage !== 'Cooking') return;

    this.oldestAt = Math.min(this.oldestAt ?? Infinity, ticket.receivedAt);
    for (const { name, quantity, station, done, removed } of linesAt(ticket, this.station)) {
      if (done || removed || (station && isReadyAt(ticket, station))) continue;
      this.quantities.set(name, (this.quantities.get(name) ?? 0) + quantity);
    }
  }

  /** The first `size` of each stage. */
  front(size: number): TicketRecord[] {
    return Object.values(this.stages)
      .flatMap((tickets) => (size > 0 ? tickets.sort(queueOrder).slice(0, size) : []))
      .sort(queueOrder);
  }

  allDay(): { name: string; quantity: number }[] {
    const dishes = new Map<string, { name: string; quantity: number }>();
    for (const [spelling, more] of this.quantities) {
      const { name = spelling, quantity = 0 } = dishes.get(fold(spelling)) ?? {};
      dishes.set(fold(spelling), { name, quantity: quantity + more });
    }
    return [...dishes.values()].sort((a, b) => b.quantity - a.quantity);
  }
}

const byId = (a: TicketRecord, b: TicketRecord): number => a.id - b.id;

function firstNumbers(tickets: readonly TicketRecord[], size: number): number[] {
  const numbers = new Set<number>();
  tickets.some(({ number }) => numbers.add(number).size >= size);
  return [...numbers];
}

/** Sorts numbers into those that guests still wait for and those that they can collect. */
export class NumberSurvey {
  private readonly preparing: TicketRecord[] = [];
  private readonly ready: TicketRecord[] = [];

  add(ticket: TicketRecord): void {
    if (isInTheMaking(ticket)) this.preparing.push(ticket);
    else if (ticket.state === 'Ready') this.ready.push(ticket);
  }

  /**
   * An order and its additions share a number, which is ready only when all of them are. A ticket that was left
   * open on an earlier day has no say in a number that has been given out again.
   */
  numbers(size: number): { preparing: number[]; ready: number[] } {
    const whole = new Map(this.ready.sort(byId).map((ticket) => [ticket.number, ticket]));
    for (const { id, number, orderId } of this.preparing) {
      const done = whole.get(number);
      if (done && (id > done.id || (orderId !== undefined && orderId === done.orderId))) whole.delete(number);
    }
    const ready = [...whole.values()].sort((a, b) => (b.readyAt ?? 0) - (a.readyAt ?? 0));
    const preparing = this.preparing.filter(({ number }) => !whole.has(number)).sort(byId);
    return { preparing: firstNumbers(preparing, size), ready: firstNumbers(ready, size) };
  }
}
