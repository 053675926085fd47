import { access, constants, stat } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { version } from '../../package.json';
import { isLoopbackName, localUrl } from '../host/address.ts';
import { HttpError } from '../host/errors.ts';
import { handle, type Service } from '../host/handler.ts';
import type { AppSelfHost } from '../host/host.ts';
import { CacheRefused, openCache } from '../plugins/cache/index.ts';
import type { EventHub } from '../plugins/events/hub.ts';
import { StoreRefused } from '../store/errors.ts';
import { checkStore } from '../store/open.ts';
import { type Store, type Warning as StoreWarning } from '../store/store.ts';
import {
  GetHealth,
  GetHostStatus,
  HostChanged,
  type HostStatus,
  LoadDemo,
  type Settings,
  StartHost,
  StopHost,
  UpdateSettings,
  type Warning,
} from './contracts/hosting.ts';
import { BadSetting, maskPassword } from './settings.ts';
import type { Supervisor } from './supervisor.ts';

interface Parts {
  readonly host: AppSelfHost;
  readonly store: Store;
  readonly supervisor: Supervisor;
  readonly hub: EventHub;
  readonly folder: string;
  /** Whatever else has something to tell the operator. */
  readonly watched: readonly { warnings(): readonly StoreWarning[] }[];
}

/** The state of the whole app, as its operator sees and changes it. */
export class Hosting {
  private readonly startedAt: Date;
  private announced: readonly Warning[] = [];

  constructor(private readonly parts: Parts) {
    this.startedAt = new Date(parts.host.clock());
    parts.supervisor.onChange(() => this.announce());
  }

  /** Tells the console and the log if the warnings have changed. */
  watch(): void {
    if (JSON.stringify(this.warnings()) !== JSON.stringify(this.announced)) this.announce();
  }

  status(): HostStatus {
    const { host, store, supervisor, folder } = this.parts;
    const { settings } = supervisor;
    return {
      Version: version,
      Url: host.address && localUrl(host.address),
      IsShared: host.address !== undefined && !isLoopbackName(host.address.hostname),
      ListenProblem: supervisor.problem,
      StartedAt: this.startedAt,
      DataFolder: folder,
      StoreKind: store.health().kind,
      Warnings: this.warnings(),
      Settings: { ...settings, Store: maskPassword(settings.Store), Cache: maskPassword(settings.Cache) },
      Overridden: supervisor.overridden,
      AwaitingRestart: supervisor.awaitingRestart,
    };
  }

  /** Gives false, and changes nothing, unless the store is empty. */
  async loadDemo(isMenuOnly?: boolean): Promise<boolean> {
    const { loadDemo } = await import('./demo.ts');
    return loadDemo(this.parts.host, this.parts.store, isMenuOnly);
  }

  service(): Service {
    const { store, supervisor } = this.parts;
    const hostService: Service = () => [
      handle(GetHealth, (_request, call) => {
        const Warnings = this.warnings();
        if (store.health().available)
          return { Status: Warnings.length > 0 ? 'warning' : 'ok', Warnings } as const;
        call.status = 503;
        return { Status: 'unavailable', Warnings } as const;
      }),

      handle(GetHostStatus, () => this.status()),

      handle(UpdateSettings, (changes) => this.update(changes).then(() => this.status())),

      handle(StartHost, () => supervisor.start().then(() => this.status())),

      handle(StopHost, async (_request, call) => {
        if (!call.inProcess)
          throw new HttpError(409, 'NotFromTheWindow', 'Only the desktop window can stop the host.');
        await supervisor.stop();
        return this.status();
      }),

      handle(LoadDemo, async ({ MenuOnly }) => {
        if (!(await this.loadDemo(MenuOnly)))
          throw new HttpError(409, 'StoreNotEmpty', 'The samples only go into an empty store.');
      }),
    ];
    return hostService;
  }

  private announce(): void {
    const [before, now] = [this.announced, this.warnings()];
    this.announced = now;
    for (const { Problem, Advice } of now)
      if (!before.some((old) => old.Problem === Problem))
        this.parts.host.logger.warn({ advice: Advice }, Problem);
    this.parts.hub.publish(HostChanged, () => this.status());
  }

  private warnings(): Warning[] {
    const { store, watched } = this.parts;
    return [...store.health().warnings, ...watched.flatMap((part) => part.warnings())].map(
      ({ problem, advice }) => ({
        Problem: problem,
        Advice: advice,
      }),
    );
  }

  private async update(sent: Partial<Settings>): Promise<void> {
    const { supervisor } = this.parts;
    const changes = { ...sent };
    // A URL that comes back masked, as it was shown, is not a change.
    for (const name of ['Store', 'Cache'] as const) {
      if (changes[name] === maskPassword(supervisor.settings[name])) delete changes[name];
    }
    try {
      // Saved unchecked, a wrong URL would stop the next start.
      if (changes.Store) await checkStore(changes.Store);
      if (changes.Cache) (await openCache(changes.Cache)).close();
      if (changes.SecondBackupFolder) await expectFolder(changes.SecondBackupFolder);
      await supervisor.update(changes);
    } catch (error) {
      const isExplained =
        error instanceof BadSetting || error instanceof StoreRefused || error instanceof CacheRefused;
      throw isExplained ? new HttpError(409, 'SettingNotApplied', error.message) : error;
    }
  }
}

async function expectFolder(path: string): Promise<void> {
  if (!isAbsolute(path)) throw new BadSetting('Give the whole path of the second backup folder.');
  if (!(await stat(path).catch(() => undefined))?.isDirectory())
    throw new BadSetting(`The host’s computer has no folder ${path}.`);
  await access(path, constants.W_OK).catch(() =>
    Promise.reject(new BadSetting(`The host may not write in ${path}.`)),
  );
}
