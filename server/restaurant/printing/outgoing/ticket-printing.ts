import { transact } from '../../../store/store.ts';
import type { Dependencies } from '../../dependencies.ts';
import { type TicketRecord, tickets } from '../../kitchen/records.ts';
import { isLineFor, isTicketFor } from '../../kitchen/rules/routing.ts';
import { awaitsAcknowledgement, isInTheMaking, isReadyAt, stationsOf } from '../../kitchen/rules/tickets.ts';
import type { TicketContext } from '../../kitchen/save-ticket.ts';
import { type ChitQueue, chitContextOf } from './chit-queue.ts';
import { deferredChits, type PrinterRecord, printers } from './records.ts';
import { chitFor, takeoverBanner, wholeChit } from './rules/chit.ts';
import { wordingOf } from './rules/wording.ts';
import type { Screens } from './screens.ts';

/** After a start, a sleep or an outage, live screens need a few seconds to check in again. */
const watchesBeforeTakeover = 6;

const deferredIdOf = (printer: PrinterRecord, ticketId: number): string => `${printer.Id} ${ticketId}`;

/** The station has something on it to make, or a void or change that it has not seen. */
const needsAttention = (ticket: TicketRecord, station: string | undefined): boolean =>
  (isInTheMaking(ticket) && isTicketFor(ticket, station) && !(station && isReadyAt(ticket, station))) ||
  ticket.Lines.some((line) => isLineFor(line, station) && awaitsAcknowledgement(ticket, line));

/** Most saves are a start, a pull or a bump, which should not cost a read of the printers. */
const isOnlyProgress = (ticket: TicketRecord, before: TicketRecord): boolean =>
  !ticket.ClosedAt &&
  ticket.Lines === before.Lines &&
  ticket.ChangedAt === before.ChangedAt &&
  ticket.IsHeld === before.IsHeld &&
  ticket.State !== 'Voided';

/** Decides which printers a new or changed ticket goes to. */
export class TicketPrinting {
  /** For each deferred chit, how many watches in a row have found no screen that shows it. */
  private unseen = new Map<string, number>();

  constructor(
    private readonly dependencies: Dependencies,
    private readonly queue: ChitQueue,
    private readonly screens: Screens,
  ) {}

  async ticketSaved(context: TicketContext, ticket: TicketRecord, before?: TicketRecord): Promise<void> {
    if (before && isOnlyProgress(ticket, before)) return;
    const all = await context.tx.of(printers).allCached();
    if (all.length === 0) return;
    const contextFor = await chitContextOf(context);
    const deferred = context.tx.of(deferredChits);
    const Stations = stationsOf(ticket);

    for (const printer of all) {
      const chit = chitFor(ticket, before, contextFor(printer));
      const Id = deferredIdOf(printer, ticket.Id);
      if (printer.Mode === 'Always') {
        if (chit.length > 0) await this.queue.add(context, printer, chit, ticket);
      } else if (chit.length === 0) {
        if (ticket.ClosedAt) await deferred.delete(Id);
      } else if (this.screens.show(printer.Station, Stations)) {
        await deferred.put({ Id, PrinterId: printer.Id, TicketId: ticket.Id, Stations });
      } else {
        await this.takeOver(context, printer, ticket.Id, before);
        await this.queue.add(context, printer, chit, ticket);
      }
    }
  }

  /** To be called every second. Prints what a screen was showing when it went, or never got to show. */
  async watch(): Promise<void> {
    const { store, clock } = this.dependencies;
    if (!store.health().available) return this.unseen.clear();
    const fallbacks = (await store.of(printers).allCached()).filter(({ Mode }) => Mode === 'Fallback');
    if (fallbacks.length === 0) return this.unseen.clear();
    for (const { Station } of fallbacks) this.screens.notice(Station);

    const unseen = (await store.of(deferredChits).allCached()).flatMap((chit) => {
      const printer = fallbacks.find(({ Id }) => Id === chit.PrinterId);
      if (!printer || this.screens.show(printer.Station, chit.Stations)) return [];
      return { ...chit, printer, watches: (this.unseen.get(chit.Id) ?? 0) + 1 };
    });
    this.unseen = new Map(unseen.map(({ Id, watches }) => [Id, watches]));
    const due = unseen.filter(({ watches }) => watches >= watchesBeforeTakeover);
    if (due.length === 0) return;
    await transact(store, async (tx) => {
      for (const { printer, TicketId } of due.sort((a, b) => a.TicketId - b.TicketId))
        await this.takeOver({ store, tx, now: clock() }, printer, TicketId);
    });
  }

  /** For a printer that is removed or stops being a Fallback. */
  async forget({ tx }: TicketContext, printer: PrinterRecord): Promise<void> {
    for (const { Id, PrinterId } of await tx.of(deferredChits).all())
      if (PrinterId === printer.Id) await tx.of(deferredChits).delete(Id);
  }

  /** Deleting the record in the same transaction lets only one of several hosts print it. */
  private async takeOver(
    context: TicketContext,
    printer: PrinterRecord,
    ticketId: number,
    known?: TicketRecord,
  ): Promise<void> {
    if (!(await context.tx.of(deferredChits).delete(deferredIdOf(printer, ticketId)))) return;
    const ticket = known ?? (await context.tx.of(tickets).get(ticketId));
    if (!ticket || !needsAttention(ticket, printer.Station)) return;
    const chit = wholeChit(ticket, (await chitContextOf(context))(printer));
    await this.queue.add(context, printer, [...takeoverBanner(wordingOf(printer)), ...chit], ticket);
  }
}
