import type { AppSelfHost } from './host/host.ts';
import type { JobQueue, Store } from './library.ts';
import type { CacheClient } from './plugins/cache/index.ts';
import type { EventHub } from './plugins/events/hub.ts';
import type { WebhookTopic } from './plugins/webhooks/topics.ts';

/** What the app gives the services of a file, besides `logger` and `clock`. */
export interface ServiceDependencies {
  readonly store: Omit<Store, 'close'>;
  readonly jobs: JobQueue;
  readonly events: Pick<EventHub, 'publish'>;
  readonly cache: CacheClient;
  readonly webhooks: { offer(topic: WebhookTopic): () => void };
}

type Plugin<Own> = (host: AppSelfHost<ServiceDependencies & Own>) => unknown;

/** The default export of a file for `--service`. `Own` is what it adds with `host.provide`. */
export type ServiceFile<Own extends object = object> = (library: typeof import('./index.ts')) => Plugin<Own>;
