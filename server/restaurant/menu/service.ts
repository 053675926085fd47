import { found } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { RequestOf } from '../../schema/message.ts';
import { checkVersion, isActive, link, toStatus, updatedText } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import type { Complete } from '../dish.ts';
import { pageLinks, rangeOf } from '../paging.ts';
import {
  CreateProduct,
  DeleteProduct,
  GetProduct,
  GetProducts,
  type ProductResponse,
  UpdateProduct,
} from './contracts.ts';
import type { ProductRecord } from './records.ts';
import { products } from './records.ts';
import { onMenu } from './rules.ts';

export const toProductResponse = (product: ProductRecord): Complete<ProductResponse> => ({
  Id: product.Id,
  Name: product.Name,
  Status: toStatus(product.IsActive),
  Links: [link('self', `products/${product.Id}`)],
  Version: product.Version,
  Category: product.Category,
  Station: product.Station,
});

const existing = (product: ProductRecord | undefined): ProductRecord =>
  found(product?.IsDeleted ? undefined : product);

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
});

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
];
