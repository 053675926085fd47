import type { UseQueryResult } from '@tanstack/react-query';
import { dequal } from 'dequal/lite';
import { useMemo, useState, useSyncExternalStore } from 'react';
import { type Board, boardSize, GetBoard } from '../../server/restaurant/kitchen/contracts/board.ts';
import { type KitchenTicket, TicketChanged } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { BoardSurvey } from '../../server/restaurant/kitchen/rules/board.ts';
import type { Screen } from '../../server/restaurant/kitchen/rules/routing.ts';
import { Sync } from '../../server/schema/event.ts';
import { isBehind, refresh } from '../live/cache.ts';
import { useRead, useTopic } from '../live/hooks.ts';
import { stationsIn } from './moves.ts';

const paintMs = 40;
const leastRestMs = 700;
const longestRestMs = 4000;

/**
 * The latest news of each ticket. Laid over the last reading of the board, it shows a change at once, and keeps a
 * reading that was slow on its way from putting a ticket back.
 */
class News {
  private readonly tickets = new Map<number, TicketRecord>();
  private shown: readonly TicketRecord[] = [];
  private listener?: () => void;
  private isChanged = false;
  private paintTimer?: ReturnType<typeof setTimeout>;
  private isReadingDue = false;
  private restMs = leastRestMs;

  readonly snapshot = (): readonly TicketRecord[] => this.shown;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    return () => (this.listener = undefined);
  };

  /** From the stream, which can bring thousands a second. */
  readonly hear = (ticket: KitchenTicket): void => {
    this.note(ticket);
    if (this.isChanged) this.paintTimer ??= setTimeout(() => this.paint(), paintMs);
  };

  /** From the answer to this screen's own request. */
  readonly show = (ticket: KitchenTicket): void => {
    this.note(ticket);
    this.paint();
  };

  /**
   * For the totals, and for the tickets that move up from behind those that are listed. The reading replaces all
   * older news, which may have been overtaken by news that this screen missed.
   */
  readonly readAgain = async (): Promise<void> => {
    const older = [...this.tickets.values()];
    this.isReadingDue = false;
    const startedAt = performance.now();
    await refresh(GetBoard);
    // A host that is slow to answer has tickets to take, so it is asked less often.
    this.restMs = Math.min(longestRestMs, Math.max(leastRestMs, 8 * (performance.now() - startedAt)));
    if (!this.listener) return;
    if (isBehind()) return this.planReading();
    const replaced = older.filter((ticket) => this.tickets.get(ticket.Id) === ticket);
    for (const { Id } of replaced) this.tickets.delete(Id);
    this.isChanged ||= replaced.length > 0;
    this.paint();
  };

  private note(ticket: KitchenTicket): void {
    // Even for news that seems old, since a restore sets versions back.
    this.planReading();
    if (ticket.Version <= (this.tickets.get(ticket.Id)?.Version ?? 0)) return;
    this.isChanged = true;
    this.tickets.delete(ticket.Id);
    this.tickets.set(ticket.Id, ticket);
    if (this.tickets.size > boardSize) this.tickets.delete(this.tickets.keys().next().value as number);
  }

  private planReading(): void {
    if (!this.isReadingDue) setTimeout(this.readAgain, this.restMs);
    this.isReadingDue = true;
  }

  /** A move of this screen's comes twice, as an answer and on the stream, and is drawn once. */
  private paint(): void {
    clearTimeout(this.paintTimer);
    this.paintTimer = undefined;
    if (!this.isChanged) return;
    this.isChanged = false;
    this.shown = [...this.tickets.values()];
    this.listener?.();
  }
}

/**
 * Every reading of the board brings new objects. This keeps the old object of a ticket that says the same, so that
 * its card is not drawn again, and the old list if nothing changed at all. Versions would prove nothing, since a
 * restore gives them out again.
 */
class Deduplicator {
  private last = new Map<number, TicketRecord>();
  private list: TicketRecord[] = [];

  apply(tickets: Map<number, TicketRecord>): TicketRecord[] {
    for (const [id, ticket] of tickets) {
      const old = this.last.get(id);
      if (old !== ticket && old?.Version === ticket.Version && dequal(old, ticket)) tickets.set(id, old);
    }
    this.last = tickets;
    const list = [...tickets.values()];
    if (list.length !== this.list.length || list.some((ticket, at) => ticket !== this.list[at]))
      this.list = list;
    return this.list;
  }
}

export interface TicketFeed {
  readonly query: UseQueryResult<Board>;
  /** What the screen shows, in the order of the queue. Absent until the board has been read. */
  readonly tickets?: readonly TicketRecord[];
  /** Those, and the other tickets of their orders. */
  readonly known?: readonly TicketRecord[];
  readonly show: (ticket: KitchenTicket) => void;
}

/** The live board of some stations, or of expo. `screen` must not change between renders. */
export function useTicketFeed(screen?: Screen): TicketFeed {
  const [news] = useState(() => new News());
  const [deduplicator] = useState(() => new Deduplicator());
  const query = useRead(GetBoard, { Stations: stationsIn(screen) });
  useTopic(TicketChanged, news.hear);
  useTopic(Sync, news.readAgain);
  const heard = useSyncExternalStore(news.subscribe, news.snapshot);
  const read = query.data;

  const known = useMemo(() => {
    if (!read) return undefined;
    const latest = new Map<number, TicketRecord>(
      [...read.Tickets, ...(read.Related ?? [])].map((ticket) => [ticket.Id, ticket]),
    );
    for (const ticket of heard)
      if (ticket.Version > (latest.get(ticket.Id)?.Version ?? 0)) latest.set(ticket.Id, ticket);
    return deduplicator.apply(latest);
  }, [read, heard, deduplicator]);
  const tickets = useMemo(() => {
    if (!known) return undefined;
    const survey = new BoardSurvey(screen);
    for (const ticket of known) survey.add(ticket);
    return survey.front(boardSize);
  }, [known, screen]);

  return { query, tickets, known, show: news.show };
}
