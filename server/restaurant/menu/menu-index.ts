import { Mirror } from '../../store/mirror.ts';
import type { Store } from '../../store/store.ts';
import { type ProductRecord, products } from './records.ts';
import { lookups } from './rules.ts';

/** The products on the menu, by the keys that `keysOf` gives for each. */
class Index {
  private readonly byKey = new Map<string, Set<ProductRecord>>();

  constructor(private readonly keysOf: (product: ProductRecord) => string[]) {}

  get keys(): string[] {
    return [...this.byKey.keys()];
  }

  add(product: ProductRecord): void {
    for (const key of this.keysOf(product))
      this.byKey.set(key, (this.byKey.get(key) ?? new Set()).add(product));
  }

  remove(product: ProductRecord): void {
    for (const key of this.keysOf(product)) {
      const holders = this.byKey.get(key);
      holders?.delete(product);
      if (holders?.size === 0) this.byKey.delete(key);
    }
  }

  newest(key: string): ProductRecord | undefined {
    const holders = this.byKey.get(key);
    return holders && [...holders].reduce((a, b) => (a.Id > b.Id ? a : b));
  }
}

/** Finds products in a time that does not depend on the size of the menu. It follows each change as it is committed. */
export class MenuIndex {
  private readonly listed = new Map<number, ProductRecord>();
  /** Each is built when it is first needed, since most tills send exact names. */
  private readonly indexes = new Map<object | string, Index>();

  constructor(private readonly mirror: Mirror<ProductRecord>) {
    mirror.onChange((id) => {
      if (id !== undefined) return this.update(id);
      this.listed.clear();
      this.indexes.clear();
      for (const { Id } of mirror.all()) this.update(Id);
    });
  }

  /** Also one that was deleted, since old orders go on showing it. */
  get(id: number): ProductRecord | undefined {
    return this.mirror.get(id);
  }

  /** The product that a till's line means. Of two that fit equally well, the newer is meant. */
  named(line: string): ProductRecord | undefined {
    for (const lookup of lookups) {
      const { texts, key } = lookup;
      const wanted = key(line);
      const product = wanted && this.index(lookup, (each) => texts(each).map(key)).newest(wanted);
      if (product) return product;
    }
    return undefined;
  }

  /** Each spelling of a station that makes something on the menu. */
  get stations(): string[] {
    return this.index('stations', ({ Station }) => (Station ? [Station] : [])).keys;
  }

  private index(name: object | string, keysOf: (product: ProductRecord) => string[]): Index {
    let index = this.indexes.get(name);
    if (index) return index;
    this.indexes.set(name, (index = new Index(keysOf)));
    for (const product of this.listed.values()) index.add(product);
    return index;
  }

  private update(id: number): void {
    const [before, stored] = [this.listed.get(id), this.mirror.get(id)];
    const after = stored?.IsDeleted ? undefined : stored;
    if (after) this.listed.set(id, after);
    else this.listed.delete(id);
    for (const index of this.indexes.values()) {
      if (before) index.remove(before);
      if (after) index.add(after);
    }
  }
}

const byStore = new WeakMap<Store, { mirror: Mirror<ProductRecord>; menu: MenuIndex }>();

/** The menu with all that any host committed before the call. It lacks what an open transaction has written. */
export async function menuOf(store: Store): Promise<MenuIndex> {
  let known = byStore.get(store);
  if (!known) {
    const mirror = new Mirror(store, products);
    byStore.set(store, (known = { mirror, menu: new MenuIndex(mirror) }));
  }
  await known.mirror.refresh();
  return known.menu;
}
