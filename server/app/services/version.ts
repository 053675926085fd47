import { basename, dirname, sep } from 'node:path';
import nodeTimers from 'node:timers';
import { afterCurrentCall } from '../../host/current-call.ts';
import type { AppSelfHost } from '../../host/host.ts';
import * as exported from '../../index.ts';
import { collectionAvoiding } from '../../library.ts';
import type { EventHub } from '../../plugins/events/hub.ts';
import type { JobQueue } from '../../plugins/jobs/index.ts';
import type { Webhooks } from '../../plugins/webhooks/index.ts';
import type { ServiceDependencies } from '../../service-file.ts';
import { builtInCollections } from '../../store/collection.ts';
import type { Store, Transaction } from '../../store/store.ts';
import { Lifetime } from './lifetime.ts';
import { ModuleGraph } from './modules.ts';

export interface SharedParts {
  readonly host: AppSelfHost;
  readonly store: Store;
  readonly events: EventHub;
  readonly jobs: JobQueue;
  readonly webhooks: Webhooks;
}

const loadTimeoutMs = 10_000;
const maxProblemLength = 300;
const shape = 'export default ({ message, handle }) => (host) => { host.add(…) }';

const library = Object.freeze({ ...exported, collection: collectionAvoiding(builtInCollections) });

/** A service file as it was at one moment. */
export class ServiceVersion {
  readonly modules: ModuleGraph;
  private readonly lifetime = new Lifetime();

  constructor(
    private readonly file: string,
    private readonly parts: SharedParts,
  ) {
    // Otherwise each reload would leave one more copy of the timer running. Timeouts are left to fire, since
    // a handler that is waiting for one may hold a transaction.
    const globals = {
      setInterval: (task: (...args: unknown[]) => void, ms?: number, ...args: unknown[]) => {
        const timer = setInterval(task, ms, ...args);
        this.lifetime.onEnd(() => clearInterval(timer));
        return timer;
      },
    };
    const timers = { ...nodeTimers, ...globals };
    this.modules = new ModuleGraph(file, { ticketrail: library, timers, 'node:timers': timers }, globals);
  }

  /** Takes the place of `previous` on the host, or throws and leaves the host as it was. */
  async mount(previous?: ServiceVersion): Promise<void> {
    const title = basename(this.file).replace(/\..*/, '');
    try {
      await this.parts.host.mount(this.file, title, (host) => withinTime(this.addTo(host)));
    } catch (error) {
      this.lifetime.end();
      throw error;
    }
    previous?.lifetime.end();
    this.lifetime.begin();
  }

  unmount(): void {
    this.lifetime.end();
    this.parts.host.unmount(this.file);
  }

  /** On one line, with the place of the error. Anyone may read it in /health, so it leaves out the file's folder. */
  describe(error: unknown): string {
    const [firstLine = ''] = String(error)
      .replace(/^(Awilix\w*)?Error: /, '')
      .split('\n');
    const reason = firstLine.replaceAll(dirname(this.file) + sep, '').slice(0, maxProblemLength);
    return `${this.modules.placeOf(error) ?? basename(this.file)}: ${reason.replace(/[^.]$/, '$&.')}`;
  }

  private async addTo(host: AppSelfHost): Promise<unknown> {
    const create = await this.modules.run();
    if (typeof create !== 'function') throw new Error(`It needs a default export like this: ${shape}`);
    const plugin = await (create as (library: object) => unknown)(library);
    if (typeof plugin !== 'function') throw new Error(`Its default export must return a plugin: ${shape}`);
    this.provideTo(host.trackCalls() as AppSelfHost<ServiceDependencies>);
    return (plugin as (host: AppSelfHost) => unknown)(host);
  }

  /** What a service subscribes to through these lasts only as long as this version. */
  private provideTo(host: AppSelfHost<ServiceDependencies>): void {
    const { lifetime } = this;
    const { store, jobs, events, webhooks } = this.parts;
    host.provide({
      store: () => ({
        original: store,
        begin: () => store.begin(),
        of(collection) {
          const reader = store.of(collection);
          const subscribe = reader.subscribe.bind(reader);
          reader.subscribe = (listener) => lifetime.add(() => subscribe(listener));
          return reader;
        },
      }),
      jobs: () => ({
        add: (tx, ...job) => jobs.add(tx as Transaction, ...job),
        handle: (kind, handler) => lifetime.add(() => jobs.handle(kind, handler)),
      }),
      webhooks: () => ({ offer: (topic) => lifetime.add(() => webhooks.offer(topic)) }),
      events: () => ({ publish: (topic, payload) => afterCurrentCall(() => events.publish(topic, payload)) }),
    });
  }
}

function withinTime<T>(loading: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const late = new Error(`It did not finish loading within ${loadTimeoutMs / 1000} seconds.`);
    const timer = setTimeout(() => reject(late), loadTimeoutMs);
    loading.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
