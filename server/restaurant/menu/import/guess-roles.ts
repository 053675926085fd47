import { availability, yesOrNo } from './availability.ts';
import { isNumber } from './cells.ts';
import type { Column } from './columns.ts';
import type { Role } from './contracts.ts';
import { headingOf, meaningsOf, ranks } from './header.ts';
import { headings } from './words/headings.ts';
import { keyword } from './words/keyword.ts';
import { allergens, notCategories, sizes } from './words/values.ts';

function share({ values }: Column, holds: (cell: string) => boolean): number {
  const sample = [...values].slice(0, 200);
  return sample.filter(holds).length / Math.max(sample.length, 1);
}

const isText = (column: Column): boolean => column.values.size > 0 && share(column, isNumber) < 0.5;

const isPriced = (column: Column): boolean =>
  share(column, (cell) => isNumber(cell) || !/[\p{L}\p{N}]{2}/u.test(cell)) > 0.6 &&
  share(column, isNumber) > 0;

function isTicked(column: Column): boolean {
  const answerOf = yesOrNo(column.values);
  return share(column, (cell) => answerOf(cell) !== undefined) >= 0.5;
}

function isAvailability(column: Column, rank: number): boolean {
  const mayCount = rank < ranks.loose;
  const read = availability(column.values, { isInverted: false, mayCount });
  // A shop that counts no stock writes 0 throughout.
  if (!mayCount && share(column, isNumber) > 0) return false;
  return share(column, (cell) => read(cell) !== undefined) >= 0.5;
}

/** A synonym gets a role only if its cells bear it out: "Item" may be a number, and "Available" a time of day. */
const suits: Partial<Record<Role, (column: Column, rank: number) => boolean>> = {
  Name: (column) => column.values.size === 0 || isText(column),
  Category: (column, rank) =>
    isText(column) &&
    (rank < ranks.loose || !isTicked(column)) &&
    share(column, (cell) => notCategories.has(keyword(cell))) < 0.5,
  Station: (column) => column.values.size > 0 && !isTicked(column),
  Status: isAvailability,
  SoldOut: (column) => isAvailability(column, ranks.synonym),
  // Single letters are allergen codes, and yes or no names no allergen.
  Allergens: (column) => share(column, (cell) => /^(yes|no|true|false)$/i.test(cell)) < 1,
  Size: (column) => column.values.size > 1 && !isPriced(column),
};

function candidatesFor(role: Role, columns: readonly Column[]): { column: Column; rank: number }[] {
  return columns
    .flatMap((column) => {
      const rank = meaningsOf(column.heading).find(({ meaning }) => meaning === role)?.rank;
      if (column.role || rank === undefined) return [];
      return rank === ranks.exact || (suits[role]?.(column, rank) ?? true) ? { column, rank } : [];
    })
    .sort((a, b) => a.rank - b.rank);
}

/** Of "Menu name" and "Item name", the one that names the dishes has many more different cells. */
function nameColumn(columns: readonly Column[]): Column | undefined {
  const candidates = candidatesFor('Name', columns);
  const most = Math.max(
    0,
    ...candidates.map(({ column, rank }) => (rank < ranks.loose ? column.values.size : 0)),
  );
  const found = candidates.find(
    ({ column, rank }) => column.values.size * (rank === ranks.exact ? 10 : 2) > most || most === 0,
  );
  if (found) return found.column;
  const [only, ...others] = columns.filter(
    (column) => !column.role && !headingOf(column.heading) && isText(column),
  );
  return others.length === 0 ? only : undefined;
}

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
  /^(?:[ø⌀] ?)?[\d½¼][\d.,/]* ?(?:"|”|″|''|cm|in|inch|oz|ml|cl|dl|l|g|kg|pcs?|pieces?|stk|stück)\.?$|^0[.,]\d+$/i;

function isSize({ heading }: Column): boolean {
  const size = sizeIn(heading);
  const [first = ''] = size.split(/[\s(]/);
  return measure.test(size) || sizes.has(keyword(size)) || (/\d/.test(size) && sizes.has(keyword(first)));
}

/** Prices under Small and Large, and under whatever unknown word stands beside those. */
function sizeColumns(columns: readonly Column[]): Column[] {
  const priced = columns.filter((column) => !column.role && column.heading && isPriced(column));
  const known = new Set(
    columns
      .filter(
        (column) =>
          !column.role &&
          isSize(column) &&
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

export const allergenIn = (heading: string): string => heading.replace(/^(contains|has)[\s_]*|\?$/gi, '');

/** An allergen chart has a column of ticks for each. */
function allergenColumns(columns: readonly Column[]): Column[] {
  const found = columns.filter(
    (column) =>
      !column.role &&
      allergens.has(keyword(allergenIn(column.heading))) &&
      (column.values.size === 0 || isTicked(column)),
  );
  return found.length > 1 || found.some(({ heading }) => allergenIn(heading) !== heading) ? found : [];
}

/** Gives roles to the columns that have none yet. A till's export has said all there is about its sizes and status. */
export function guessRoles(columns: readonly Column[], isExport: boolean): void {
  const isTaken = (role: Role): boolean => columns.some((column) => column.role === role);
  const give = (role: Role, chosen: readonly (Column | undefined)[]): void =>
    chosen.forEach((column) => column && (column.role = role));
  const best = (role: Role): void => {
    if (!isTaken(role)) give(role, [candidatesFor(role, columns)[0]?.column]);
  };

  if (!isTaken('Name')) give('Name', [nameColumn(columns)]);
  for (const role of ['Category', 'Station', 'Allergens', 'KitchenName', 'Aliases', 'OptionGroups'] as const)
    best(role);
  if (isExport) return;
  for (const role of ['Status', 'SoldOut'] as const)
    give(
      role,
      candidatesFor(role, columns).map(({ column }) => column),
    );
  if (!isTaken('SizePrice')) give('SizePrice', sizeColumns(columns));
  give('Allergen', allergenColumns(columns));

  // Where no name comes twice, a size only describes its dish.
  const names = columns.find(({ role }) => role === 'Name');
  const size = candidatesFor('Size', columns)[0]?.column;
  if (names && size && !isTaken('Size') && (names.values.size < names.count || names.count < size.count))
    size.role = 'Size';
}
