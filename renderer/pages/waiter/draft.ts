import type { ProductResponse } from '../../../server/restaurant/menu/contracts.ts';
import { placeOf } from '../../board/labels.ts';
import { randomId } from '../../live/browser.ts';

export interface DraftLine {
  readonly key: string;
  readonly productId: number;
  readonly name: string;
  readonly quantity: number;
  readonly notes: string;
}

/** An order being taken. Browsers store it, so a change to its shape needs a new storage key. */
export interface Draft {
  readonly takeaway: boolean;
  readonly tableNumber?: number;
  /** The order that it adds to. */
  readonly order?: { readonly id: number; readonly number?: number };
  readonly lines: readonly DraftLine[];
}

export const blankDraft: Draft = { takeaway: false, lines: [] };

export const placeOfDraft = ({ takeaway, tableNumber }: Pick<Draft, 'takeaway' | 'tableNumber'>): string =>
  placeOf({ IsTakeAway: takeaway, TableNumber: tableNumber });

export const titleOf = (draft: Draft): string =>
  draft.order?.number ? `#${draft.order.number}, ${placeOfDraft(draft)}` : placeOfDraft(draft);

export const countOf = (lines: readonly DraftLine[]): number =>
  lines.reduce((sum, { quantity }) => sum + quantity, 0);

/** A line whose quantity falls to 0 goes. */
export const withLine = (draft: Draft, line: DraftLine, changes: Partial<DraftLine>): Draft => ({
  ...draft,
  lines: draft.lines
    .map((other) => (other === line ? { ...line, ...changes } : other))
    .filter(({ quantity }) => quantity > 0),
});

/** A line with a note keeps its count, so the same dish can be ordered in two ways. */
export function withOneMore(draft: Draft, { Id, Name }: ProductResponse): Draft {
  const plain = draft.lines.find(({ productId, notes }) => productId === Id && notes.trim() === '');
  if (plain) return withLine(draft, plain, { quantity: plain.quantity + 1 });
  const line = { key: randomId(), productId: Id, name: Name, quantity: 1, notes: '' };
  return { ...draft, lines: [...draft.lines, line] };
}

export function withOneLess(draft: Draft, { Id }: ProductResponse): Draft {
  const line = draft.lines.findLast(({ productId }) => productId === Id);
  return line ? withLine(draft, line, { quantity: line.quantity - 1 }) : draft;
}

/** For a table's or a server's number, as typed. */
export const numberFrom = (typed: string): number | undefined =>
  Number(typed.replace(/\D/g, '').slice(0, 6)) || undefined;
