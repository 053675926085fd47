import { createReadStream, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Warning } from '../driver.ts';
import { StoreUnavailable } from '../errors.ts';
import { ensureFolder, namesIn, realDisk, writeAtomically } from '../files/disk.ts';
import { journalName, journalNumbers } from './journal.ts';
import { STORE } from './layout.ts';
import { SNAPSHOT } from './load.ts';
import type { FolderLock } from './lock.ts';
import { isBefore, type Position, PositionFile } from './position.ts';
import { bytesDropped, filesReplaced, takenOver } from './warnings.ts';

/** The folder is no longer as this host left it, so a write would not be found by the next start. */
export class FolderChanged extends Error {}

/** Another host has the folder now. This one must never write to it again. */
export class TakenOver extends StoreUnavailable {
  constructor() {
    super(`${takenOver.problem} ${takenOver.advice}`);
  }
}

const SET_ASIDE = 'set-aside';
/** Long enough for whoever looks after the host to see it. */
const WARNED_MS = 24 * 60 * 60_000;

const statOf = (path: string): { ino: number; size: number } | undefined => {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
};

/** Notices when a sync tool, a person or a second host changes the data folder under a running host. */
export class FolderGuard {
  readonly position: PositionFile;
  readonly #folder: string;
  readonly #snapshot: string;
  readonly #warnings = new Map<string, Warning & { readonly at: number }>();
  /** Kept until the host has its own journal again, so that retries on a full disk make no further folders. */
  #aside: string | undefined;
  #journal: { readonly path: string; readonly ino?: number } | undefined;

  constructor(
    readonly dataFolder: string,
    private readonly lock: FolderLock,
  ) {
    this.#folder = resolve(dataFolder, STORE);
    this.#snapshot = join(this.#folder, SNAPSHOT);
    this.position = new PositionFile(dataFolder);
  }

  /** Call it when the host has opened a journal. */
  watch(number: number): void {
    const path = join(this.#folder, journalName(number));
    this.#aside = undefined;
    this.#journal = { path, ino: statOf(path)?.ino };
  }

  /** Throws `FolderChanged`. It is synchronous because it runs around every append, and costs microseconds. */
  expect(journalLength: number | undefined, snapshotLength: number | undefined): void {
    const journal = this.#journal && statOf(this.#journal.path);
    const isIntact =
      this.lock.isHeld() &&
      journal?.ino === this.#journal?.ino &&
      (journalLength === undefined || journal?.size === journalLength) &&
      (snapshotLength === undefined || statOf(this.#snapshot)?.size === snapshotLength);
    if (!isIntact) throw new FolderChanged();
  }

  async regainLock(): Promise<void> {
    if (!this.lock.isHeld() && !(await this.lock.regain())) throw new TakenOver();
  }

  /** Copies the foreign files aside, so that the host can write its own again. Files that are ahead are a rival's. */
  async reclaim(own: Position): Promise<void> {
    const names = (await namesIn(realDisk, this.#folder)).filter((name) => name.endsWith('.jsonl'));
    const number = journalNumbers(names).at(-1) ?? 0;
    if (isBefore(own, { number, length: statOf(join(this.#folder, journalName(number)))?.size ?? 0 }))
      throw new TakenOver();
    const aside = (this.#aside ??= await this.#newFolder());
    for (const name of names)
      await writeAtomically(realDisk, join(aside, name), createReadStream(join(this.#folder, name)));
    await ensureFolder(realDisk, this.#folder);
    await this.position.close();
    this.warn(filesReplaced);
  }

  /** Copies aside what follows the sound part of a journal, which is about to be cut off. */
  async keepTail({ number, length }: Position): Promise<void> {
    const path = join(this.#folder, journalName(number));
    if ((statOf(path)?.size ?? 0) <= length) return;
    const tail = (await readFile(path)).subarray(length);
    // Spaces are only the host's own test of whether a full disk has room again.
    if (tail.every((byte) => byte === 0x20)) return;
    await writeAtomically(realDisk, join(await this.#newFolder(), `${journalName(number)}.from-${length}`), [
      tail,
    ]);
    this.warn(bytesDropped(tail.length));
  }

  warn(warning: Warning): void {
    this.#warnings.set(warning.problem, { ...warning, at: performance.now() });
  }

  warnings(): Warning[] {
    const recent = [...this.#warnings.values()].filter(({ at }) => performance.now() - at < WARNED_MS);
    return recent.map(({ problem, advice }) => ({ problem, advice }));
  }

  async #newFolder(): Promise<string> {
    const parent = resolve(this.dataFolder, SET_ASIDE);
    const folder = join(
      parent,
      String(Math.max(0, ...(await namesIn(realDisk, parent)).map(Number).filter(Boolean)) + 1),
    );
    await ensureFolder(realDisk, folder);
    return folder;
  }
}
