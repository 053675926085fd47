import { fold } from '../text.ts';
import { updatedWishes, type Wishes } from '../updates.ts';
import type { OrderItem } from './contracts.ts';
import type { ItemRecord, Portion } from './records.ts';
import {
  isSameDish,
  modifiersKey,
  progressOf,
  quantityOf,
  type TicketsById,
  withPortion,
} from './rules/portions.ts';

// Works out which of an order's stored items the items of a PUT mean: by id where that is usable, else by product.

/** Its Id is 0 if it needs a new one. */
type Matched = ItemRecord & { Portions: Portion[] };

/** One for each field of a dish. In a sent item, a field that was left out has none. */
type Keys = readonly (string | undefined)[];

const keysOf = ({ Notes, Modifiers, Course, Seat, IsHeld }: Wishes): Keys => [
  Notes && fold(Notes),
  Modifiers && modifiersKey(updatedWishes({ Modifiers }).Modifiers),
  ...[Course, Seat, IsHeld].map((value) => (value === undefined ? undefined : String(value || ''))),
];

/** A portion of a stored item, or its unsent rest. `Quantity` is what no sent item has taken yet. */
interface Lot {
  readonly item: ItemRecord;
  readonly keys: Keys;
  readonly portion?: Portion;
  readonly progress: number;
  Quantity: number;
}

/** A sent item. `Quantity` is what it has yet to find among the stored ones. */
interface Demand {
  readonly sent: OrderItem;
  readonly keys: Keys;
  readonly named?: ItemRecord;
  /** Several if it stands for stored items that differ in a field which it left out. */
  readonly items: Matched[];
  Quantity: number;
}

/** Furthest along first, so that what is left over, and struck, is the least likely to be on the stove. */
function lotsOf(items: readonly ItemRecord[], tickets: TicketsById): Lot[] {
  const lots = items.flatMap((item): Lot[] => {
    // A till that never heard of the firing goes on sending the hold, so that is not compared.
    const keys = keysOf(item).slice(0, item.WasFired ? -1 : undefined);
    const sent = (item.Portions ?? []).map((portion) => {
      return { item, keys, portion, progress: progressOf(portion, tickets), Quantity: portion.Quantity };
    });
    return [...sent, { item, keys, progress: -1, Quantity: item.Quantity - quantityOf(item.Portions) }];
  });
  return lots
    .filter(({ Quantity }) => Quantity > 0)
    .sort((a, b) => b.progress - a.progress || (a.portion?.TicketId ?? 0) - (b.portion?.TicketId ?? 0));
}

type Likeness = (demand: Demand, lot: Lot) => boolean;

const isEqual: Likeness = ({ keys }, lot) => lot.keys.every((key = '', at) => key === (keys[at] ?? ''));
const isCompatible: Likeness = ({ keys }, lot) => lot.keys.every((key = '', at) => key === (keys[at] ?? key));
const isAnything: Likeness = () => true;

/** The stored item that each sent one names. A till's own ids may overlap the host's, so the set that fits better counts. */
function namedItems(sent: readonly OrderItem[], stored: readonly ItemRecord[]): (ItemRecord | undefined)[] {
  const namedBy = (idOf: (item: ItemRecord) => number): (ItemRecord | undefined)[] =>
    sent.map(({ Id, Product }) => stored.find((item) => idOf(item) === Id && item.ProductId === Product.Id));
  const fitOf = (named: readonly (ItemRecord | undefined)[]): number =>
    sent.reduce((fit, one, at) => {
      const item = named[at];
      if (!item) return fit;
      return (
        fit +
        4 +
        2 * Number(isSameDish(updatedWishes(one, item), item)) +
        Number(one.Quantity === item.Quantity)
      );
    }, 0);
  const [byHost, byTill] = [namedBy(({ Id }) => Id), namedBy(({ Id, ChosenId }) => ChosenId ?? Id)];
  const [best, other] = fitOf(byTill) > fitOf(byHost) ? [byTill, byHost] : [byHost, byTill];
  return best.map((item, at) => item ?? (best.includes(other[at]) ? undefined : other[at]));
}

function give(demand: Demand, lot: Lot): void {
  const Quantity = Math.min(demand.Quantity, lot.Quantity);
  if (Quantity === 0) return;
  const wishes = { ...updatedWishes(demand.sent, lot.item), ...(lot.item.WasFired && { IsHeld: undefined }) };
  let item = demand.items.find((other) => isSameDish(other, wishes));
  if (!item) demand.items.push((item = { ...lot.item, ...wishes, Quantity: 0, Portions: [] }));
  item.Quantity += Quantity;
  if (lot.portion) item.Portions = withPortion(item.Portions, { ...lot.portion, Quantity });
  demand.Quantity -= Quantity;
  lot.Quantity -= Quantity;
}

/** An item that grew by all of a like item which is no longer listed is the two of them, put on one row. */
function absorbUnlisted(demand: Demand, unlisted: readonly ItemRecord[], lots: readonly Lot[]): void {
  const { sent, named } = demand;
  for (const item of unlisted) {
    if (!named || item.ProductId !== named.ProductId || item.Quantity > demand.Quantity) continue;
    if (item.ChosenId === sent.Id || isSameDish(item, named))
      for (const lot of lots) if (lot.item === item) give(demand, lot);
  }
}

/** Pairs rows of the same quantity, unless that would leave food over that is further along. */
function matchWholeItems(demands: readonly Demand[], lots: readonly Lot[], isLike: Likeness): void {
  for (const demand of demands) {
    const like = lots.filter((lot) => lot.Quantity > 0 && isLike(demand, lot));
    const first = like.find(({ item }) => item.Quantity === demand.Quantity);
    if (!first) continue;
    const own = like.filter(({ item }) => item === first.item);
    const least = own.at(-1)?.progress ?? 0;
    const further = like.filter(({ item, progress }) => item !== first.item && progress > least);
    const others = demands.filter((other) => other !== demand && isLike(other, first));
    if (quantityOf(further) <= quantityOf(others)) for (const lot of own) give(demand, lot);
  }
}

function matchByProduct(demands: readonly Demand[], lots: readonly Lot[]): void {
  for (const isLike of [isEqual, isCompatible, isAnything]) {
    matchWholeItems(demands, lots, isLike);
    for (const demand of demands) for (const lot of lots) if (isLike(demand, lot)) give(demand, lot);
  }
}

/** An id that was sent is kept. An item without one keeps that of the stored item, if no other has it. */
function itemsOf({ sent, items, Quantity }: Demand, usedIds: Set<number>): Matched[] {
  const [first = { Id: 0, ProductId: sent.Product.Id, ...updatedWishes(sent), Quantity: 0, Portions: [] }] =
    items;
  return [{ ...first, Quantity: first.Quantity + Quantity }, ...items.slice(1)].map((item, at) => {
    const Id = (at === 0 && sent.Id) || (usedIds.has(item.Id) ? 0 : item.Id);
    usedIds.add(Id);
    return { ...item, Id, ChosenId: (at > 0 && sent.Id) || (Id === item.Id ? item.ChosenId : undefined) };
  });
}

/** The order's new items, each with the portions that the kitchen already has of it. A new one has the Id 0. */
export function matchItems(
  sent: readonly OrderItem[],
  stored: readonly ItemRecord[],
  tickets: TicketsById,
): ItemRecord[] {
  const lots = lotsOf(stored, tickets);
  const named = namedItems(sent, stored);
  const demands = sent.map(
    (item, at): Demand => ({
      sent: item,
      keys: keysOf(item),
      named: named[at],
      items: [],
      Quantity: item.Quantity,
    }),
  );

  for (const demand of demands) for (const lot of lots) if (lot.item === demand.named) give(demand, lot);
  // A renumbered item is more likely to be an old one than an item that has no id at all.
  const unnamed = demands
    .filter((demand) => !demand.named)
    .sort((a, b) => Number(!a.sent.Id) - Number(!b.sent.Id));
  for (const productId of new Set(unnamed.map((demand) => demand.sent.Product.Id)))
    matchByProduct(
      unnamed.filter((demand) => demand.sent.Product.Id === productId),
      lots.filter(({ item }) => item.ProductId === productId),
    );
  const unlisted = stored.filter((item) => !named.includes(item));
  for (const demand of demands) absorbUnlisted(demand, unlisted, lots);

  const usedIds = new Set(sent.map(({ Id }) => Id));
  return demands.flatMap((demand) => itemsOf(demand, usedIds));
}
