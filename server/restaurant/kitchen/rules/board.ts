import { nameKey } from '../../text.ts';
import type { LineRecord, TicketRecord } from '../records.ts';
import { isLineFor, queueOrder } from './routing.ts';
import { awaitsAcknowledgement, isReadyAt, stationsOf } from './tickets.ts';

// What a screen shows: one station's, or expo's when no station is given. Hosts and screens share these rules.

/** `Struck` is over for this screen, but for a void or a removed line that a cook must acknowledge. */
export type Stage = 'Queued' | 'Cooking' | 'Ready' | 'Struck';

const isInTheMaking = ({ State }: TicketRecord): boolean => State === 'Queued' || State === 'Cooking';

export const linesAt = ({ Lines }: TicketRecord, station?: string): readonly LineRecord[] =>
  station ? Lines.filter((line) => isLineFor(line, station)) : Lines;

const hasWorkFor = (ticket: TicketRecord, station: string): boolean =>
  ticket.Lines.length === 0 || ticket.Lines.some((line) => !line.IsRemoved && isLineFor(line, station));

export const needsAcknowledgement = (ticket: TicketRecord, station?: string): boolean =>
  (ticket.State === 'Voided' && ticket.Lines.length === 0) ||
  ticket.Lines.some((line) => awaitsAcknowledgement(ticket, line) && (!station || isLineFor(line, station)));

/** Nothing when the screen does not show the ticket. */
export function stageAt(ticket: TicketRecord, station?: string): Stage | undefined {
  const { State, ClosedAt } = ticket;
  if (ClosedAt !== undefined) return undefined;
  if (!station) return State === 'Served' || State === 'Voided' ? 'Struck' : State;
  if (
    (State === 'Queued' || State === 'Cooking') &&
    hasWorkFor(ticket, station) &&
    !isReadyAt(ticket, station)
  )
    return State;
  return needsAcknowledgement(ticket, station) ? 'Struck' : undefined;
}

/** The stations that have yet to make their part. */
export const awaitedStations = (ticket: TicketRecord): string[] =>
  isInTheMaking(ticket) ? stationsOf(ticket).filter((station) => !isReadyAt(ticket, station)) : [];

/** It has left the screen by a move that a recall takes back. */
export const isRecallable = (ticket: TicketRecord, station?: string): boolean =>
  station
    ? ticket.State !== 'Voided' &&
      hasWorkFor(ticket, station) &&
      (!isInTheMaking(ticket) || isReadyAt(ticket, station))
    : ticket.State === 'Served';

/** Sums up the open tickets for one screen. It takes them one by one, so a host can pause in a long queue. */
export class BoardSurvey {
  readonly stages: Record<Stage, TicketRecord[]> = { Queued: [], Cooking: [], Ready: [], Struck: [] };
  oldestAt?: Date;
  /** By each spelling of a dish's name. */
  private readonly quantities = new Map<string, number>();

  constructor(private readonly station?: string) {}

  add(ticket: TicketRecord): void {
    const stage = stageAt(ticket, this.station);
    if (stage) this.stages[stage].push(ticket);
    if (stage !== 'Queued' && stage !== 'Cooking') return;

    if (ticket.ReceivedAt.getTime() < (this.oldestAt?.getTime() ?? Infinity))
      this.oldestAt = ticket.ReceivedAt;
    for (const { Name, Quantity, Station, IsDone, IsRemoved } of linesAt(ticket, this.station)) {
      if (IsDone || IsRemoved || (Station && isReadyAt(ticket, Station))) continue;
      this.quantities.set(Name, (this.quantities.get(Name) ?? 0) + Quantity);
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
      const { name = spelling, quantity = 0 } = dishes.get(nameKey(spelling)) ?? {};
      dishes.set(nameKey(spelling), { name, quantity: quantity + more });
    }
    return [...dishes.values()].sort((a, b) => b.quantity - a.quantity);
  }
}

const byId = (a: TicketRecord, b: TicketRecord): number => a.Id - b.Id;

function firstNumbers(tickets: readonly TicketRecord[], size: number): number[] {
  const numbers = new Set<number>();
  tickets.some(({ Number: number }) => numbers.add(number).size >= size);
  return [...numbers];
}

/** Sorts numbers into those that guests still wait for and those that they can collect. */
export class NumberSurvey {
  private readonly preparing: TicketRecord[] = [];
  private readonly ready: TicketRecord[] = [];

  add(ticket: TicketRecord): void {
    if (isInTheMaking(ticket)) this.preparing.push(ticket);
    else if (ticket.State === 'Ready') this.ready.push(ticket);
  }

  /**
   * An order and its additions share a number, which is ready only when all of them are. A ticket that was left
   * open on an earlier day has no say in a number that has been given out again.
   */
  numbers(size: number): { preparing: number[]; ready: number[] } {
    const whole = new Map(this.ready.sort(byId).map((ticket) => [ticket.Number, ticket]));
    for (const { Id, Number: number, OrderId } of this.preparing) {
      const done = whole.get(number);
      if (done && (Id > done.Id || (OrderId !== undefined && OrderId === done.OrderId))) whole.delete(number);
    }
    const ready = [...whole.values()].sort(
      (a, b) => (b.ReadyAt?.getTime() ?? 0) - (a.ReadyAt?.getTime() ?? 0),
    );
    const preparing = this.preparing.filter(({ Number: number }) => !whole.has(number)).sort(byId);
    return { preparing: firstNumbers(preparing, size), ready: firstNumbers(ready, size) };
  }
}
