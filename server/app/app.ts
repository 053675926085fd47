import { join } from 'node:path';
import { version } from '../../package.json';
import { AppSelfHost } from '../host/host.ts';
import { createLogger, type Logger } from '../host/logger.ts';
import { Scheduler } from '../host/scheduler.ts';
import { Backups, hasRecords } from '../plugins/backups/backups.ts';
import { BackupsChanged } from '../plugins/backups/contracts.ts';
import { backupsOf } from '../plugins/backups/service.ts';
import { cache, openCache } from '../plugins/cache/index.ts';
import { ClockWatch } from '../plugins/clock/watch.ts';
import { cors } from '../plugins/cors/index.ts';
import { EventHub } from '../plugins/events/hub.ts';
import { events } from '../plugins/events/index.ts';
import { idempotency } from '../plugins/idempotency/index.ts';
import { JobQueue, jobs } from '../plugins/jobs/index.ts';
import { metadata } from '../plugins/metadata/index.ts';
import { pages } from '../plugins/pages/index.ts';
import { ErrorFile, requestLog } from '../plugins/request-log/index.ts';
import { soap } from '../plugins/soap/index.ts';
import { Webhooks } from '../plugins/webhooks/index.ts';
import { access } from '../restaurant/access.ts';
import type { Dependencies } from '../restaurant/dependencies.ts';
import { Restaurant } from '../restaurant/index.ts';
import { menuCache } from '../restaurant/menu/contracts.ts';
import { webhookTopics } from '../restaurant/webhook-topics.ts';
import { builtInCollections } from '../store/collection.ts';
import type { Store } from '../store/store.ts';
import { openAccessControl } from './access.ts';
import { countedCollections } from './contracts/backups.ts';
import { SharingChanged } from './contracts/sharing.ts';
import { openControlSocket } from './control-socket.ts';
import { diagnostics } from './diagnostics.ts';
import { exampleService } from './examples.ts';
import { Hosting } from './hosting.ts';
import type { LaunchOptions } from './launch-options.ts';
import { Mdns } from './mdns.ts';
import { ServiceFiles } from './services/index.ts';
import { loadSettings } from './settings.ts';
import { setupOf } from './setup/service.ts';
import { Sharing } from './sharing.ts';
import { openAppStore } from './store.ts';
import { Supervisor } from './supervisor.ts';
import { followTimeZone } from './time-zone.ts';

export interface AppOptions extends LaunchOptions {
  readonly clock?: () => number;
  /** Milliseconds that pass steadily, whatever is done to `clock`. */
  readonly uptime?: () => number;
  readonly logger?: Logger;
}

/** A restaurant's host with all its parts. It answers `host.connect()` at once, and its port after `start`. */
export interface App {
  readonly host: AppSelfHost<Dependencies>;
  readonly store: Store;
  readonly restaurant: Restaurant;
  readonly events: EventHub;
  readonly supervisor: Supervisor;
  readonly hosting: Hosting;
  readonly backups: Backups;
  readonly clockWatch: ClockWatch;
  readonly jobs: JobQueue;
  readonly services: ServiceFiles;
  readonly sharing: Sharing;
  /** If the port cannot be had, this still resolves, and `supervisor.problem` says why. */
  start(): Promise<void>;
  /** Answers the requests under way, then lets go of the store. */
  close(): Promise<void>;
}

/** The composition root. Throws `BadSetting`, `CacheRefused` or `StoreRefused`, with a message for the operator. */
export async function createApp(options: AppOptions): Promise<App> {
  const { folder, clock = Date.now } = options;
  const errorFile = new ErrorFile(join(folder, 'logs', 'errors.log'), { clock });
  const logger = errorFile.behind(options.logger ?? createLogger());
  const host = new AppSelfHost<Dependencies>('Ticketrail', { clock, logger });
  const supervisor = new Supervisor(host, options, await loadSettings(folder));
  const cacheClient = await openCache(supervisor.settings.Cache, {
    onOutage: (err) => logger.warn({ err }, 'The cache does not answer'),
  });
  const store = await openAppStore(folder, supervisor.settings.Store, clock).catch(
    closingOnError(() => cacheClient.close()),
  );
  const closeStorage = (): Promise<void> => store.close().finally(() => cacheClient.close());

  const hub = new EventHub({ clock, problem: () => problemOf(store), isImmediate: true });
  const control = await openAccessControl({ store, clock, supervisor, events: hub }).catch(
    closingOnError(closeStorage),
  );
  await followTimeZone(host, store).catch(closingOnError(closeStorage));
  const sharing: Sharing = new Sharing({
    host,
    supervisor,
    onChange: () => hub.publish(SharingChanged, () => sharing.status),
    mdns: new Mdns(folder, logger),
  });
  const clockWatch = new ClockWatch(store, clock, options.uptime);
  const jobQueue = new JobQueue(store, { clock });
  const webhooks = new Webhooks(store, { events: hub, clockWatch, topics: webhookTopics({ store, clock }) });
  const restaurant = new Restaurant({
    store,
    clock,
    clockWatch,
    events: hub,
    jobs: jobQueue,
    onWarnings: () => hosting.watch(),
  });
  const backups = new Backups(store, folder, clock, {
    calendar: () => restaurant.calendar(),
    hasData: async () => (await restaurant.hasData()) || hasRecords(store, [...builtInCollections]),
    isClockInDoubt: () => clockWatch.warnings().length > 0,
    secondFolder: () => supervisor.settings.SecondBackupFolder,
  });
  const services = new ServiceFiles({
    host,
    store,
    supervisor,
    events: hub,
    jobs: jobQueue,
    webhooks,
    launch: options,
    onChange() {
      // Cached answers may be the old code's, and the console's routes are out of date.
      cacheClient.forgetAll();
      hub.resync();
    },
  });
  const hosting: Hosting = new Hosting({
    host,
    store,
    supervisor,
    hub,
    folder,
    watched: [
      clockWatch,
      supervisor,
      backups,
      sharing,
      restaurant,
      jobQueue,
      webhooks,
      cacheClient,
      services,
    ],
  });
  backups.onChange(() => hub.publish(BackupsChanged, () => ({})));

  host.provide({ store: () => store, clock: () => clock }).use(
    // First, so that refusals carry its headers too.
    cors({ origins: () => supervisor.settings.CorsOrigins }),
    diagnostics({ hosting, sharing, errorFile }),
    control.plugin,
    cache({ client: cacheClient, store, outdates: { products: [menuCache] } }),
    // After the cache, which turns some answers into a 304.
    requestLog({ enabled: () => supervisor.settings.RequestLog, events: hub, errorFile }),
    idempotency(store, clockWatch),
    jobs(store, { events: hub, queue: jobQueue }),
    webhooks.plugin,
    events(hub, { access: access.numbers }),
    soap(),
    metadata({ access: access.read, version }),
    pages({
      screens: { kitchen: access.cook, waiter: access.order, ready: access.numbers, pair: access.public },
    }),
  );
  restaurant.addTo(host);
  host.add(
    exampleService,
    sharing.service(),
    hosting.service(),
    setupOf(store, hub),
    services.service(),
    backupsOf(backups, countedCollections),
  );

  const scheduler = new Scheduler(logger);
  let closeControlSocket: (() => void) | void;
  return {
    host,
    store,
    restaurant,
    events: hub,
    supervisor,
    hosting,
    backups,
    clockWatch,
    jobs: jobQueue,
    services,
    sharing,
    async start() {
      if (options.demo && !(await hosting.loadDemo()))
        logger.warn({}, 'The store is not empty, so --demo adds nothing');
      // A full disk is the store's to report, and must not stop the start.
      await clockWatch.check().catch(() => undefined);
      // Before it listens, so that no request misses a service's guard or filter.
      await services.loadAll();
      if (options.watch) scheduler.every(300, () => services.reloadChanged());
      closeControlSocket = await openControlSocket(folder, host).catch((err: unknown) =>
        logger.warn({ err }, 'Commands will not be able to reach this host'),
      );
      await supervisor.start();
      scheduler.every(3000, () => sharing.check());
      scheduler.every(1000, () => clockWatch.check());
      scheduler.every(1000, () => hosting.watch());
      await restaurant.start((intervalMs, task) => scheduler.every(intervalMs, task));
      jobQueue.start();
      scheduler.every(60_000, () => backups.takeDaily(), 60_000);
      // Not awaited, since a share that hangs must not hold up a stop.
      const copyBackups = (): void => void backups.second.update();
      scheduler.every(15_000, copyBackups);
      supervisor.onChange(copyBackups);
    },
    async close() {
      await supervisor.stop();
      closeControlSocket?.();
      // First, since it cuts short a daily backup that the scheduler would wait for.
      await backups.close();
      await scheduler.stop();
      await restaurant.close();
      await jobQueue.stop();
      await services.close();
      await host.close();
      await closeStorage();
      await errorFile.flush();
    },
  };
}

/** What was opened before a failure would otherwise keep the process alive. */
const closingOnError =
  (close: () => unknown) =>
  async (error: unknown): Promise<never> => {
    await close();
    throw error;
  };

function problemOf(store: Store): string | undefined {
  const { available, warnings } = store.health();
  return available ? undefined : (warnings[0]?.problem ?? 'The host cannot reach its store.');
}
