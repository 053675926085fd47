import type { LineRecord, TicketRecord } from '../records.ts';
import type { AllDay } from './all-day.ts';
import { isExpo, isLineFor, isTicketFor, queueOrder, type Screen, stationsOn } from './routing.ts';
import { awaitsAcknowledgement, isInTheMaking, isReadyAt, stationsOf } from './tickets.ts';

// What a screen shows. Hosts and screens share these rules.

/** `Struck` is over for this screen, but for a void, or a removed or changed line, that a cook must acknowledge. */
export type Stage = 'Queued' | 'Cooking' | 'Ready' | 'Struck' | 'Held';

export const linesAt = ({ Lines }: TicketRecord, screen?: Screen): readonly LineRecord[] =>
  isExpo(screen) ? Lines : Lines.filter((line) => isLineFor(line, screen));

const hasWorkFor = (ticket: TicketRecord, station: string): boolean =>
  ticket.Lines.length === 0
    ? isTicketFor(ticket, station)
    : ticket.Lines.some((line) => !line.IsRemoved && isLineFor(line, station));

export const needsAcknowledgement = (ticket: TicketRecord, screen?: Screen): boolean =>
  (ticket.State === 'Voided' && ticket.Lines.length === 0 && isTicketFor(ticket, screen)) ||
  ticket.Lines.some((line) => awaitsAcknowledgement(ticket, line) && isLineFor(line, screen));

/** A line that was changed at another station is no news here. */
export const isChangedAt = (ticket: TicketRecord, screen?: Screen): boolean =>
  needsAcknowledgement(ticket, screen) || (ticket.Changes?.length ?? 0) > 0;

/** Nothing when the screen does not show the ticket. */
export function stageAt(ticket: TicketRecord, screen?: Screen): Stage | undefined {
  const { State, ClosedAt, IsHeld } = ticket;
  if (ClosedAt !== undefined) return undefined;
  if (State === 'Queued' || State === 'Cooking') {
    const isAtWork = (station: string): boolean => hasWorkFor(ticket, station) && !isReadyAt(ticket, station);
    if (isExpo(screen) || stationsOn(screen).some(isAtWork)) return IsHeld ? 'Held' : State;
  }
  if (isExpo(screen)) return State === 'Ready' ? State : 'Struck';
  return needsAcknowledgement(ticket, screen) ? 'Struck' : undefined;
}

/** The stations that have yet to make their part. */
export function awaitedStations(ticket: TicketRecord): string[] {
  if (!isInTheMaking(ticket)) return [];
  const stations = ticket.Lines.length === 0 && ticket.Station ? [ticket.Station] : stationsOf(ticket);
  return stations.filter((station) => !isReadyAt(ticket, station));
}

/** It has left the screen by a move that a recall takes back. */
export function isRecallable(ticket: TicketRecord, screen?: Screen): boolean {
  if (isExpo(screen)) return ticket.State === 'Served';
  if (ticket.State === 'Voided' || ticket.IsHeld) return false;
  const parts = stationsOn(screen).filter((station) => hasWorkFor(ticket, station));
  return parts.length > 0 && (!isInTheMaking(ticket) || parts.every((station) => isReadyAt(ticket, station)));
}

export const additionsTo = <T extends TicketRecord>({ Id }: TicketRecord, tickets: readonly T[]): T[] =>
  tickets.filter(({ OriginalId, State }) => OriginalId === Id && State !== 'Voided');

/** Sums up the open tickets for one screen. It takes them one by one, so a host can pause in a long queue. */
export class BoardSurvey {
  readonly stages: Record<Stage, TicketRecord[]> = {
    Queued: [],
    Cooking: [],
    Ready: [],
    Struck: [],
    Held: [],
  };
  oldestAt?: Date;

  /** `dishes` is given what is still to be made. */
  constructor(
    private readonly screen?: Screen,
    private readonly dishes?: AllDay,
  ) {}

  add(ticket: TicketRecord): void {
    const stage = stageAt(ticket, this.screen);
    if (stage) this.stages[stage].push(ticket);
    if (stage !== 'Queued' && stage !== 'Cooking') return;

    if (ticket.ReceivedAt.getTime() < (this.oldestAt?.getTime() ?? Infinity))
      this.oldestAt = ticket.ReceivedAt;
    if (!this.dishes) return;
    for (const line of linesAt(ticket, this.screen)) {
      const isMade = line.IsDone || (line.Station !== undefined && isReadyAt(ticket, line.Station));
      if (!isMade && !line.IsRemoved) this.dishes.add(line);
    }
  }

  /** The first `size` of each stage, with the held ones last. */
  front(size: number): TicketRecord[] {
    return Object.values(this.stages)
      .flatMap((tickets) => (size > 0 ? tickets.sort(queueOrder).slice(0, size) : []))
      .sort((a, b) => Number(a.IsHeld ?? false) - Number(b.IsHeld ?? false) || queueOrder(a, b));
  }

  /** Of those behind the `front`, up to `size` that are changed, and as many that have an allergy. */
  flagged(size: number): TicketRecord[] {
    const behind = Object.values(this.stages).flatMap((tickets) =>
      size > 0 && tickets.length > size ? tickets.sort(queueOrder).slice(size) : [],
    );
    const changed = behind.filter((ticket) => isChangedAt(ticket, this.screen)).slice(0, size);
    const allergic = behind.filter(({ Allergies }) => Allergies?.length).slice(0, size);
    return [...new Set([...changed, ...allergic])];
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
    if (isInTheMaking(ticket) || ticket.IsHeld) this.preparing.push(ticket);
    else if (ticket.State === 'Ready') this.ready.push(ticket);
  }

  /**
   * An order and its additions share a number, which is ready only when all of them are. A held course has no
   * say in that, nor has an older ticket of another order, which may have the same number in format 1.
   */
  numbers(size: number): { preparing: number[]; ready: number[] } {
    const whole = new Map(this.ready.sort(byId).map((ticket) => [ticket.Number, ticket]));
    for (const { Id, Number: number, OrderId, IsHeld } of this.preparing) {
      const done = !IsHeld && whole.get(number);
      if (done && (Id > done.Id || (OrderId !== undefined && OrderId === done.OrderId))) whole.delete(number);
    }
    const ready = [...whole.values()].sort(
      (a, b) => (b.ReadyAt?.getTime() ?? 0) - (a.ReadyAt?.getTime() ?? 0),
    );
    const preparing = this.preparing.filter(({ Number: number }) => !whole.has(number)).sort(byId);
    return { preparing: firstNumbers(preparing, size), ready: firstNumbers(ready, size) };
  }
}
