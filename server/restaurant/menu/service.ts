import { found, refuseInvalid } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { RequestOf } from '../../schema/message.ts';
import type { Transaction } from '../../store/store.ts';
import { checkVersion, isActive, link, toStatus, updatedText } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import type { Complete } from '../dish.ts';
import { pageLinks, rangeOf } from '../paging.ts';
import { nameKey } from '../text.ts';
import {
  CreateProduct,
  DeleteProduct,
  DeleteProducts,
  GetProduct,
  GetProducts,
  type OptionGroup,
  type ProductResponse,
  SetSoldOut,
  UpdateProduct,
  UpdateProducts,
} from './contracts.ts';
import { type ProductRecord, products } from './records.ts';
import { detailsOf, onMenu } from './rules.ts';

export const toProductResponse = (product: ProductRecord): Complete<ProductResponse> => ({
  Id: product.Id,
  Name: product.Name,
  Status: toStatus(product.IsActive),
  Links: [link('self', `products/${product.Id}`)],
  Version: product.Version,
  Category: product.Category,
  Station: product.Station,
  ...detailsOf(product),
});

const existing = (product: ProductRecord | undefined): ProductRecord =>
  found(product?.IsDeleted ? undefined : product);

function updatedList<T>(sent: T[] | undefined, old: T[] | undefined): T[] | undefined {
  if (!sent) return old;
  return sent.length > 0 ? sent : undefined;
}

const tidyTexts = (texts: readonly string[] | undefined): string[] | undefined =>
  texts && [...new Set(texts.map((text) => text.trim()))];

// A .NET client sends 0 for a Max that it never set.
const tidyGroup = ({ Name, Min, Max, Options }: OptionGroup): OptionGroup => ({
  Name: Name.trim(),
  Min,
  Max: Max || undefined,
  Options: Options.map((option) => ({ ...option, Name: option.Name.trim() })),
});

const toRecord = (
  id: number,
  request: RequestOf<typeof CreateProduct>,
  old?: ProductRecord,
): Complete<ProductRecord> => ({
  Id: id,
  Version: (old?.Version ?? 0) + 1,
  Name: request.Name,
  IsActive: isActive(request.Status),
  Category: updatedText(request.Category, old?.Category),
  Station: updatedText(request.Station, old?.Station),
  IsDeleted: false,
  OptionGroups: updatedList(request.OptionGroups?.map(tidyGroup), old?.OptionGroups),
  Allergens: updatedList(tidyTexts(request.Allergens), old?.Allergens),
  KitchenName: updatedText(request.KitchenName, old?.KitchenName),
  Aliases: updatedList(tidyTexts(request.Aliases), old?.Aliases),
});

/** Changes part of a product. One that is so already keeps its version. */
async function change(
  tx: Transaction,
  id: number,
  changesOf: (old: ProductRecord) => Partial<ProductRecord>,
): Promise<ProductRecord> {
  const old = existing(await tx.of(products).get(id));
  const changes = changesOf(old);
  const fields = Object.keys(changes) as (keyof ProductRecord)[];
  if (fields.every((field) => JSON.stringify(changes[field]) === JSON.stringify(old[field]))) return old;
  const product = { ...old, ...changes, Version: old.Version + 1 };
  await tx.of(products).put(product);
  return product;
}

function withOptionSoldOut(
  groups: readonly OptionGroup[] = [],
  { Option = '', Group, IsSoldOut }: RequestOf<typeof SetSoldOut>,
): OptionGroup[] {
  const meant = groups
    .filter(({ Name }) => !Group || nameKey(Name) === nameKey(Group))
    .flatMap(({ Options }) => Options.filter(({ Name }) => nameKey(Name) === nameKey(Option)));
  if (meant.length === 0) {
    const Message = `The product has no option '${Option}'${Group ? ` in the group '${Group}'` : ''}.`;
    refuseInvalid([{ ErrorCode: 'UnknownOption', FieldName: 'Option', Message }]);
  }
  return groups.map((group) => ({
    ...group,
    Options: group.Options.map((option) => (meant.includes(option) ? { ...option, IsSoldOut } : option)),
  }));
}

export const productService: Service<Dependencies> = ({ store }) => [
  handle(GetProducts, async (request) => {
    const menu = onMenu(await store.of(products).allCached());
    const range = rangeOf(request);
    return {
      Products: (range ? menu.slice(range.offset, range.offset + range.limit) : menu).map(toProductResponse),
      Links: range ? pageLinks('products', request, menu.length) : [],
    };
  }),

  handle(GetProduct, async ({ Id }) => toProductResponse(existing(await store.of(products).get(Id)))),

  handle(CreateProduct, async (request, call) => {
    const tx = await call.transaction(store);
    const product = toRecord(await tx.counters.next(products.counter), request);
    await tx.of(products).put(product);
    return toProductResponse(product);
  }),

  handle(UpdateProduct, async (request, call) => {
    const tx = await call.transaction(store);
    const old = existing(await tx.of(products).get(request.Id));
    checkVersion(old, request.Version);
    const product = toRecord(old.Id, request, old);
    await tx.of(products).put(product);
    return toProductResponse(product);
  }),

  handle(DeleteProduct, async ({ Id, Version }, call) => {
    const tx = await call.transaction(store);
    const product = existing(await tx.of(products).get(Id));
    checkVersion(product, Version);
    await tx.of(products).put({ ...product, Version: product.Version + 1, IsDeleted: true });
  }),

  handle(SetSoldOut, async (request, call) => {
    const product = await change(await call.transaction(store), request.Id, ({ OptionGroups }) =>
      request.Option || request.Group
        ? { OptionGroups: withOptionSoldOut(OptionGroups, request) }
        : { IsActive: !request.IsSoldOut },
    );
    return toProductResponse(product);
  }),

  handle(UpdateProducts, async ({ Ids, Status, Category, Station }, call) => {
    const tx = await call.transaction(store);
    for (const id of Ids) {
      await change(tx, id, (old) => ({
        IsActive: Status ? isActive(Status) : old.IsActive,
        Category: updatedText(Category, old.Category),
        Station: updatedText(Station, old.Station),
      }));
    }
  }),

  handle(DeleteProducts, async ({ Ids }, call) => {
    const tx = await call.transaction(store);
    for (const id of new Set(Ids)) await change(tx, id, () => ({ IsDeleted: true }));
  }),
];
