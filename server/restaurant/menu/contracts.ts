import { topic } from '../../schema/event.ts';
import { dto, id, int, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { length, notEmpty, notNull } from '../../schema/rules.ts';
import { access } from '../access.ts';
import { expectedVersion, KnownStatus, Link, paging, Status } from '../contracts.ts';

export const maxNameLength = 50;

/** The group of cached responses that any change to a product outdates. */
export const menuCache = 'menu';

export const Product = dto('Product', {
  Id: id(),
  Name: text().optional(),
  Status: Status.optional(),
}).about('Only its Id is read');

export const ProductResponse = dto('ProductResponse', {
  Id: id(),
  Name: text().example('Margherita'),
  Status,
  Links: list(Link),
  Version: int().added().example(1),
  Category: text().added().example('Pizza'),
  Station: text().added().example('Oven'),
});
export type ProductResponse = ValueOf<typeof ProductResponse>;

export const ProductsResponse = dto('ProductsResponse', {
  Products: list(ProductResponse),
  Links: list(Link),
});

const described = {
  Name: text().check(notEmpty, notNull, length(1, maxNameLength)).example('Margherita'),
  Status: KnownStatus.about('Inactive means sold out'),
};
const label = text().added().check(length(0, maxNameLength));
const placed = {
  Category: label.about('Groups it on the order pad. Absent keeps it, empty clears it').example('Pizza'),
  Station: label.about('Where it is made. Absent keeps it, empty clears it').example('Oven'),
};

export const GetProducts = message('GetProducts', {
  summary: 'The menu',
  route: 'GET /products',
  access: access.read,
  cached: menuCache,
  request: paging,
  response: ProductsResponse,
});

export const GetProduct = message('GetProduct', {
  summary: 'One product of the menu',
  route: 'GET /products/{Id}',
  access: access.read,
  request: { Id: id() },
  response: ProductResponse,
});

export const CreateProduct = message('CreateProduct', {
  summary: 'Add a product to the menu',
  route: 'POST /products',
  access: access.admin,
  creates: '/products/{Id}',
  invalidates: [menuCache],
  request: { ...described, ...placed },
  response: ProductResponse,
});

export const UpdateProduct = message('UpdateProduct', {
  summary: 'Change a product, or mark it sold out',
  route: 'PUT /products/{Id}',
  access: access.admin,
  invalidates: [menuCache],
  request: { Id: id(), ...described, Version: expectedVersion, ...placed },
  response: ProductResponse,
});

export const DeleteProduct = message('DeleteProduct', {
  summary: 'Take a product off the menu. Orders go on showing it',
  route: ['DELETE /products/{Id}', 'DELETE /products'],
  access: access.admin,
  invalidates: [menuCache],
  request: { Id: id(), Version: expectedVersion },
});

export const ProductChanged = topic('product', access.read, dto('ProductChanged', { Id: id() }));
