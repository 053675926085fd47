import { topic } from '../../schema/event.ts';
import { bool, choice, date, dto, id, int, list, text, type ValueOf } from '../../schema/field.ts';
import { message, type RequestOf } from '../../schema/message.ts';
import { between, maxEntries, notEmpty } from '../../schema/rules.ts';
import { access } from '../access.ts';
import { expectedVersion, KnownStatus, Link, maxLines, paging, Status, search } from '../contracts.ts';
import { addedDishFields, dishDto, dishFields, partyFields } from '../dish.ts';
import { Product, ProductResponse } from '../menu/contracts.ts';

const maxId = 2 ** 31 - 1;
const clockToleranceMs = 10_000;

export const OrderItem = dishDto('OrderItem', {
  Id: int()
    .default(0)
    .check(between(0, maxId))
    .about('Names the item in a change. An item without one is matched by its product')
    .example(0),
  Product,
  Quantity: dishFields.Quantity,
  Notes: dishFields.Notes.added(),
  ...addedDishFields,
});
export type OrderItem = ValueOf<typeof OrderItem>;

const items = list(OrderItem).check(notEmpty, maxEntries(maxLines));

export const OrderItemResponse = dishDto('OrderItemResponse', {
  Id: id(),
  Product: ProductResponse,
  Quantity: dishFields.Quantity,
  Links: list(Link),
  Notes: dishFields.Notes.added(),
  ...addedDishFields,
  State: choice('Held', 'Queued', 'Cooking', 'Ready', 'Served', 'Voided')
    .added()
    .about('That of its least advanced portion. Absent until the kitchen hears of it'),
});
export type OrderItemResponse = ValueOf<typeof OrderItemResponse>;
export type ItemState = NonNullable<OrderItemResponse['State']>;

export const OrderResponse = dto('OrderResponse', {
  Id: id(),
  IsTakeAway: bool(),
  CreationDate: date(),
  Status,
  Items: list(OrderItemResponse),
  Links: list(Link),
  Version: int().added().example(1),
  TableNumber: int().added().example(4),
  ServerId: int().added().example(2),
  Number: int().added().about('The number on its tickets').example(1),
  ...partyFields,
  MergedIntoId: id().added().about('The order that took over its items'),
});
export type OrderResponse = ValueOf<typeof OrderResponse>;

export const OrdersResponse = dto('OrdersResponse', {
  Orders: list(OrderResponse),
  Links: list(Link).added().about('Only on a page'),
  Total: int().added().about('Only on a page: how many match in all'),
});

export const OrderItemsResponse = dto('OrderItemsResponse', { Items: list(OrderItemResponse) });

export const GetOrders = message('GetOrders', {
  summary: 'Orders, oldest first',
  route: 'GET /orders',
  access: access.read,
  request: {
    Page: paging.Page.added(),
    Size: paging.Size.added(),
    Search: search.added().about('An id or number, or text in a table, name, dish, note or allergy'),
    Day: text().added().about('A business day as YYYY-MM-DD, or "today"').example('today'),
    Sort: choice('oldest', 'newest').added(),
    Open: bool().added().about('Whether it has food that is held or not yet served').example(true),
  },
  response: OrdersResponse,
});

export const GetOrder = message('GetOrder', {
  summary: 'One order',
  route: 'GET /orders/{Id}',
  access: access.read,
  request: { Id: id() },
  response: OrderResponse,
});

export const Order = message('Order', {
  summary: 'Take an order (POST) or change one (PUT). The kitchen gets what is new to it',
  route: ['POST /orders', 'PUT /orders/{Id}'],
  access: access.order,
  creates: '/orders/{Id}',
  request: {
    Id: id().default(0).about('Ignored on POST'),
    IsTakeAway: bool().default(false),
    CreationDate: date()
      .optional()
      .check({
        code: 'LessThan',
        demand: "must not be 10 seconds or more ahead of the host's clock",
        holds: (value, now) => !value || value.getTime() < now + clockToleranceMs,
      })
      .about('Now, when absent from a new order'),
    Status: KnownStatus.about('Only an Active order reaches the kitchen'),
    Items: items,
    Version: expectedVersion,
    TableNumber: int().added().example(4),
    ServerId: int().added().example(2),
    ...partyFields,
  },
  response: OrderResponse,
});
export type Order = RequestOf<typeof Order>;

export const DeleteOrder = message('DeleteOrder', {
  summary: 'Delete an order and void what the kitchen still has of it',
  route: 'DELETE /orders/{Id}',
  access: access.order,
  request: { Id: id(), Version: expectedVersion },
});

export const GetOrderItems = message('GetOrderItems', {
  summary: 'The items of an order',
  route: 'GET /orders/{OrderId}/items',
  access: access.read,
  request: { OrderId: id() },
  response: OrderItemsResponse,
});

export const AddOrderItems = message('AddOrderItems', {
  summary: 'Add to an order, whatever else has changed in it. The kitchen gets these items alone',
  route: 'POST /orders/{OrderId}/items',
  access: access.order,
  request: { OrderId: id(), Items: items, Allergies: partyFields.Allergies.about("Added to the order's") },
  response: OrderResponse,
});

export const GetOrderItem = message('GetOrderItem', {
  summary: 'One item of an order',
  route: 'GET /orders/{OrderId}/items/{ItemId}',
  access: access.read,
  request: { OrderId: id(), ItemId: id() },
  response: OrderItemResponse,
});

const change = { access: access.order, response: OrderResponse };
const item = { OrderId: id(), ItemId: id(), Version: expectedVersion };

export const UpdateOrderItem = message('UpdateOrderItem', {
  ...change,
  summary: 'Change the fields that are sent of one item',
  route: 'PUT /orders/{OrderId}/items/{ItemId}',
  request: {
    ...item,
    ...dishFields,
    Quantity: dishFields.Quantity.optional(),
    SplitOff: dishFields.Quantity.optional()
      .about('Change only this many portions, which become an item of their own')
      .example(1),
  },
});

export const RemoveOrderItem = message('RemoveOrderItem', {
  ...change,
  summary: 'Take one item off. Taking off the last makes the order Inactive',
  route: 'DELETE /orders/{OrderId}/items/{ItemId}',
  request: item,
});

export const MoveOrderItem = message('MoveOrderItem', {
  ...change,
  summary: 'Move an item to another order, and get that order. Nothing is cooked again',
  route: 'POST /orders/{OrderId}/items/{ItemId}/move',
  request: {
    ...item,
    IntoOrderId: id().example(2),
    Quantity: dishFields.Quantity.optional().about('All of it when absent').example(1),
  },
});

export const MergeOrder = message('MergeOrder', {
  ...change,
  summary: 'Move everything to another order, and get that order. Nothing is cooked again',
  route: 'POST /orders/{Id}/merge',
  request: { Id: id(), IntoOrderId: id().example(2), Version: expectedVersion },
});

export const FireCourse = message('FireCourse', {
  ...change,
  summary: 'Let the kitchen start a held course. A repeat changes nothing',
  route: 'POST /orders/{Id}/fire',
  access: access.serve,
  request: {
    Id: id(),
    Course: dishFields.Course.about('0 for the items without a course; absent for all that is held'),
  },
});

export const OrderChanged = topic('order', access.read, dto('OrderChanged', { Id: id() }));
