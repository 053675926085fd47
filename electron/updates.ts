import type { App } from '../server/app/app.ts';
import type { UpdateState } from '../server/app/contracts/desktop.ts';
import type { Launch } from './launch.ts';
import type { Quitting } from './quitting.ts';
import { hasFeed, openUpdater, type Updater } from './updater.ts';

const checkEveryMs = 6 * 60 * 60_000;

/** electron-updater's errors go on to quote headers and stacks. */
const failedTo =
  (what: string) =>
  (cause: Error): never => {
    throw new Error(`${what}, so nothing was installed. ${cause.message.split('\n')[0]}`, { cause });
  };

/** Tells the operator of a new version. Nothing is downloaded or installed until they say so. */
export class Updates {
  state: UpdateState = { hasFeed: hasFeed() };

  private updater?: Promise<Updater>;

  constructor(
    private readonly hosted: App,
    private readonly launch: Launch,
    private readonly quitting: Quitting,
    private readonly announce: (version: string) => void,
  ) {
    const checkQuietly = (): void => {
      // A restaurant may have no internet at all, so a failure is no news.
      if (hosted.supervisor.settings.CheckForUpdates) this.check().catch(() => undefined);
    };
    setInterval(checkQuietly, checkEveryMs).unref();
    checkQuietly();
  }

  async check(): Promise<void> {
    if (!this.state.hasFeed || this.state.step) return;
    const { client, install } = await this.open();
    const result = await client.checkForUpdates().catch((cause: unknown) => {
      throw new Error('The list of versions cannot be reached. This computer may be offline.', { cause });
    });
    const version = result?.isUpdateAvailable ? result.updateInfo.version : undefined;
    if (version && version !== this.state.version) this.announce(version);
    this.update({ version, canInstall: install !== undefined, checkedAt: Date.now() });
  }

  /** The host serves until the download and the backup have both succeeded. */
  async install(): Promise<void> {
    const { version, canInstall, step } = this.state;
    if (!version || !canInstall || step) return;
    this.update({ step: 'downloading', percent: 0, problem: undefined });
    try {
      const { client, install } = await this.open();
      const [download = ''] = await client.downloadUpdate().catch(failedTo('The download failed'));
      this.update({ step: 'installing' });
      await this.quitting.ask('Install', {
        before: () => this.hosted.backups.take().catch(failedTo('The backup failed')),
        after: () => install?.(download),
      });
    } catch (error) {
      this.update({ problem: (error as Error).message });
    } finally {
      this.update({ step: undefined });
    }
  }

  private open(): Promise<Updater> {
    this.updater ??= openUpdater(this.launch).then((updater) => {
      updater.client.on('download-progress', ({ percent }) => this.update({ percent }));
      return updater;
    });
    return this.updater;
  }

  private update(changes: Partial<UpdateState>): void {
    this.state = { ...this.state, ...changes };
  }
}
