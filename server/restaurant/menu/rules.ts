import { nameKey } from '../text.ts';
import type { ProductRecord } from './records.ts';

// Stores return the same array until the menu changes, so a rush of tickets shares one index.
const indexes = new WeakMap<readonly ProductRecord[], Map<string, ProductRecord>>();

export const onMenu = (products: readonly ProductRecord[]): ProductRecord[] =>
  products.filter(({ IsDeleted }) => !IsDeleted);

/** Ignores case and outer spaces. Of two products with one name, the newer is meant. */
export function productNamed(products: readonly ProductRecord[], name: string): ProductRecord | undefined {
  let index = indexes.get(products);
  if (!index)
    indexes.set(
      products,
      (index = new Map(onMenu(products).map((product) => [nameKey(product.Name), product]))),
    );
  return index.get(nameKey(name));
}
