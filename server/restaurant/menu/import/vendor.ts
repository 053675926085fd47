import type { Column } from './columns.ts';
import type { Role } from './contracts.ts';
import { keyword } from './words/keyword.ts';
import { type Vendor, vendors } from './words/vendors.ts';

/** The columns whose headings are on a vendor's list, in the order of the list. */
export function columnsListed(list: string, titles: readonly string[]): number[] {
  const keywords = titles.map(keyword);
  const found = list.split(',').flatMap((heading) => {
    const pattern = new RegExp(`^${heading.split('*').map(keyword).join('.*')}$`);
    return keywords.flatMap((word, index) => (pattern.test(word) ? index : []));
  });
  return [...new Set(found)];
}

export function vendorOf(titles: readonly string[]): Vendor | undefined {
  const counts = vendors.map(
    ({ signs }) => signs.filter((sign) => columnsListed(sign, titles).length > 0).length,
  );
  const most = Math.max(...counts);
  return most >= 2 ? vendors[counts.indexOf(most)] : undefined;
}

/** The columns that a vendor's patterns of cells find. Nothing unless they find its Kind. */
export function rolesByCells({ cells = {} }: Vendor, columns: readonly Column[]): [number, Role][] {
  const found = (Object.entries(cells) as [Role, RegExp][]).flatMap(([role, pattern]) =>
    columns
      .filter(({ values }) => values.size > 0 && [...values].every((cell) => pattern.test(cell)))
      .map(({ index }): [number, Role] => [index, role]),
  );
  return found.some(([, role]) => role === 'Kind') ? found : [];
}

/** A vendor's columns with their roles, the best of each role first. */
export const vendorRoles = ({ columns }: Vendor, titles: readonly string[]): [number, Role][] =>
  (Object.entries(columns) as [Role, string][]).flatMap(([role, list]) =>
    columnsListed(list, titles).map((index): [number, Role] => [index, role]),
  );
