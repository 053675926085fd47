import { isNumber } from './cells.ts';
import { isPriced, isTicked, share } from './column-shapes.ts';
import type { Column } from './columns.ts';
import type { Row } from './files/table.ts';
import { headingOf } from './header.ts';
import { headings, optionStems } from './words/headings.ts';
import { halves, keyword } from './words/keyword.ts';
import { servings, sizes } from './words/values.ts';

/** "Price (Small)" without its price. */
export function sizeIn(heading: string): string {
  const isPrice = (word: string): boolean =>
    word !== '' && (headings.Price.has(keyword(word)) || /^\p{Sc}$/u.test(word));
  const parts = heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').split(/[\s_()[\]（）:]+/);
  return parts.some(isPrice)
    ? parts.filter((part) => part && !isPrice(part) && !/^[-–/]$/.test(part)).join(' ')
    : heading;
}

const measure =
  /^(?:[ø⌀] ?)?[\d½¼][\d.,/]* ?(?:"|”|″|''|cm|in|inch|oz|ml|cl|dl|l|g|kg|pcs?|pieces?|stk|stück|szt|ks|pz|uds|см|мл|л|г|гр|шт|寸|吋|個|貫|인분)\.?$|^0[.,]\d+$/i;

function isSize(heading: string): boolean {
  const size = sizeIn(heading);
  const [first = ''] = size.split(/[\s(]/);
  const isServing = (word: string): boolean => headings.Size.has(word) || servings.has(word);
  return (
    measure.test(size) ||
    sizes.has(keyword(size)) ||
    (/\d/.test(size) && sizes.has(keyword(first))) ||
    halves(keyword(size)).some(([a, b]) => (sizes.has(a) && isServing(b)) || (isServing(a) && sizes.has(b)))
  );
}

/** Prices under Small and Large, and under whatever unknown word stands beside those. */
export function sizeColumns(columns: readonly Column[]): Column[] {
  const priced = columns.filter((column) => !column.role && column.heading && isPriced(column));
  const known = new Set(
    columns
      .filter(
        (column) =>
          !column.role &&
          isSize(column.heading) &&
          (column.values.size === 0 || priced.includes(column) || isTicked(column)),
      )
      .map(({ index }) => index),
  );
  const hasCents = (column: Column | undefined): boolean =>
    !!column && share(column, (cell) => /[.,]\d\d?\D*$/.test(cell)) > 0;
  const isBeside = (column: Column): boolean =>
    !headingOf(column.heading) &&
    [column.index - 1, column.index + 1].some(
      (index) => known.has(index) && hasCents(columns[index]) === hasCents(column),
    );
  const found = columns.filter(
    (column) => known.has(column.index) || (priced.includes(column) && isBeside(column)),
  );
  return found.length > 1 ? found : [];
}

/** The pairs of columns that hold the name of an option group and a row's option. */
export function optionPairs(columns: readonly Column[]): [Column, Column][] {
  const numberOf = (column: Column | undefined): string | undefined => {
    const word = column && !column.role ? keyword(column.heading) : '';
    return [...optionStems].some((stem) => word.includes(stem)) ? /\d+/.exec(word)?.[0] : undefined;
  };
  return columns.flatMap((column, index): [Column, Column][] => {
    const [number, next] = [numberOf(column), columns[index + 1]];
    const isFirst = number !== undefined && number !== numberOf(columns[index - 1]);
    return next && isFirst && number === numberOf(next) && !isPriced(next) ? [[column, next]] : [];
  });
}

/** Whether a column has a cell in a row that repeats a dish or has no name. Otherwise it only describes its dishes. */
export function makesVariations(
  { index }: Column,
  columns: readonly Column[],
  rows: readonly Row[],
): boolean {
  const [name = 0, category = -1] = ['Name', 'Category'].map(
    (wanted) => columns.find(({ role }) => role === wanted)?.index,
  );
  const seen = new Set<string>();
  return rows.some(({ cells }) => {
    const isRepeat = seen.has(`${cells[name]}\n${cells[category] ?? ''}`);
    seen.add(`${cells[name]}\n${cells[category] ?? ''}`).add(`${cells[name]}\n`);
    return cells[index] && (isRepeat || !cells[name]);
  });
}

/** People write Price across several columns, and the sizes in the row below. Gives the two rows as one header. */
export function withSizeRow(header: Row, below: Row | undefined): Row | undefined {
  const filled = below?.cells.filter(Boolean) ?? [];
  if (!below || filled.length < 2 || filled.some(isNumber) || !filled.every(isSize)) return undefined;
  const length = Math.max(header.cells.length, below.cells.length);
  const cells = Array.from({ length }, (_, index) => below.cells[index] || (header.cells[index] ?? ''));
  const isUnderName = header.cells.some(
    (title, index) => below.cells[index] && headingOf(title)?.meaning === 'Name',
  );
  return isUnderName ? undefined : { ...header, cells, width: Math.max(header.width ?? 0, length) };
}
