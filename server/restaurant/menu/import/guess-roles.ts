import { availability } from './availability.ts';
import { isNumber } from './cells.ts';
import { isPriced, isText, isTicked, share } from './column-shapes.ts';
import type { Column } from './columns.ts';
import type { Role } from './contracts.ts';
import type { Row } from './files/table.ts';
import { headingOf, meaningsOf, ranks } from './header.ts';
import { makesVariations, optionPairs, sizeColumns } from './size-columns.ts';
import { keyword } from './words/keyword.ts';
import {
  allergens,
  available,
  modifiers,
  notCategories,
  onlyCells,
  sections,
  unavailable,
} from './words/values.ts';

function isAvailability(column: Column, rank: number): boolean {
  const mayCount = rank < ranks.loose;
  const read = availability(column.values, { isInverted: false, mayCount });
  // A shop that counts no stock writes 0 throughout.
  const isFlag = column.values.has('1') && share(column, (cell) => /^(0|1|86)$/.test(cell)) === 1;
  if (!mayCount && !isFlag && share(column, isNumber) > 0) return false;
  return share(column, (cell) => read(cell) !== undefined) >= 0.5;
}

/** A synonym gets a role only if its cells bear it out: "Item" may be a number, and "Available" a time of day. */
const suits: Partial<Record<Role, (column: Column, rank: number) => boolean>> = {
  Name: (column) => share(column, isNumber) < 0.8,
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
function nameColumn(columns: readonly Column[], rows: readonly Row[]): Column | undefined {
  const candidates = candidatesFor('Name', columns);
  const most = Math.max(
    0,
    ...candidates.map(({ column, rank }) => (rank < ranks.loose ? column.values.size : 0)),
  );
  const found = candidates.find(
    ({ column: { values, count }, rank }) =>
      values.size * (rank === ranks.exact && values.size * 2 > count ? 10 : 2) > most || most === 0,
  );
  if (found) return found.column;
  const [only, ...others] = unknownTexts(columns);
  // With categories between the dishes, a further column of text describes them.
  const hasSections = rows.some(
    ({ cells }) => only && cells.length === only.index + 1 && sections.has(keyword(cells[only.index] ?? '')),
  );
  return others.length === 0 || (hasSections && others.every(({ count }) => only && count < only.count))
    ? only
    : undefined;
}

const unknownTexts = (columns: readonly Column[]): Column[] =>
  columns.filter((column) => !column.role && !headingOf(column.heading) && isText(column));

/** Under no known heading, words such as Starters show the categories, and so leave one column for the names. */
function sectionColumn(columns: readonly Column[], rows: readonly Row[]): Column | undefined {
  const isSection = (cell = ''): boolean => sections.has(keyword(cell));
  const texts = unknownTexts(columns);
  const [found, ...others] = texts.filter((column) => share(column, isSection) >= 0.5);
  if (!found || others.length > 0 || texts.length !== 2 || rows.length < 2) return undefined;
  // Otherwise the first row may be a header in a language that is not known.
  const { cells = [] } = rows[0] ?? {};
  return found.heading || isSection(cells[found.index]) || cells.some(isNumber) ? found : undefined;
}

/** A heading such as Leverbaar is the very word that other files have in their cells. */
function statusRole(column: Column): Role | undefined {
  if (column.role || column.values.size === 0 || headingOf(column.heading)) return undefined;
  const word = keyword(column.heading);
  if (!onlyCells.has(word) && isTicked(column)) {
    if (available.has(word)) return 'Status';
    if (unavailable.has(word)) return 'SoldOut';
  }
  const isAmong = (list: ReadonlySet<string>): number =>
    share(column, (cell) => list.has(keyword(cell)) && !onlyCells.has(keyword(cell)));
  return isAmong(unavailable) > 0 && isAmong(unavailable) + isAmong(available) > 0.99 ? 'Status' : undefined;
}

const isKind = (column: Column): boolean =>
  !column.role &&
  share(column, (cell) => notCategories.has(keyword(cell)) || modifiers.has(keyword(cell))) === 1 &&
  share(column, (cell) => notCategories.has(keyword(cell)) && modifiers.has(keyword(cell))) > 0;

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
export function guessRoles(columns: readonly Column[], rows: readonly Row[], isExport: boolean): void {
  const isTaken = (role: Role): boolean => columns.some((column) => column.role === role);
  const give = (role: Role, chosen: readonly (Column | undefined)[]): void =>
    chosen.forEach((column) => column && (column.role = role));
  const best = (role: Role): void => {
    if (!isTaken(role)) give(role, [candidatesFor(role, columns)[0]?.column]);
  };

  if (!isTaken('Name') && !isTaken('Category') && !nameColumn(columns, rows))
    give('Category', [sectionColumn(columns, rows)]);
  if (!isTaken('Name')) give('Name', [nameColumn(columns, rows)]);
  for (const role of ['Category', 'Station', 'Allergens', 'KitchenName', 'Aliases', 'OptionGroups'] as const)
    best(role);
  const pairs = isTaken('OptionValue') ? [] : optionPairs(columns);
  if (pairs.some(([, value]) => isTaken('Parent') || makesVariations(value, columns, rows)))
    for (const [name, value] of pairs) [name.role, value.role] = ['OptionName', 'OptionValue'];
  if (isExport) return;

  give('Kind', columns.filter(isKind));
  for (const role of ['Status', 'SoldOut'] as const)
    give(
      role,
      candidatesFor(role, columns).map(({ column }) => column),
    );
  for (const column of columns) column.role ??= statusRole(column);
  // A till with several sites has a column for each, as in "Available [Harbour]".
  give(
    'AvailableAt',
    columns.filter(({ role, heading }) => role === 'Status' && /\s\[.+\]$/.test(heading)),
  );
  if (!isTaken('SizePrice')) give('SizePrice', sizeColumns(columns));
  give('Allergen', allergenColumns(columns));
  if (!isTaken('Size'))
    give('Size', [
      candidatesFor('Size', columns).find(({ column }) => makesVariations(column, columns, rows))?.column,
    ]);
}
