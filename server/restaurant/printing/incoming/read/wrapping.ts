import type { DishRow } from './dishes.ts';
import { anyOf, pattern, plain, tidy } from './patterns.ts';
import { type ReadRow, widthOf } from './rows.ts';

const startsModifier = pattern()`^${anyOf('modifier')}`;
export const soundsLikeModifier = (text: string): boolean => startsModifier.test(plain(text.trim()));

const startsWithLink = pattern()`^${anyOf('link')} `;
/** No name ends in "with", a comma or an open bracket. */
const unfinished = pattern()`(?: ${anyOf('link')}|[&,/+]|\S-|\([^)]*)$`;
const endsInShortWord = pattern()` ${anyOf('link', 'modifier')}$`;
const columnSlack = 4;
const isTitleCase = (text: string): boolean => /^\p{Lu}.* \p{Lu}\S*$/u.test(text);
const unspacedScript = /^[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]{2}$/u;

/** Where a till wraps its rows, and what the rows so far have shown of how. */
export interface RightMargin {
  readonly width: number;
  /** Where the longest name beside a column of numbers ends. */
  readonly longestInColumn: number;
  wrapsAtWords?: boolean;
}

/** A name or a modifier that the till itself may have wrapped on to the next row. */
export class WrappedText {
  private text: string;
  /** The columns at which the text starts, at which its last row ended, and at which it had to end. */
  private readonly start: number;
  private end: number;
  private limit: number;
  /** A quantity or a price stands to its right. */
  private readonly isInColumn: boolean;

  constructor(
    private readonly row: ReadRow,
    { name, nameAt, nameLimit }: Pick<DishRow, 'name' | 'nameAt' | 'nameLimit'>,
    private readonly margin: RightMargin,
    private readonly onLonger: (text: string) => void,
  ) {
    this.text = tidy(name);
    this.isInColumn = nameLimit !== undefined;
    this.start = widthOf(row.text.slice(0, nameAt));
    this.end = this.start + widthOf(name);
    this.limit = nameLimit
      ? this.end + nameLimit - nameAt - name.length
      : margin.width / (row.isWide ? 2 : 1);
  }

  /** Takes the row if it goes on with the text. */
  continueWith(row: ReadRow, isOnMenu: (name: string) => boolean): boolean {
    const next = tidy(row.text);
    const isSameInk = row.isLarge === this.row.isLarge && (row.red.length === 0 || this.row.red.length > 0);
    if (/^[-+*>•·]/.test(next) || !isSameInk || isOnMenu(this.text)) return false;
    const known = [`${this.text} ${next}`, this.text + next].find(isOnMenu);
    if (!known && !this.looksWrapped(row, next)) return false;
    this.text = known ?? this.text + this.glueTo(row, next) + next;
    this.margin.wrapsAtWords ||= !this.isInColumn && this.limit - this.end > 1;
    this.end = widthOf(row.text) - (row.isWide ? row.indent >> 1 : 0);
    this.onLonger(this.text);
    return true;
  }

  /** The row starts under the text or at the margin, and its first word would not have fitted on the row above. */
  private looksWrapped(row: ReadRow, next: string): boolean {
    const isUnder = this.marginsFor(row).includes(row.indent) || this.startsWithSpace(row);
    const spare = this.limit - this.end;
    // Some tills never fill the last column, and a column of quantities may be wider than its numbers.
    const slack = row.indent > 0 ? 0 : this.isInColumn && this.end >= 20 ? columnSlack : 1;
    // What is longer than the paper was wrapped by the printer, so the till wraps nothing.
    const isFull = spare >= 0 && spare - slack <= widthOf(/^(?:\p{Lo}|\S+)/u.exec(next)?.[0] ?? '');
    if (unfinished.test(plain(this.text))) return isUnder || isFull;
    return isUnder && isFull && (startsWithLink.test(plain(next)) || !soundsLikeModifier(next));
  }

  private marginsFor({ isWide }: ReadRow): number[] {
    return [0, this.row.indent, this.start, isWide ? 2 * this.start : 0];
  }

  /** A till that wraps at any character carries the space after a full row over to the next. */
  private startsWithSpace(row: ReadRow): boolean {
    const margins = this.marginsFor(row);
    return (
      this.end === this.limit &&
      !margins.includes(row.indent) &&
      margins.includes(row.indent - (row.isWide ? 2 : 1))
    );
  }

  private glueTo(row: ReadRow, next: string): '' | ' ' {
    const seam = this.text.slice(-1) + next.slice(0, 1);
    if (/\S-$/.test(this.text) || unspacedScript.test(seam)) return '';
    const isBetweenWords =
      !/^(\p{L}\p{Ll}|\p{Lu}{2})$/u.test(seam) ||
      this.margin.wrapsAtWords ||
      this.startsWithSpace(row) ||
      startsWithLink.test(plain(next)) ||
      endsInShortWord.test(plain(this.text));
    // The edge of a column is not drawn. It shows where two rows end together, where a small letter follows among
    // capitalised words, or where the longest name all but touches the numbers.
    const touchesNumbers = this.end === this.margin.longestInColumn && this.limit - this.end <= 2;
    const isAtEdge =
      this.end === this.limit ||
      (this.isInColumn &&
        (widthOf(row.text) === this.end ||
          touchesNumbers ||
          (isTitleCase(this.text) && /^\p{Ll}/u.test(next))));
    if (isBetweenWords || !isAtEdge) return ' ';
    this.limit = this.end;
    return '';
  }
}
