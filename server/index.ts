// Every name here is promised to the package's users for good. test/index.test.ts holds the list.

import type { Plugin } from './host/host.ts';
import { type CacheOptions, cache as cachePlugin } from './plugins/cache/index.ts';
import { pages as pagesPlugin } from './plugins/pages/index.ts';
import { type RequestLogOptions, requestLog as requestLogPlugin } from './plugins/request-log/index.ts';

// The host.
export type { Call, Caller } from './host/call.ts';
export { found, HttpError } from './host/errors.ts';
export { endpoint, handle, type Service } from './host/handler.ts';
export { AppSelfHost, type HostOptions, type Plugin } from './host/host.ts';
// The plugins.
export { CacheClient, CacheRefused, openCache } from './plugins/cache/index.ts';
export { cors } from './plugins/cors/index.ts';
export { EventHub } from './plugins/events/hub.ts';
export { events } from './plugins/events/index.ts';
export { metadata } from './plugins/metadata/index.ts';
export { soap } from './plugins/soap/index.ts';
// The message builder. Field, Message and Topic are what the types of a user's own declarations are made of.
export { type Topic, topic } from './schema/event.ts';
export {
  bool,
  choice,
  dataContract,
  date,
  dto,
  type Field,
  id,
  int,
  list,
  map,
  number,
  text,
  type ValueOf,
} from './schema/field.ts';
export {
  type ArgumentsOf,
  type Message,
  message,
  type RequestOf,
  type ResponseOf,
} from './schema/message.ts';
export { between, length, matches, maxEntries, notEmpty, positive } from './schema/rules.ts';
export type { Rule } from './schema/type.ts';

// These have further options, which tie them to the restaurant and may change.
export const cache: (options?: Pick<CacheOptions, 'client'>) => Plugin = cachePlugin;
export const pages: () => Plugin = pagesPlugin;
export const requestLog: (options?: Omit<RequestLogOptions, 'errorFile'>) => Plugin = requestLogPlugin;

// The client, and the messages that a till or a kitchen screen sends.
export {
  Client,
  type ClientOptions,
  ConnectionError,
  type SendOptions,
  ServiceError,
} from './client/client.ts';
export {
  GetAllTicketsInQueueRequest,
  PullTicketRequest,
  QueueTicketRequest,
} from './restaurant/kitchen/contracts/queue.ts';
export {
  AcknowledgeTicket,
  CreateTicket,
  GetTicket,
  GetTickets,
  ReadyTicket,
  RecallTicket,
  RushTicket,
  ServeTicket,
  StartTicket,
  TickLine,
  VoidTicket,
} from './restaurant/kitchen/contracts/tickets.ts';
export {
  CreateProduct,
  DeleteProduct,
  GetProduct,
  GetProducts,
  UpdateProduct,
} from './restaurant/menu/contracts.ts';
export { ImportProducts } from './restaurant/menu/import/contracts.ts';
export {
  AddOrderItems,
  DeleteOrder,
  GetOrder,
  GetOrderItem,
  GetOrderItems,
  GetOrders,
  Order,
} from './restaurant/orders/contracts.ts';
