// Every name here is promised to the package's users for good. test/index.test.ts holds the list.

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
export type { Rule, Type } from './schema/type.ts';

// The host.

export type { Codec, Format } from './formats/codec.ts';
export type { Call, Caller } from './host/call.ts';
export { found, HttpError } from './host/errors.ts';
export { endpoint, handle, type Service } from './host/handler.ts';
export { AppSelfHost, type HostOptions, type Plugin } from './host/host.ts';
export type { Logger } from './host/logger.ts';
export type { ServiceDependencies, ServiceFile } from './service-file.ts';

// The store and the plugins.

export {
  accessControl,
  backups,
  cache,
  collection,
  idempotency,
  type JobQueue,
  jobs,
  openStore,
  pages,
  requestLog,
  type Store,
  type Transaction,
  transact,
  webhooks,
  webhookTopic,
} from './library.ts';
export { CacheClient, CacheRefused, openCache } from './plugins/cache/index.ts';
export { cors } from './plugins/cors/index.ts';
export { EventHub } from './plugins/events/hub.ts';
export { events } from './plugins/events/index.ts';
export { type Job, job } from './plugins/jobs/job.ts';
export { metadata } from './plugins/metadata/index.ts';
export { soap } from './plugins/soap/index.ts';
export type { WebhookTopic } from './plugins/webhooks/topics.ts';
export type { Collection, RecordOf } from './store/collection.ts';

// The client, and the messages and events of the restaurant.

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
  FireTicket,
  GetTicket,
  GetTickets,
  ReadyTicket,
  RecallTicket,
  RushTicket,
  ServeTicket,
  StartTicket,
  TicketChanged,
  TickLine,
  VoidTicket,
} from './restaurant/kitchen/contracts/tickets.ts';
export {
  CreateProduct,
  DeleteProduct,
  GetProduct,
  GetProducts,
  ProductChanged,
  SetSoldOut,
  UpdateProduct,
} from './restaurant/menu/contracts.ts';
export { ImportProducts } from './restaurant/menu/import/contracts.ts';
export {
  AddOrderItems,
  DeleteOrder,
  FireCourse,
  GetOrder,
  GetOrderItem,
  GetOrderItems,
  GetOrders,
  MergeOrder,
  MoveOrderItem,
  Order,
  OrderChanged,
  RemoveOrderItem,
  UpdateOrderItem,
} from './restaurant/orders/contracts.ts';
