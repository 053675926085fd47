import { topic } from '../../schema/event.ts';
import { bool, dto, id, int, list, text, type ValueOf, type ValuesOf } from '../../schema/field.ts';
import { limits } from '../../schema/limits.ts';
import { message } from '../../schema/message.ts';
import { between, length, maxEntries, notEmpty, notNull } from '../../schema/rules.ts';
import type { Rule } from '../../schema/type.ts';
import { access } from '../access.ts';
import { expectedVersion, KnownStatus, Link, paging, Status } from '../contracts.ts';
import { nameKey } from '../text.ts';

/** In characters. */
export const maxNameLength = 200;
export const maxCategoryLength = 100;
export const maxStationLength = 50;
/** Of a kitchen name, an allergen, an option and a group of them. */
export const maxLabelLength = 100;

const maxOptions = 200;

/** The group of cached responses that any change to a product outdates. */
export const menuCache = 'menu';

export const Product = dto('Product', {
  Id: id(),
  Name: text().optional(),
  Status: Status.optional(),
}).about('Only its Id is read');

const label = text().check(notEmpty, length(0, maxLabelLength));

const differentNames: Rule<readonly ({ Name?: string } | undefined)[]> = {
  code: 'RepeatedName',
  demand: 'must have different names',
  holds: (named = []) => new Set(named.map((each) => nameKey(each?.Name ?? ''))).size === named.length,
};

const ProductOption = dto('ProductOption', {
  Name: label.example('Large'),
  IsSoldOut: bool().default(false),
});

const OptionGroup = dto('OptionGroup', {
  Name: label.example('Size'),
  Min: int()
    .default(0)
    .check(between(0, maxOptions))
    .about('The fewest to choose. Above 0, a choice is required')
    .example(1),
  Max: int()
    .optional()
    .check(between(0, maxOptions))
    .about('The most to choose. Absent or 0 is any number')
    .example(1),
  Options: list(ProductOption).check(notEmpty, maxEntries(maxOptions), differentNames),
}).check(
  {
    code: 'MinAboveMax',
    demand: 'must not have a Min above its Max',
    holds: (group) => !group?.Max || group.Min <= group.Max,
  },
  {
    code: 'MinAboveOptions',
    demand: 'must not have a Min above the number of its Options',
    holds: (group) => !group?.Options?.length || group.Min <= group.Options.length,
  },
);
export type OptionGroup = ValueOf<typeof OptionGroup>;

/** A product has each of these only when it is not empty. In a change, absent keeps it and empty clears it. */
export const details = {
  OptionGroups: list(OptionGroup)
    .added()
    .check(maxEntries(30), differentNames)
    .about('Sizes, sides and other choices'),
  Allergens: list(label).added().check(maxEntries(50)).example(['Gluten', 'Milk']),
  KitchenName: text()
    .added()
    .check(length(0, maxLabelLength))
    .about('A short name for the kitchen')
    .example('Marg'),
  Aliases: list(text().check(notEmpty, length(0, maxNameLength)))
    .added()
    .check(maxEntries(50))
    .about('Other names by which a till may send it')
    .example(['PIZZA MARG']),
};
export type Details = ValuesOf<typeof details>;

export const ProductResponse = dto('ProductResponse', {
  Id: id(),
  Name: text().example('Margherita'),
  Status,
  Links: list(Link),
  Version: int().added().example(1),
  Category: text().added().example('Pizza'),
  Station: text().added().example('Oven'),
  ...details,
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
const placed = {
  Category: text()
    .added()
    .check(length(0, maxCategoryLength))
    .about('Groups it on the order pad. Absent keeps it, empty clears it')
    .example('Pizza'),
  Station: text()
    .added()
    .check(length(0, maxStationLength))
    .about('Where it is made. Absent keeps it, empty clears it')
    .example('Oven'),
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
  request: { ...described, ...placed, ...details },
  response: ProductResponse,
});

export const UpdateProduct = message('UpdateProduct', {
  summary: 'Change a product, or mark it sold out',
  route: 'PUT /products/{Id}',
  access: access.admin,
  invalidates: [menuCache],
  request: { Id: id(), ...described, Version: expectedVersion, ...placed, ...details },
  response: ProductResponse,
});

export const DeleteProduct = message('DeleteProduct', {
  summary: 'Take a product off the menu. Orders go on showing it',
  route: ['DELETE /products/{Id}', 'DELETE /products'],
  access: access.admin,
  invalidates: [menuCache],
  request: { Id: id(), Version: expectedVersion },
});

export const SetSoldOut = message('SetSoldOut', {
  summary: 'Mark a product, or one of its options, as sold out or available again',
  route: 'POST /products/{Id}/sold-out',
  access: access.serve,
  invalidates: [menuCache],
  request: {
    Id: id(),
    IsSoldOut: bool().example(true),
    Option: text()
      .optional()
      .check(length(0, maxLabelLength))
      .about('Only the option of this name')
      .example(''),
    Group: text()
      .optional()
      .check(length(0, maxLabelLength))
      .about("The option's group. Absent means any")
      .example(''),
  },
  response: ProductResponse,
});

const Ids = list(id()).check(notEmpty, maxEntries(limits.listLength));

export const UpdateProducts = message('UpdateProducts', {
  summary: 'Give many products one category, station or status, all or nothing',
  route: 'PATCH /products',
  access: access.admin,
  invalidates: [menuCache],
  request: { Ids, Status: KnownStatus.optional().about('Absent keeps it'), ...placed },
});

export const DeleteProducts = message('DeleteProducts', {
  summary: 'Take many products off the menu, all or nothing',
  route: 'POST /products/delete',
  access: access.admin,
  invalidates: [menuCache],
  request: { Ids },
});

export const ProductChanged = topic('product', access.read, dto('ProductChanged', { Id: id() }));
