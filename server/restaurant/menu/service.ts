import { found } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { RequestOf } from '../../schema/message.ts';
import { checkVersion, isActive, link, toStatus, updatedText } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import { pageLinks, rangeOf } from '../paging.ts';
import type { ProductRecord } from '../records.ts';
import {
  CreateProduct,
  DeleteProduct,
  GetProduct,
  GetProducts,
  type ProductResponse,
  UpdateProduct,
} from './contracts.ts';
import { onMenu } from './rules.ts';

export const toProductResponse = (product: ProductRecord): ProductResponse => ({
  Id: product.id,
  Name: product.name,
  Status: toStatus(product.active),
  Links: [link('self', `products/${product.id}`)],
  Version: product.version,
  Category: product.category,
  Station: product.station,
});

const existing = (product: ProductRecord | undefined): ProductRecord =>
  found(product?.deleted ? undefined : product);

const toRecord = (
  id: number,
  request: RequestOf<typeof CreateProduct>,
  old?: ProductRecord,
): ProductRecord => ({
  id,
  version: (old?.version ?? 0) + 1,
  name: request.Name,
  active: isActive(request.Status),
  category: updatedText(request.Category, old?.category),
  station: updatedText(request.Station, old?.station),
  deleted: false,
});

export const productService: Service<Dependencies> = ({ store }) => [
  handle(GetProducts, async (request) => {
    const menu = onMenu(await store.products.all());
    const range = rangeOf(request);
    return {
      Products: (range ? menu.slice(range.offset, range.offset + range.limit) : menu).map(toProductResponse),
      Links: range ? pageLinks('products', request, menu.length) : [],
    };
  }),

  handle(GetProduct, async ({ Id }) => toProductResponse(existing(await store.products.get(Id)))),

  handle(CreateProduct, async (request, call) => {
    const tx = await call.transaction(store);
    const product = toRecord(await tx.counters.next('product'), request);
    await tx.products.put(product);
    return toProductResponse(product);
  }),

  handle(UpdateProduct, async (request, call) => {
    const tx = await call.transaction(store);
    const old = existing(await tx.products.get(request.Id));
    checkVersion(old, request.Version);
    const product = toRecord(old.id, request, old);
    await tx.products.put(product);
    return toProductResponse(product);
  }),

  handle(DeleteProduct, async ({ Id, Version }, call) => {
    const tx = await call.transaction(store);
    const product = existing(await tx.products.get(Id));
    checkVersion(product, Version);
    await tx.products.put({ ...product, version: product.version + 1, deleted: true });
  }),
];
