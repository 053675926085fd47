import { toStatus } from '../../conventions.ts';
import { writeAllergens, writeCell, writeList, writeOptionGroups } from './cells.ts';
import type { Described } from './plan.ts';

const columns: Record<
  Exclude<keyof Described, 'IsActive'> | 'Status',
  (product: Described) => string | undefined
> = {
  Name: ({ Name }) => Name,
  Category: ({ Category }) => Category,
  Station: ({ Station }) => Station,
  Status: ({ IsActive }) => toStatus(IsActive).Name,
  KitchenName: ({ KitchenName }) => KitchenName,
  Aliases: ({ Aliases }) => writeList(Aliases),
  Allergens: ({ Allergens }) => writeAllergens(Allergens),
  OptionGroups: ({ OptionGroups }) => writeOptionGroups(OptionGroups),
};

const basicColumns = 4;

/** Programs rely on the four basic columns, so the others come only for a menu that uses one of them. */
export function writeMenu(menu: readonly Described[]): string {
  const rows = menu.map((product) => Object.values(columns).map((textOf) => writeCell(textOf(product))));
  const width = rows.some((cells) => cells.slice(basicColumns).some(Boolean)) ? undefined : basicColumns;
  // Without the byte order mark, Excel would read UTF-8 as its local code page.
  return `\ufeff${[Object.keys(columns), ...rows].map((cells) => `${cells.slice(0, width).join(',')}\r\n`).join('')}`;
}
