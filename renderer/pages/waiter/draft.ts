import type { OrderItem } from '../../../server/restaurant/orders/contracts.ts';
import { randomId } from '../../live/browser.ts';

// Browsers store drafts, and unsent orders are drafts too. So a new field must be optional, and a draft without it must
// give the same request as before: the host refuses a retry that differs from the first try.

/** How a guest wants a dish. */
export interface Portion {
  readonly quantity: number;
  readonly notes: string;
  readonly modifiers?: readonly string[];
  readonly seat?: number;
  /** The first when absent. */
  readonly course?: number;
}

export interface DraftLine extends Portion {
  readonly key: string;
  readonly productId: number;
  readonly name: string;
  /** The allergens that the waiter was warned of when adding it. */
  readonly acceptedAllergens?: readonly string[];
}

export interface Place {
  readonly takeaway: boolean;
  readonly table?: string;
  /** In place of `table`, in what version 1.0.0 stored. */
  readonly tableNumber?: number;
}

/** By course, whether it is held. */
type Holds = Readonly<Record<number, boolean>>;

/** An order being taken. */
export interface Draft extends Place {
  /** The order that it adds to. */
  readonly order?: {
    readonly id: number;
    readonly number?: number;
    readonly allergies?: readonly string[];
    /** Has an entry for each of its courses. */
    readonly holds?: Holds;
  };
  readonly lines: readonly DraftLine[];
  readonly guest?: string;
  readonly notes?: string;
  readonly allergies?: readonly string[];
  /** The course that a tapped dish joins. */
  readonly course?: number;
  /** Only for the courses whose Hold the waiter has tapped. */
  readonly holds?: Holds;
}

export interface DraftProps {
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

export const blankDraft: Draft = { takeaway: false, lines: [] };

export const tableOfPlace = ({ table, tableNumber }: Place): string => table ?? String(tableNumber || '');

export const hasPlace = (place: Place): boolean => place.takeaway || tableOfPlace(place).trim() !== '';

export const countOf = (lines: readonly Portion[]): number =>
  lines.reduce((sum, { quantity }) => sum + quantity, 0);

export const courseOf = ({ course }: { course?: number }): number => course ?? 1;

export const coursesOf = ({ lines }: Draft): number[] =>
  [...new Set(lines.map(courseOf))].sort((a, b) => a - b);

/** Unless the waiter or the order says otherwise, a course waits for an earlier one that is sent with it or still held. */
export const isHeld = ({ lines, holds, order }: Draft, course: number): boolean =>
  holds?.[course] ??
  order?.holds?.[course] ??
  (lines.some((line) => courseOf(line) < course) ||
    Object.entries(order?.holds ?? {}).some(([other, held]) => held && Number(other) < course));

/** An order of one course names none, so that its ticket stays plain. */
export const hasCourses = (draft: Draft): boolean =>
  Object.keys(draft.order?.holds ?? {}).length > 0 || coursesOf(draft).some((course) => course > 1);

export const itemsOf = (draft: Draft): OrderItem[] =>
  draft.lines.map((line) => ({
    Id: 0,
    Product: { Id: line.productId },
    Quantity: line.quantity,
    Notes: line.notes,
    Modifiers: line.modifiers?.length ? [...line.modifiers] : undefined,
    Course: hasCourses(draft) ? courseOf(line) : undefined,
    Seat: line.seat,
    IsHeld: isHeld(draft, courseOf(line)) || undefined,
  }));

/** A line whose quantity falls to 0 goes. */
export const withLine = (draft: Draft, { key }: DraftLine, changes: Partial<DraftLine>): Draft => ({
  ...draft,
  lines: draft.lines
    .map((line) => (line.key === key ? { ...line, ...changes } : line))
    .filter(({ quantity }) => quantity > 0),
});

const wishesOf = (line: Omit<DraftLine, 'key'>): string =>
  JSON.stringify([line.productId, line.notes.trim(), line.modifiers ?? [], line.seat, courseOf(line)]);

/** Only portions that are alike in everything share a line. */
export function withMore(draft: Draft, added: Omit<DraftLine, 'key'>): Draft {
  const same = draft.lines.find((line) => wishesOf(line) === wishesOf(added));
  if (same) return withLine(draft, same, { ...added, quantity: same.quantity + added.quantity });
  return { ...draft, lines: [...draft.lines, { ...added, key: randomId() }] };
}

export function withOneLess(draft: Draft, productId: number): Draft {
  const own = draft.lines.filter((line) => line.productId === productId);
  const line = own.findLast((each) => courseOf(each) === courseOf(draft)) ?? own.at(-1);
  return line ? withLine(draft, line, { quantity: line.quantity - 1 }) : draft;
}

/** Gives one portion a line of its own, so that it can be ordered in another way. */
export const withSplit = (draft: Draft, split: DraftLine): Draft => ({
  ...draft,
  lines: draft.lines.flatMap((line) =>
    line === split
      ? [
          { ...line, quantity: line.quantity - 1 },
          { ...line, quantity: 1, key: randomId() },
        ]
      : line,
  ),
});
