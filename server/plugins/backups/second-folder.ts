import { createReadStream } from 'node:fs';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Backup, BackupFolder } from '../../store/backup/folder.ts';
import { codeOf, ignore } from '../../store/files/disk.ts';
import { reasonFor } from '../../store/files/reasons.ts';
import type { Warning } from '../../store/store.ts';
import type { SecondFolderStatus } from './contracts.ts';

const SUBFOLDER = 'ticketrail-backups';
const STALLED_MS = 15 * 60_000;

class MissingFolder extends Error {}

/** Copies each daily backup to a stick or a share, for the day when the data disk dies. */
export class SecondFolder {
  #status: SecondFolderStatus | undefined;
  #copying: { readonly done: Promise<void>; readonly since: number } | undefined;

  constructor(
    private readonly first: BackupFolder,
    private readonly options: {
      /** Empty while none is chosen. */
      readonly path: () => string;
      /** How many to keep. */
      readonly kept: () => number;
      readonly onChange: () => void;
    },
  ) {}

  /** As it was last seen, since a share that has gone can take minutes to say so. */
  get status(): SecondFolderStatus | undefined {
    const Path = this.options.path();
    if (!Path) return undefined;
    const status = this.#status?.Path === Path ? this.#status : { Path, IsOnDataDisk: false };
    const isStalled = this.#copying && performance.now() - this.#copying.since > STALLED_MS;
    return isStalled ? { ...status, Problem: 'The second backup folder does not answer.' } : status;
  }

  warnings(): Warning[] {
    const problem = this.status?.Problem;
    const advice =
      'New backups are only on this computer. Connect the stick or share, or choose another in Settings.';
    return problem ? [{ problem, advice }] : [];
  }

  /** Copies the newest daily backup unless it is there. It never throws. */
  update(): Promise<void> {
    this.#copying ??= {
      since: performance.now(),
      done: this.#update().finally(() => (this.#copying = undefined)),
    };
    return this.#copying.done;
  }

  async #update(): Promise<void> {
    const Path = this.options.path();
    if (!Path) return;
    const before = this.status as SecondFolderStatus;
    this.#status = await this.#copyTo(Path).catch((error: unknown) => ({
      ...before,
      Problem: problemOf(error),
    }));
    if (JSON.stringify(this.#status) !== JSON.stringify(before)) this.options.onChange();
    if (this.options.path() !== Path) await this.#update();
  }

  async #copyTo(Path: string): Promise<SecondFolderStatus> {
    const IsOnDataDisk = await this.#isOnDataDisk(Path);
    const second = new BackupFolder(Path, SUBFOLDER);
    const newest = (await this.first.list()).find(({ kind }) => kind === 'daily');
    const isThere = ({ name }: Backup): boolean => name === newest?.name;
    if (newest && !(await second.list()).some(isThere))
      await second.add('daily', newest.savedAt, bytesOf(newest.path));
    const copies = (await second.list()).filter(({ kind }) => kind === 'daily');
    for (const copy of copies.slice(this.options.kept())) await second.remove(copy);
    return { Path, IsOnDataDisk, NewestAt: copies[0] && new Date(copies[0].savedAt) };
  }

  /** A stick that is unplugged often leaves an empty folder on the data disk, which must not pass for the stick. */
  async #isOnDataDisk(path: string): Promise<boolean> {
    const found = await stat(path).catch(ignore);
    if (!found?.isDirectory()) throw new MissingFolder();
    // It holds the path of a second folder that was seen on another disk.
    const note = `${this.first.path}.elsewhere`;
    const wasElsewhere = (await readFile(note, 'utf8').catch(ignore)) === path;
    const isOnDataDisk = found.dev === (await stat(dirname(this.first.path))).dev;
    if (isOnDataDisk && wasElsewhere) throw new MissingFolder();
    if (!isOnDataDisk && !wasElsewhere) await writeFile(note, path).catch(ignore);
    return isOnDataDisk;
  }
}

/** Opens the file only when it is read, so that nothing stays open if the copy cannot start. */
async function* bytesOf(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path);
}

function problemOf(error: unknown): string {
  if (error instanceof MissingFolder) return 'The second backup folder is missing.';
  const reason = codeOf(error) ? reasonFor(error) : 'the copy did not read back as it was written';
  return `The second backup folder lacks the newest backup, because ${reason}.`;
}
