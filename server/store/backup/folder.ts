import { readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { DRAFT, ensureFolder, ignore, namesIn, realDisk, writeAtomically } from '../files/disk.ts';
import { BackupFile, type Contents } from './file.ts';

export type BackupKind = 'daily' | 'manual' | 'uploaded' | 'replaced' | 'upgrade';

export interface Backup {
  /** Such as 2026-03-01T04-00-00Z-daily. */
  readonly name: string;
  readonly path: string;
  readonly kind: BackupKind;
  /** When it came into the folder. */
  readonly savedAt: number;
  readonly bytes: number;
}

const FILE_NAME =
  /^((\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d)Z-(daily|manual|uploaded|replaced|upgrade))\.backup$/;
const ABANDONED_MS = 60 * 60_000;

export const nameFor = (kind: BackupKind, at: number): string =>
  `${new Date(at).toISOString().slice(0, 19).replaceAll(':', '-')}Z-${kind}`;

/** The backups that a data folder keeps. Other files in it are left alone. */
export class BackupFolder {
  readonly path: string;
  /** Lists the names in the order in which they came, since the clock that gave their times may have been wrong. */
  readonly #orderFile: string;

  constructor(parent: string, name = 'backups') {
    this.path = resolve(parent, name);
    this.#orderFile = `${this.path}.order`;
  }

  /** The newest first. Files that were put there by hand come last, by their times. */
  async list(): Promise<Backup[]> {
    const backups: Backup[] = [];
    for (const file of (await namesIn(realDisk, this.path)).sort().reverse()) {
      const [, name, hour, minute, second, kind] = FILE_NAME.exec(file) ?? [];
      const [path, savedAt] = [join(this.path, file), Date.parse(`${hour}:${minute}:${second}Z`)];
      const found = name && !Number.isNaN(savedAt) && (await stat(path).catch(ignore));
      if (found) backups.push({ name, path, kind: kind as BackupKind, savedAt, bytes: found.size });
    }
    const order = (await readFile(this.#orderFile, 'utf8').catch(() => '')).split('\n');
    return backups.sort((a, b) => order.lastIndexOf(b.name) - order.lastIndexOf(a.name));
  }

  /** The newest that is still sound, of those that were taken here in the course of service. */
  async latestSound(): Promise<(Backup & Contents) | undefined> {
    for (const backup of await this.list()) {
      if (backup.kind === 'uploaded' || backup.kind === 'replaced') continue;
      const contents = await new BackupFile(backup.path).check().catch(ignore);
      if (contents) return { ...backup, ...contents };
    }
    return undefined;
  }

  /** The file gets its name only once it is on disk and has been read back. One call at a time. */
  async add(
    kind: BackupKind,
    now: number,
    bytes: AsyncIterable<Buffer>,
    signal?: AbortSignal,
  ): Promise<Backup & Contents> {
    await ensureFolder(realDisk, this.path);
    await this.#removeAbandoned();
    const earlier = (await this.list()).reverse();
    // Without the order file names sort by their time, so no two backups may share a second.
    const taken = new Set(earlier.map(({ savedAt }) => savedAt));
    let savedAt = now - (now % 1000);
    while (taken.has(savedAt)) savedAt += 1000;

    const name = nameFor(kind, savedAt);
    const path = join(this.path, `${name}.backup`);
    let contents: Contents | undefined;
    const length = await writeAtomically(realDisk, path, bytes, async (draft) => {
      contents = await new BackupFile(draft).check(signal);
      const order = [...earlier.map((backup) => backup.name), name].join('\n');
      await writeAtomically(realDisk, this.#orderFile, [order]);
    });
    return { name, path, kind, savedAt, bytes: length, ...(contents as Contents) };
  }

  remove({ path }: Backup): Promise<void> {
    return realDisk.remove(path);
  }

  /** A fresh draft may be that of another host, which shares this folder and a database. */
  async #removeAbandoned(): Promise<void> {
    for (const file of await realDisk.list(this.path)) {
      const found = file.endsWith(`.backup${DRAFT}`) && (await stat(join(this.path, file)).catch(ignore));
      if (found && found.mtimeMs < Date.now() - ABANDONED_MS) await realDisk.remove(join(this.path, file));
    }
  }
}
