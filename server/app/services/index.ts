import { basename, resolve } from 'node:path';
import { Mutex } from 'async-mutex';
import { handle, type Service } from '../../host/handler.ts';
import type { Warning } from '../../store/store.ts';
import { GetServiceFiles, type ServiceFile } from '../contracts/services.ts';
import type { LaunchOptions } from '../launch-options.ts';
import type { Supervisor } from '../supervisor.ts';
import type { ServiceVersion, SharedParts } from './version.ts';

interface Parts extends SharedParts {
  readonly supervisor: Supervisor;
  readonly launch: LaunchOptions;
  /** Hears that a service has been loaded or removed, or has failed to load. */
  readonly onChange: () => void;
}

interface FileState {
  /** The version that was read last, whether or not it loaded. */
  readonly latest: ServiceVersion;
  readonly problem?: string;
  readonly running?: {
    readonly version: ServiceVersion;
    readonly since: Date;
    readonly operations: string[];
  };
}

/** The integrator's own service files: those in the settings, and then those of this launch. */
export class ServiceFiles {
  private readonly states = new Map<string, FileState>();
  private readonly mutex = new Mutex();

  constructor(private readonly parts: Parts) {}

  get files(): string[] {
    return [...new Set([...this.saved, ...(this.parts.launch.services ?? [])])];
  }

  /** Never throws: a file that fails to load becomes a warning. */
  loadAll(): Promise<void> {
    return this.mutex.runExclusive(async () => {
      for (const file of this.files) await this.load(file);
    });
  }

  /** Polled, since `fs.watch` loses a file that an editor replaces, and cannot watch one that is missing. */
  reloadChanged(): Promise<void> {
    return this.mutex.runExclusive(async () => {
      const changed = this.files.filter((file) => this.states.get(file)?.latest.modules.hasChanged);
      if (changed.length === 0) return;
      // The change may have freed a route that another file clashed with.
      const failed = this.files.filter((file) => this.states.get(file)?.problem);
      for (const file of new Set([...changed, ...failed])) await this.load(file);
    });
  }

  reload(file: string): Promise<void> {
    return this.mutex.runExclusive(async () => {
      if (this.files.includes(file)) await this.load(file);
    });
  }

  /** Saves it in the settings, and loads it. Only the desktop app's own file dialog may lead here. */
  add(file: string): Promise<void> {
    return this.mutex.runExclusive(async () => {
      const { supervisor } = this.parts;
      if (!this.saved.includes(file)) await supervisor.saveServices([...supervisor.savedServices, file]);
      await this.load(file);
    });
  }

  /** Takes it out of the settings and, unless a flag names it too, stops it. Its data stays. */
  remove(file: string): Promise<void> {
    return this.mutex.runExclusive(async () => {
      const { supervisor, launch, onChange } = this.parts;
      await supervisor.saveServices(
        supervisor.savedServices.filter((path) => resolve(launch.folder, path) !== file),
      );
      if (!this.files.includes(file)) this.unload(file);
      onChange();
    });
  }

  close(): Promise<void> {
    return this.mutex.runExclusive(() =>
      [...this.states.keys()].reverse().forEach((file) => this.unload(file)),
    );
  }

  list(): ServiceFile[] {
    return this.files.map((File) => {
      const { running, problem } = this.states.get(File) ?? {};
      const IsSaved = this.saved.includes(File);
      return {
        File,
        IsSaved,
        LoadedAt: running?.since,
        Operations: running?.operations ?? [],
        Problem: problem,
      };
    });
  }

  warnings(): Warning[] {
    const remedy = this.parts.launch.watch
      ? 'Correct the file, and it is loaded again.'
      : "Correct the file. Then restart the host, or reload it in the desktop app's Settings.";
    return [...this.states].flatMap(([file, { problem, running }]) =>
      problem
        ? {
            problem: `The service ${basename(file)} did not load. ${problem}`,
            advice: running ? `Its previous version is still running. ${remedy}` : remedy,
          }
        : [],
    );
  }

  service(): Service {
    const hostService: Service = () => [
      handle(GetServiceFiles, () => ({
        Services: this.list(),
        IsWatching: this.parts.launch.watch ?? false,
      })),
    ];
    return hostService;
  }

  private get saved(): string[] {
    const { supervisor, launch } = this.parts;
    return supervisor.savedServices.map((path) => resolve(launch.folder, path));
  }

  private async load(file: string): Promise<void> {
    const { host, onChange } = this.parts;
    const { ServiceVersion } = await import('./version.ts');
    const { running } = this.states.get(file) ?? {};
    const names = (): string[] => host.operations.map(({ message }) => message.name);
    const others = new Set(names().filter((name) => !running?.operations.includes(name)));
    const version = new ServiceVersion(file, this.parts);
    try {
      await version.mount(running?.version);
      const operations = names().filter((name) => !others.has(name));
      this.states.set(file, {
        latest: version,
        running: { version, since: new Date(host.clock()), operations },
      });
      host.logger.info({ file, operations }, 'A service was loaded');
    } catch (err) {
      const problem = version.describe(err);
      this.states.set(file, { latest: version, running, problem });
      host.logger.error({ err, file }, `A service did not load. ${problem}`);
    }
    onChange();
  }

  private unload(file: string): void {
    this.states.get(file)?.running?.version.unmount();
    this.states.delete(file);
  }
}
