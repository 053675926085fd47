import type { DishRow } from './dishes.ts';
import { anyOf, pattern, plain, tidy } from './patterns.ts';
import { type ReadRow, widthOf } from './rows.ts';

const startsModifier = pattern()`^${anyOf('modifier')}`;
export const soundsLikeModifier = (text: string): boolean => startsModifier.test(plain(text.trim()));

const startsWithLink = pattern()`^${anyOf('link')} `;
/** No name ends in "with", a comma or an open bracket. */
const unfinished = pattern()`(?: ${anyOf('link')}|[&,/+]|\S-|\([^)]*)$`;
const unspacedScript = /^[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]{2}$/u;

/** A name or a modifier that the till itself may have wrapped on to the next row. */
export class WrappedText {
  private text: string;
  /** The columns at which the text starts, at which its last row ended, and at which it had to end. */
  private readonly start: number;
  private end: number;
  private readonly limit: number;

  constructor(
    private readonly row: ReadRow,
    { name, nameAt, nameLimit }: Pick<DishRow, 'name' | 'nameAt' | 'nameLimit'>,
    width: number,
    private readonly onLonger: (text: string) => void,
  ) {
    this.text = tidy(name);
    this.start = widthOf(row.text.slice(0, nameAt));
    this.end = this.start + widthOf(name);
    this.limit = nameLimit ? this.end + nameLimit - nameAt - name.length : row.isWide ? width / 2 : width;
  }

  /** Takes the row if it goes on with the text. */
  continueWith(row: ReadRow, isOnMenu: (name: string) => boolean): boolean {
    const next = tidy(row.text);
    const isSameInk = row.isLarge === this.row.isLarge && (row.red.length === 0 || this.row.red.length > 0);
    if (/^[-+*>•·]/.test(next) || !isSameInk || isOnMenu(this.text)) return false;
    const known = [`${this.text} ${next}`, this.text + next].find(isOnMenu);
    if (!known && !this.looksWrapped(row, next)) return false;
    this.text = known ?? this.text + this.glueTo(next) + next;
    this.end = widthOf(row.text);
    this.onLonger(this.text);
    return true;
  }

  /** The row starts under the text or at the margin, and its first word would not have fitted on the row above. */
  private looksWrapped({ indent, isWide }: ReadRow, next: string): boolean {
    const isUnder = [0, this.row.indent, this.start, isWide ? 2 * this.start : 0].includes(indent);
    const spare = this.limit - this.end;
    // What is longer than the paper was wrapped by the printer, so the till wraps nothing.
    const isFull = spare >= 0 && spare <= widthOf(/^(?:\p{Lo}|\S+)/u.exec(next)?.[0] ?? '');
    if (unfinished.test(plain(this.text))) return isUnder || isFull;
    return isUnder && isFull && (startsWithLink.test(plain(next)) || !soundsLikeModifier(next));
  }

  private glueTo(next: string): '' | ' ' {
    const seam = this.text.slice(-1) + next.slice(0, 1);
    if (/\S-$/.test(this.text) || unspacedScript.test(seam)) return '';
    const isBetweenWords =
      !/^(\p{L}\p{Ll}|\p{Lu}{2})$/u.test(seam) ||
      startsWithLink.test(plain(next)) ||
      unfinished.test(plain(this.text));
    return this.end === this.limit && !isBetweenWords ? '' : ' ';
  }
}
