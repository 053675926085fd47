import { dishOf } from '../../dish.ts';
import type { LineRecord, TicketRecord } from '../../kitchen/records.ts';
import { byHeldCourse, lastLineId } from '../../kitchen/rules/lines.ts';
import { queuePositionOf } from '../../kitchen/rules/routing.ts';
import {
  cancel,
  fire,
  isUnfinished,
  liveLines,
  type Moment,
  readyIfComplete,
} from '../../kitchen/rules/tickets.ts';
import { fold } from '../../text.ts';
import type { ItemRecord, OrderRecord, Portion } from '../records.ts';
import { destinationOf, redirect } from './destination.ts';
import { isSameDish, isSamePreparation, quantityOf, withPortion } from './portions.ts';

/** So many of an item. */
export interface Share {
  readonly item: ItemRecord;
  readonly Quantity: number;
}

/** Food that needs a line, and what is special about its ticket. */
export interface Batch {
  readonly shares: readonly Share[];
  readonly fields: Partial<TicketRecord>;
}

export interface Occasion extends Moment {
  /** Where a course that is fired now goes in the queue. */
  readonly position: number;
  /** Food came over from another order. The notes that come together are then news to no dish. */
  readonly isMove?: boolean;
}

const wishesOf = (dish: ItemRecord | LineRecord): string => JSON.stringify({ ...dishOf(dish), Quantity: 0 });

/** The line as it is for these shares, or the same line if that is no different. */
function rewrite(line: LineRecord, [first, ...others]: [Share, ...Share[]], isHeld?: boolean): LineRecord {
  const Quantity = quantityOf([first, ...others]);
  const ItemId = others.some(({ item }) => item.Id === line.ItemId) ? line.ItemId : first.item.Id;
  const changed = { ...line, ...dishOf(first.item), IsHeld: line.IsHeld, Quantity, ItemId };
  if (Quantity === line.Quantity && ItemId === line.ItemId && wishesOf(changed) === wishesOf(line))
    return line;
  const seen = line.Previous ?? { Notes: line.Notes, Modifiers: line.Modifiers };
  return { ...changed, Previous: isHeld || isSamePreparation(seen, changed) ? undefined : seen };
}

/** Shares that a cook could not tell apart stay on one line. Those that have not changed come first. */
function groupsOf(line: LineRecord, shares: readonly Share[]): [Share, ...Share[]][] {
  const groups: [Share, ...Share[]][] = [];
  for (const share of shares) {
    const group = groups.find(([{ item }]) => isSameDish(item, share.item));
    if (group) group.push(share);
    else groups.push([share]);
  }
  const hasChanged = ([{ item }]: [Share, ...Share[]]): number => Number(!isSamePreparation(item, line));
  return groups.sort((a, b) => hasChanged(a) - hasChanged(b));
}

/** What the kitchen must hear for its tickets to agree with an Active order. Finished tickets are left as they are. */
export class OrderDiff {
  /** All of the order's, changed or not. The caller sets their versions. */
  readonly tickets: TicketRecord[];
  /** Each needs a new ticket, or a place on a held one. */
  readonly batches: Batch[] = [];
  /** Of each item, without those in `batches`. */
  readonly portions = new Map<ItemRecord, Portion[]>();
  private readonly sharesByLine = new Map<string, Share[]>();
  /** Items that left a held ticket because they were fired alone. */
  private readonly released = new Set<ItemRecord>();

  constructor(
    private readonly order: OrderRecord,
    tickets: readonly TicketRecord[],
    private readonly occasion: Occasion,
  ) {
    const unfinished = new Set(tickets.filter(isUnfinished).map(({ Id }) => Id));
    for (const item of order.Items) {
      for (const portion of item.Portions ?? []) {
        const key = `${portion.TicketId} ${portion.LineId}`;
        const share = { item, Quantity: portion.Quantity };
        if (!unfinished.has(portion.TicketId)) this.place(item, portion);
        else this.sharesByLine.set(key, [...(this.sharesByLine.get(key) ?? []), share]);
      }
    }
    this.tickets = tickets.map((ticket) => (isUnfinished(ticket) ? this.update(ticket) : ticket));
    this.batchUnsent();
  }

  place(item: ItemRecord, portion: Portion): void {
    this.portions.set(item, withPortion(this.portions.get(item), portion));
  }

  private sharesOf(ticket: TicketRecord, line: LineRecord): Share[] {
    return this.sharesByLine.get(`${ticket.Id} ${line.Id}`) ?? [];
  }

  private update(old: TicketRecord): TicketRecord {
    const { now, position } = this.occasion;
    const shares = old.Lines.flatMap((line) => this.sharesOf(old, line));
    const isFired = old.IsHeld && shares.length > 0 && shares.every(({ item }) => !item.IsHeld);
    const resent = this.resend(old);

    let lastId = lastLineId(old.Lines);
    const Lines = old.Lines.flatMap((line) => {
      if (line.IsRemoved) return line;
      const staying = this.sharesOf(old, line).filter(
        (share) => !resent.has(share) && (isFired || this.staysOn(old, line, share.item)),
      );
      return this.updateLine(old, line, staying, () => ++lastId);
    });

    const ticket = redirect(old, destinationOf(this.order), now);
    if (!isFired && Lines.length === old.Lines.length && Lines.every((line, at) => line === old.Lines[at]))
      return ticket;
    const changed = { ...ticket, Lines };
    if (liveLines(changed).length === 0) return cancel(changed, now);
    if (old.IsHeld) {
      // Nobody has started it, so there is nothing to see struck.
      const waiting = { ...changed, Lines: liveLines(changed) };
      return isFired ? fire(waiting, now, position) : waiting;
    }
    const isNews = Lines.some((line) => {
      const before = old.Lines.find(({ Id }) => Id === line.Id);
      return !before || before.IsRemoved !== line.IsRemoved || !isSameDish(before, line);
    });
    return isNews ? readyIfComplete({ ...changed, ChangedAt: new Date(now) }, this.occasion) : changed;
  }

  /** Held food has a ticket for each course. Food can go back on hold until somebody starts it. */
  private staysOn(ticket: TicketRecord, line: LineRecord, item: ItemRecord): boolean {
    if (!ticket.IsHeld) return !item.IsHeld || ticket.State !== 'Queued' || line.IsDone;
    if (!item.IsHeld) this.released.add(item);
    return Boolean(item.IsHeld) && item.Course === line.Course;
  }

  /** A line splits where its items now differ, and what is no longer wanted is struck, so that the cook sees it go. */
  private updateLine(
    ticket: TicketRecord,
    line: LineRecord,
    shares: readonly Share[],
    newId: () => number,
  ): LineRecord[] {
    const lines = groupsOf(line, shares).map((group, at) => {
      const rewritten = rewrite(line, group, ticket.IsHeld);
      const part = at === 0 ? rewritten : { ...rewritten, Id: newId() };
      for (const { item, Quantity } of group)
        this.place(item, { TicketId: ticket.Id, LineId: part.Id, Quantity });
      return part;
    });
    const Quantity = line.Quantity - quantityOf(shares);
    if (Quantity <= 0) return lines;
    const Id = lines.length > 0 ? newId() : line.Id;
    return [...lines, { ...line, Id, Quantity, IsRemoved: true, Previous: undefined }];
  }

  /** A client that pulled a ticket has no screen, so what it must know is struck there and queued again. */
  private resend(ticket: TicketRecord): Set<Share> {
    if (!ticket.IsPulled) return new Set();
    const { Allergies = [], Notes } = this.order;
    const known = new Set(ticket.Allergies?.map(fold));
    const hasNewNote =
      Notes !== undefined && !this.occasion.isMove && fold(Notes) !== fold(ticket.Notes ?? '');
    const isAllNews = hasNewNote || Allergies.some((allergy) => !known.has(fold(allergy)));
    const shares = liveLines(ticket).flatMap((line) =>
      this.sharesOf(ticket, line).filter(({ item }) => isAllNews || !isSamePreparation(item, line)),
    );
    const { RushedAt, ReceivedAt } = ticket;
    const fields = { IsResent: true, RushedAt, ReceivedAt, QueuePosition: queuePositionOf(ticket) };
    if (shares.length > 0) this.batches.push({ shares, fields });
    return new Set(shares);
  }

  private batchUnsent(): void {
    const resent = this.batches.flatMap(({ shares }) => shares);
    const unsent = this.order.Items.map((item) => {
      const sent =
        quantityOf(this.portions.get(item)) + quantityOf(resent.filter((share) => share.item === item));
      return { item, Quantity: item.Quantity - sent };
    }).filter(({ Quantity }) => Quantity > 0);

    const shares = unsent.filter(({ item }) => !item.IsHeld);
    const isFired = shares.some(({ item }) => this.released.has(item));
    if (shares.length > 0)
      this.batches.push({ shares, fields: isFired ? { FiredAt: new Date(this.occasion.now) } : {} });
    for (const course of byHeldCourse(unsent, ({ item }) => item))
      this.batches.push({ shares: course, fields: { IsHeld: true, ...this.originOf(course) } });
  }

  /** Food that goes back on hold is an addition only if it was one before. */
  private originOf(shares: readonly Share[]): Partial<TicketRecord> {
    if (shares.some(({ item }) => quantityOf(item.Portions) < item.Quantity)) return {};
    const left = this.tickets.find(({ Id }) => Id === shares[0]?.item.Portions?.at(-1)?.TicketId);
    return left ? { IsAddition: left.IsAddition, OriginalId: left.OriginalId } : {};
  }
}
