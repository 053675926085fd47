import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { Mutex } from 'async-mutex';
import { formatAddress } from '../host/address.ts';
import type { AppSelfHost } from '../host/host.ts';
import type { Certificate } from '../host/listener.ts';
import type { Warning } from '../store/store.ts';
import type { HostStatus, Settings } from './contracts/hosting.ts';
import type { LaunchOptions } from './launch-options.ts';
import {
  BadSetting,
  defaultSettings,
  parseSettings,
  type SavedSettings,
  saveSettings,
  warningsAbout,
} from './settings.ts';

type Name = keyof Settings;
type ListenProblem = NonNullable<HostStatus['ListenProblem']>;

const listening: readonly Name[] = ['Port', 'Host', 'TlsCert', 'TlsKey'];
const readAtStart: readonly Name[] = ['Store', 'Cache'];

const differences = (a: Settings, b: Settings, names: readonly Name[]): Name[] =>
  names.filter((name) => a[name] !== b[name]);

/** Keeps a host listening as its settings say, and the settings as the operator left them. */
export class Supervisor {
  settings: Settings;
  /** Why it is not listening, if it tried to. */
  problem?: ListenProblem;

  private readonly atStart: Settings;
  private readonly listeners = new Set<() => void>();
  private readonly mutex = new Mutex();

  constructor(
    private readonly host: AppSelfHost,
    private readonly launch: LaunchOptions,
    private saved: SavedSettings,
  ) {
    const { Services: _services, unknown: _unknown, ...settings } = saved;
    this.settings = this.atStart = { ...defaultSettings, ...settings, ...launch.overrides };
    this.changed();
  }

  get overridden(): string[] {
    return Object.keys(this.launch.overrides);
  }

  get awaitingRestart(): string[] {
    return differences(this.atStart, this.settings, readAtStart);
  }

  get savedServices(): readonly string[] {
    return this.saved.Services ?? [];
  }

  warnings(): Warning[] {
    return warningsAbout(this.saved);
  }

  onChange(listener: () => void): void {
    this.listeners.add(listener);
  }

  /** Never throws, and never tries another port: a failure is left in `problem` for the operator. */
  start(): Promise<void> {
    return this.exclusively(async () => {
      if (this.host.address) return;
      this.problem = await this.listen(this.settings).then(
        () => undefined,
        (error: unknown) => describe(error, this.settings),
      );
    });
  }

  stop(): Promise<void> {
    return this.exclusively(() => {
      this.problem = undefined;
      return this.host.stop();
    });
  }

  /** Applies and saves all of `changes`, or throws `BadSetting` and leaves everything as it was. */
  update(changes: Partial<Settings>): Promise<void> {
    return this.exclusively(async () => {
      const next = { ...this.settings, ...changes };
      const mustMove = this.host.address
        ? differences(this.settings, next, listening).length > 0
        : this.problem !== undefined && listening.some((name) => name in changes);
      const saved = { ...this.saved, ...changes };
      // Saved first, since that is the step that can be undone without tills noticing.
      await this.save(saved);
      try {
        if (mustMove) await this.listen(next);
      } catch (error) {
        await this.save(this.saved);
        const { Message, FreePort } = await describe(error, next);
        throw new BadSetting(FreePort ? `${Message} Port ${FreePort} is free.` : Message);
      }
      if (mustMove) this.problem = undefined;
      [this.settings, this.saved] = [next, saved];
    });
  }

  /** Only saves the paths. `ServiceFiles` loads them. */
  saveServices(Services: readonly string[]): Promise<void> {
    return this.mutex.runExclusive(async () => {
      const saved = { ...this.saved, ...parseSettings({ Services }) };
      await this.save(saved);
      this.saved = saved;
    });
  }

  private async listen(settings: Settings): Promise<void> {
    const tls = await readCertificate(settings, this.launch.needsTls);
    await this.host.start(
      formatAddress({ secure: tls !== undefined, hostname: settings.Host, port: settings.Port }),
      { tls },
    );
  }

  private save(settings: SavedSettings): Promise<void> {
    return saveSettings(this.launch.folder, settings).catch((error: NodeJS.ErrnoException) => {
      throw new BadSetting(
        `The settings could not be saved (${error.code}). Check that the data folder can be written.`,
      );
    });
  }

  private exclusively(change: () => Promise<void>): Promise<void> {
    return this.mutex.runExclusive(() => change().finally(() => this.changed()));
  }

  private changed(): void {
    this.host.wire = {
      ...this.host.wire,
      pascalCase: this.settings.PascalCase,
      msgpackTimestamps: this.settings.MsgpackTimestamps,
      msgpackLegacy: this.settings.MsgpackLegacy,
      msgpackMaps: this.settings.MsgpackMaps,
      localDates: this.settings.LocalDates,
    };
    for (const listener of this.listeners) listener();
  }
}

async function readCertificate(
  { TlsCert, TlsKey }: Settings,
  isNeeded: boolean,
): Promise<Certificate | undefined> {
  if (!TlsCert && !TlsKey && !isNeeded) return undefined;
  if (!TlsCert || !TlsKey)
    throw new BadSetting('HTTPS needs both a certificate and its key (--tls-cert and --tls-key).');
  const read = (what: string, file: string): Promise<Buffer> =>
    readFile(file).catch((error: NodeJS.ErrnoException) => {
      throw new BadSetting(`The HTTPS ${what} cannot be read (${error.code}).`);
    });
  return { cert: await read('certificate', TlsCert), key: await read('key', TlsKey) };
}

async function describe(error: unknown, { Port }: Settings): Promise<ListenProblem> {
  const { code, name, message } = error as NodeJS.ErrnoException;
  const isPortAtFault = code === 'EADDRINUSE' || code === 'EACCES';
  return {
    Code: code ?? name,
    Message: message,
    FreePort: isPortAtFault ? await freePortAfter(Port) : undefined,
  };
}

async function freePortAfter(taken: number): Promise<number | undefined> {
  const first = taken < 1024 || taken > 65_000 ? defaultSettings.Port : taken + 1;
  for (let port = first; port < first + 200; port++) if (await isFree(port)) return port;
  return undefined;
}

const isFree = (port: number): Promise<boolean> =>
  new Promise((resolve) => {
    const probe = createServer().once('error', () => resolve(false));
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)));
  });
