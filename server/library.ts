// The store and the plugins as the package exports them. Their types leave out what may still change.

import { refuseInsideTransaction } from './host/current-call.ts';
import type { Plugin } from './host/host.ts';
import { createLogger } from './host/logger.ts';
import { Scheduler } from './host/scheduler.ts';
import { type AccessControlOptions, accessControl as accessPlugin } from './plugins/access/index.ts';
import { devices } from './plugins/access/records.ts';
import { revocations } from './plugins/access/revocations.ts';
import { backups as backupsPlugin } from './plugins/backups/index.ts';
import { type CacheOptions, cache as cachePlugin } from './plugins/cache/index.ts';
import { clockRecords } from './plugins/clock/watch.ts';
import type { EventHub } from './plugins/events/hub.ts';
import { idempotency as idempotencyPlugin } from './plugins/idempotency/index.ts';
import { receipts } from './plugins/idempotency/records.ts';
import { type JobQueue as FullJobQueue, type Job, jobs as jobsPlugin } from './plugins/jobs/index.ts';
import type { AddOptions } from './plugins/jobs/queue.ts';
import { jobRecords } from './plugins/jobs/records.ts';
import { pages as pagesPlugin } from './plugins/pages/index.ts';
import { type RequestLogOptions, requestLog as requestLogPlugin } from './plugins/request-log/index.ts';
import { type WebhooksOptions, webhooks as webhooksPlugin } from './plugins/webhooks/index.ts';
import { deliveryRecords, webhookRecords } from './plugins/webhooks/records.ts';
import { webhookTopic as declareWebhookTopic, type WebhookTopic } from './plugins/webhooks/topics.ts';
import type { Field } from './schema/field.ts';
import { type Collection, declareCollection, type Identified } from './store/collection.ts';
import {
  type Store as FullStore,
  type Transaction as FullTransaction,
  transact as transactOn,
} from './store/store.ts';

export type Transaction = Pick<FullTransaction, 'of' | 'commit' | 'rollback'>;

export interface Store extends Pick<FullStore, 'of' | 'close'> {
  begin(): Promise<Transaction>;
}

export interface JobQueue extends Pick<FullJobQueue, 'handle'> {
  /** The job exists only if `tx` commits. Gives its id. */
  add<Payload, Input>(
    tx: Transaction,
    kind: Job<Payload, Input>,
    payload: Input,
    options?: AddOptions,
  ): Promise<number>;
}

type Declare = <Value extends object, Input>(
  name: string,
  record: Field<Value, Input>,
) => ReturnType<typeof declareCollection<Value, Input>>;

/** A `collection` that refuses the names in `taken`, whose records it could spoil. */
export const collectionAvoiding =
  (taken: ReadonlySet<string>): Declare =>
  (name, record) => {
    if (taken.has(name)) throw new TypeError(`The collection '${name}' is built in. Choose another name.`);
    return declareCollection(name, record);
  };

/** Declares a kind of stored record. It gets a numeric `Id`, unless `record` declares one as text. */
export const collection: Declare = collectionAvoiding(
  new Set(
    [devices, revocations, receipts, clockRecords, jobRecords, webhookRecords, deliveryRecords].map(
      ({ name }) => name,
    ),
  ),
);

/** Opens the files in `folder` or, given its `url`, a PostgreSQL database. */
export async function openStore(folder: string, url?: string): Promise<Store> {
  const store = await (await import('./store/open.ts')).openStore(folder, url);
  const upkeep = new Scheduler(createLogger());
  upkeep.every(10 * 60_000, () => store.tidy(new Date().toISOString().slice(0, 10)));
  const close = store.close.bind(store);
  return Object.assign(store, { close: () => upkeep.stop().then(close) });
}

/** Runs `work` in a transaction of its own, for code outside a handler. */
export async function transact<T>(
  store: Pick<Store, 'begin'>,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  refuseInsideTransaction('transact', 'call.transaction(store)');
  return transactOn(store as FullStore, work);
}

type StorePlugin<Rest extends unknown[] = []> = (store: Store, ...rest: Rest) => Plugin;

export const accessControl = accessPlugin as StorePlugin<[options?: AccessControlOptions]>;
export const backups = backupsPlugin as StorePlugin<[folder: string]>;
export const idempotency = idempotencyPlugin as StorePlugin;
export const jobs = jobsPlugin as StorePlugin<[options?: { readonly events?: EventHub }]>;
export const webhooks = webhooksPlugin as StorePlugin<[options?: WebhooksOptions]>;

/** Each change of a record is an event, with the fields of `payload` as its data. `present` may build them. */
export const webhookTopic: <T extends Identified, Payload>(
  name: string,
  records: Collection<T>,
  payload: Field<Payload, unknown>,
  present?: (record: T, tx: Pick<Transaction, 'of'>) => Payload | undefined | Promise<Payload | undefined>,
) => WebhookTopic = declareWebhookTopic;

export const cache: (options?: Pick<CacheOptions, 'client'>) => Plugin = cachePlugin;
export const pages: () => Plugin = pagesPlugin;
export const requestLog: (options?: Omit<RequestLogOptions, 'errorFile'>) => Plugin = requestLogPlugin;
