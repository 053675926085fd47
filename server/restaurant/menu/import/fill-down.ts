import { keyOf } from './cells.ts';
import type { Columns } from './columns.ts';
import type { FileLayout } from './contracts.ts';
import { ask } from './faults.ts';
import { headingOf } from './header.ts';
import type { Described, MenuRow } from './plan.ts';

type Meaning = 'Clear' | 'Above';

function filled(products: readonly MenuRow[]): MenuRow[] {
  let above = '';
  return products.map((product) => ({ ...product, Category: (above = product.Category || above) }));
}

/** Gives nothing when it could be either. */
function likelyMeaning(
  products: readonly MenuRow[],
  columns: Columns,
  menu: readonly Described[],
): Meaning | undefined {
  const written = products.filter(({ Category }) => Category).length;
  const empty = products.length - written;
  const isBeside = (columns.of('Category')[0]?.index ?? 0) < (columns.of('Name')[0]?.index ?? 0);
  const isHandMade = columns.all.some(
    ({ role, heading }) => !role && headingOf(heading)?.meaning === 'Price',
  );
  if ((empty < 2 || empty * 2 < written) && !(isBeside && isHandMade)) return 'Clear';

  // Where products have categories, an empty cell is how a file takes them off.
  const placed = menu.filter(({ Category }) => Category);
  const names = new Set(placed.map(({ Name }) => keyOf(Name)));
  const pairs = new Set(placed.map(({ Name, Category }) => `${keyOf(Name)}\n${keyOf(Category)}`));
  const clears = filled(products).some(
    ({ Name, Category }, index) =>
      !products[index]?.Category &&
      names.has(keyOf(Name)) &&
      !pairs.has(`${keyOf(Name)}\n${keyOf(Category)}`),
  );
  if (clears) return 'Clear';
  if (isBeside) return 'Above';
  const isLikeExport = columns.all.every(({ role }) => role);
  return !isLikeExport && written > 1 && empty >= written ? undefined : 'Clear';
}

/** People write a category once, beside the first of its dishes. Then no category comes twice, and the first row has one. */
export function fillDown(
  products: readonly MenuRow[],
  columns: Columns,
  menu: readonly Described[],
  layout: FileLayout,
  chosen?: Meaning,
): readonly MenuRow[] {
  const written = products.flatMap(({ Category }) => (Category ? keyOf(Category) : []));
  const gap = products.find(({ Category }) => Category === '');
  const isGrouped = Boolean(products[0]?.Category) && new Set(written).size === written.length;
  if (!gap || written.length === 0) return products;
  const answer = ask(layout, {
    Parameter: 'EmptyCategory',
    Text: `Row ${gap.row} has no category of its own. What does an empty category mean?`,
    Choices: [
      { Value: 'Above', Label: 'The same as the row above' },
      { Value: 'Clear', Label: 'No category' },
    ],
    Answer: chosen ?? (isGrouped ? likelyMeaning(products, columns, menu) : 'Clear'),
    IsGuess: isGrouped && !chosen,
  });
  return answer === 'Above' ? filled(products) : products;
}
