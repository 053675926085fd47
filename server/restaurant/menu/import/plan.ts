import type { Details, OptionGroup } from '../contracts.ts';
import { keyOf, writeList, writeOptionGroups } from './cells.ts';

export interface Described extends Details {
  readonly Name: string;
  readonly Category?: string;
  readonly Station?: string;
  readonly IsActive: boolean;
}

/** A group that a file's variations make. */
export interface Sizes {
  readonly Name: string;
  readonly Options: readonly { readonly Name: string; readonly IsSoldOut?: boolean }[];
}

/** What a file says of one product. What is absent stays as it is, and what is empty clears. */
export interface MenuRow extends Omit<Described, 'IsActive'> {
  readonly row: number;
  readonly IsActive?: boolean;
  /** These replace the groups of their names, and the product's other groups stay. */
  readonly sizes?: readonly Sizes[];
}

interface Match<Product> {
  readonly before?: Product;
  /** The earlier row with this name and category, when the menu has no further product to match. */
  readonly repeats?: number;
  /** When the menu has this name in several categories and the row does not say which: the products that it may mean. */
  readonly rivals?: readonly Product[];
}

export interface Step<Product> extends Omit<Match<Product>, 'rivals'> {
  /** It would change a product that it may not mean, or leave one unchanged that it may mean. */
  readonly isAmbiguous: boolean;
  readonly row: number;
  readonly outcome: 'Created' | 'Updated' | 'Unchanged';
  readonly after: Described;
}

/** Keeps the work linear when one name is on a great many products. */
const maxRivals = 20;

function groupBy<T>(things: readonly T[], textOf: (thing: T) => string | undefined): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const thing of things) {
    const key = keyOf(textOf(thing));
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(thing);
  }
  return groups;
}

/**
 * Matches the rows of one name with its products: by category, and what is left in order. If the menu has more of
 * them than the file, the newest are meant, as they are on a ticket.
 */
function matchNamesakes<P extends Described>(
  rows: readonly MenuRow[],
  products: readonly P[],
): Map<MenuRow, Match<P>> {
  const matches = new Map<MenuRow, Match<P>>();
  const byCategory = groupBy(products, ({ Category }) => Category);
  const earlier = new Map<MenuRow, number | undefined>();
  for (const [category, twins] of groupBy(rows, ({ Category }) => Category)) {
    const isStated = twins.every(({ Category }) => Category !== undefined);
    const candidates = isStated ? (byCategory.get(category)?.slice(-twins.length) ?? []) : [];
    for (const [index, row] of twins.entries()) {
      earlier.set(row, twins[index - 1]?.row);
      if (candidates[index]) matches.set(row, { before: candidates[index] });
    }
  }

  const taken = new Set([...matches.values()].map(({ before }) => before));
  const [rowsLeft, left] = [
    rows.filter((row) => !matches.has(row)),
    products.filter((product) => !taken.has(product)),
  ];
  const isAmbiguous = new Set(left.map(({ Category }) => keyOf(Category))).size > 1;
  // One more category for a name that has several is one more dish.
  const areNew = isAmbiguous && rowsLeft.length < left.length && rowsLeft.every(({ Category }) => Category);
  const candidates = areNew ? [] : left.slice(-rowsLeft.length);
  const passedOver = left.slice(0, -rowsLeft.length).slice(-maxRivals);
  for (const [index, row] of rowsLeft.entries()) {
    const before = candidates[index];
    const rivals = before && isAmbiguous ? [before, ...passedOver] : undefined;
    matches.set(row, before ? { before, rivals } : { repeats: earlier.get(row) });
  }
  return matches;
}

/** Spells a category or station as the menu does, so that "GRILL" in a file does not make a second Grill. */
function speller(menu: readonly Described[], field: 'Category' | 'Station') {
  const spellings = new Map(menu.map((product) => [keyOf(product[field]), product[field]]));
  return (row: MenuRow, before: Described | undefined): string | undefined => {
    const [written, old] = [row[field], before?.[field]];
    if (written === undefined || keyOf(written) === keyOf(old)) return old;
    if (written === '') return undefined;
    if (!spellings.has(keyOf(written))) spellings.set(keyOf(written), written);
    return spellings.get(keyOf(written));
  };
}

function withSizes(groups: readonly OptionGroup[] = [], sizes: readonly Sizes[] = []): OptionGroup[] {
  const old = groupBy(groups, ({ Name }) => Name);
  const made = new Map(
    sizes.map(({ Name, Options }) => {
      const [group] = old.get(keyOf(Name)) ?? [];
      const soldOut = new Set(
        group?.Options.flatMap((option) => (option.IsSoldOut ? keyOf(option.Name) : [])),
      );
      const options = Options.map((option) => ({
        Name: option.Name,
        IsSoldOut: option.IsSoldOut ?? soldOut.has(keyOf(option.Name)),
      }));
      return [keyOf(Name), { Name: group?.Name ?? Name, Min: 1, Max: 1, Options: options }];
    }),
  );
  const added = [...made].flatMap(([key, group]) => (old.has(key) ? [] : group));
  return [...added, ...groups.map((group) => made.get(keyOf(group.Name)) ?? group)];
}

/** The old value itself where the file writes it in the same way, so that a change can be told by identity. */
function updated<T extends { readonly length: number }>(
  written: T | undefined,
  old: T | undefined,
  write: (value?: T) => string,
): T | undefined {
  if (written === undefined || write(written) === write(old)) return old;
  return written.length > 0 ? written : undefined;
}

const isSame = (before: Described, after: Described): boolean =>
  (Object.keys(after) as (keyof Described)[]).every((field) => before[field] === after[field]);

/** What importing `rows` would do, row by row. */
export function planImport<P extends Described>(menu: readonly P[], rows: readonly MenuRow[]): Step<P>[] {
  const existing = groupBy(menu, ({ Name }) => Name);
  const matches = new Map(
    [...groupBy(rows, ({ Name }) => Name)].flatMap(([key, namesakes]) => [
      ...matchNamesakes(namesakes, existing.get(key) ?? []),
    ]),
  );
  const [categoryOf, stationOf] = [speller(menu, 'Category'), speller(menu, 'Station')];

  function applied(row: MenuRow, before: P | undefined): Described {
    const groups = withSizes(row.OptionGroups ?? before?.OptionGroups, row.sizes);
    return {
      Name: before?.Name ?? row.Name,
      Category: categoryOf(row, before),
      Station: stationOf(row, before),
      IsActive: row.IsActive ?? before?.IsActive ?? true,
      OptionGroups: updated(groups, before?.OptionGroups, writeOptionGroups),
      Allergens: updated(row.Allergens, before?.Allergens, writeList),
      KitchenName: updated(row.KitchenName, before?.KitchenName, (name = '') => writeList([name])),
      Aliases: updated(row.Aliases, before?.Aliases, writeList),
    };
  }

  return rows.map((row) => {
    const { before, repeats, rivals = [] } = matches.get(row) ?? {};
    const after = applied(row, before);
    return {
      row: row.row,
      outcome: before ? (isSame(before, after) ? 'Unchanged' : 'Updated') : 'Created',
      before,
      after,
      repeats,
      isAmbiguous: rivals.some((rival) => !isSame(rival, applied(row, rival))),
    };
  });
}
