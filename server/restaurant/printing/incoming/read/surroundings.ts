import { modifierIn } from './dishes.ts';
import { anyOf, isDecorated, pattern, plain } from './patterns.ts';
import { type ReadRow, widthOf } from './rows.ts';
import { soundsLikeModifier } from './wrapping.ts';

/** No till indents a modifier further. What starts beyond is centred, or set at the right. */
const deepestIndent = 8;

export const isUnderstood = ({ fields }: ReadRow): boolean => !/\p{L}/u.test(fields.rest);

export const isLabel = ({ fields: { table, server, check, guest } }: ReadRow): boolean =>
  Boolean(table ?? server ?? check ?? guest);

/** Such as "Temp: rare". */
export const hasLabel = (text: string): boolean => /^(?:[^:：]{1,24}[:：](?!\d\d)|\[\p{L}+\] )/u.test(text);

const street = pattern()`${anyOf('street')}(?:\.?$|,)|^[\d ]+${anyOf('street')} `;

const isRule = (row: ReadRow): boolean => row.isBreak && row.text !== '';

/** What the rows above and below say about one row. */
export class Surroundings {
  private readonly above: readonly ReadRow[];
  private readonly below: readonly ReadRow[];

  constructor(
    readonly row: ReadRow,
    rows: readonly ReadRow[],
    private readonly width: number,
  ) {
    const index = rows.indexOf(row);
    this.above = rows.slice(0, index).reverse();
    this.below = rows.slice(index + 1);
  }

  hasBelow(fits: (row: ReadRow) => unknown): boolean {
    return this.below.some(fits);
  }

  get hasDishBelow(): boolean {
    return this.hasBelow(({ dish }) => dish);
  }

  /** Tills put stars around headings, and also around what a cook must not miss. */
  get mayBeStarredModifier(): boolean {
    return /^[*!].*[*!]$/.test(this.row.text) && !this.followsBreak && !this.isCentered;
  }

  get isRightAboveDish(): boolean {
    return Boolean(this.below.find(({ isBreak }) => !isBreak)?.dish);
  }

  get followsBreak(): boolean {
    return this.above[0]?.isBreak ?? false;
  }

  /** By a command, or with spaces. */
  get isCentered(): boolean {
    const { isCentered, indent, text } = this.row;
    return (
      isCentered ||
      (indent >= deepestIndent && Math.abs(indent - (this.width - widthOf(text.trim())) / 2) <= 1)
    );
  }

  get isTitle(): boolean {
    return isDecorated(this.row.text) || this.row.isCentered || this.row.indent >= deepestIndent;
  }

  /** The name and address of the restaurant stand above the labels, and the dishes below them. */
  get isLetterhead(): boolean {
    const next = this.below.findIndex(({ dish }) => dish);
    if (next < 0) return false;
    if (this.row.isCentered && !this.below[next]?.isCentered) return true;
    const label = this.below.findIndex(isLabel);
    const last = this.below.findLastIndex(({ dish }) => dish);
    return label >= 0 && label < last && !this.above.some(({ fields }) => fields.table ?? fields.check);
  }

  /** It starts with a house number: it stands among the labels, and is unlike the dishes below the rule. */
  get isAddress(): boolean {
    const rule = this.below.findIndex(isRule);
    const dishes = this.below.slice(rule).flatMap(({ dish }) => dish ?? []);
    if (!this.row.dish || rule < 0 || dishes.length === 0) return false;
    const isForGuest = this.above.some(({ fields }) => fields.guest ?? fields.isTakeaway);
    return street.test(plain(this.row.text)) || (isForGuest && dishes.every(({ isMarked }) => isMarked));
  }

  /** It is the first of several titles that each have dishes under them. */
  get isFirstHeading(): boolean {
    const isHeading = (row: ReadRow, next?: ReadRow): boolean =>
      !row.isBreak && isDecorated(row.text) && Boolean(next?.dish);
    return (
      isHeading(this.row, this.below[0]) &&
      this.below.some((row, index) => isHeading(row, this.below[index + 1]))
    );
  }

  /** Nothing parts it from the dishes, or it is laid out as they are. */
  get isWithDishes(): boolean {
    const reachesDish = (rows: readonly ReadRow[], stops: (row: ReadRow) => boolean): boolean =>
      Boolean(rows.find((row) => row.dish ?? stops(row))?.dish);
    const [next] = this.below;
    const hasModifier =
      next &&
      !isUnderstood(next) &&
      !next.dish &&
      next.indent > this.row.indent &&
      next.indent < deepestIndent;
    const areDishesRuled = this.above.some(
      (row, index) =>
        isRule(row) && this.above[index - 1]?.dish && this.above.slice(index).some(({ dish }) => dish),
    );
    return (
      reachesDish(this.below, (row) => row.isBreak || isLabel(row) || (isUnderstood(row) && !row.heading)) ||
      reachesDish(this.above, (row) => isRule(row) || isLabel(row)) ||
      Boolean(hasModifier) ||
      (areDishesRuled && next !== undefined && isRule(next))
    );
  }

  isIndentedUnder(dish: ReadRow): boolean {
    return this.row.indent > dish.indent && !this.isCentered;
  }

  /** By its indent, its bullet, its ink or its first word. */
  isModifierOf(dish: ReadRow): boolean {
    const { row } = this;
    const isIndented = this.isIndentedUnder(dish);
    if (isUnderstood(row)) {
      if (row.fields.isReprint) return false;
      const isFooter = isLabel(row) || /\d:\d\d/.test(row.text);
      if (isFooter && (!isIndented || row.indent > deepestIndent)) return false;
    }
    if (isIndented) return true;

    const { bullet, name } = modifierIn(row.text);
    if (this.mayBeStarredModifier && name.includes(' ') && soundsLikeModifier(name) && !isUnderstood(row))
      return true;
    if (isDecorated(row.text) || this.isCentered) return false;
    if ((bullet !== '' && bullet !== dish.dish?.bullet) || /^ *\(.*\)$/.test(row.text)) return true;
    if (this.followsBreak || isUnderstood(row)) return false;
    // After the last dish, a label is more likely meant for the whole order.
    if (hasLabel(name)) return this.hasDishBelow && !name.endsWith(':');
    return row.red.length > 0 || (dish.isLarge && !row.isLarge) || soundsLikeModifier(name);
  }
}
