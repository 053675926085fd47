import { fold } from '../../text.ts';
import type { DishCount } from '../contracts/board.ts';
import type { LineRecord } from '../records.ts';

const maxInt = 2 ** 31 - 1;

interface Count {
  /** The first that was counted, which gives the spelling. */
  readonly line: LineRecord;
  quantity: number;
}

const mostFirst = <T extends Count>(counts: Iterable<T>): T[] =>
  [...counts].sort((a, b) => b.quantity - a.quantity);

/** Counts what is still to be made, by dish and by modifiers. */
export class AllDay {
  private readonly dishes = new Map<number | string, Count & { variants: Map<string, Count> }>();

  add(line: LineRecord): void {
    const key = line.ProductId ?? fold(line.Name);
    let dish = this.dishes.get(key);
    if (!dish) this.dishes.set(key, (dish = { line, quantity: 0, variants: new Map() }));
    dish.quantity += line.Quantity;

    const modifiers = line.Modifiers?.map(fold).sort().join('\n') ?? '';
    let variant = dish.variants.get(modifiers);
    if (!variant) dish.variants.set(modifiers, (variant = { line, quantity: 0 }));
    variant.quantity += line.Quantity;
  }

  /** Most wanted first. */
  counts(): DishCount[] {
    return mostFirst(this.dishes.values()).map(({ line, quantity, variants }) => ({
      Name: line.Name,
      Quantity: Math.min(quantity, maxInt),
      KitchenName: line.KitchenName,
      Variants:
        variants.size === 1 && variants.has('')
          ? undefined
          : mostFirst(variants.values()).map((variant) => ({
              Modifiers: variant.line.Modifiers ?? [],
              Quantity: Math.min(variant.quantity, maxInt),
            })),
    }));
  }
}
