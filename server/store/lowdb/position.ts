import { constants, type FileHandle, open, readFile, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BackupFile } from '../backup/file.ts';
import { BackupFolder } from '../backup/folder.ts';
import { COUNTERS, type Counter } from '../driver.ts';
import { ignore } from '../files/disk.ts';
import { fromLine, toLine } from '../files/lines.ts';
import type { Write } from '../layer.ts';

/** How far a journal has come. */
export interface Position {
  readonly number: number;
  readonly length: number;
}

interface LastPosition extends Position {
  /** Those that changed in that run. */
  readonly counters: readonly Counter[];
}

// It lies outside the store's folder, so that whatever sets that folder back leaves this file ahead of it.
const pathIn = (dataFolder: string): string => resolve(dataFolder, 'position');

export const isBefore = (a: Position, b: Position): boolean =>
  (a.number - b.number || a.length - b.length) < 0;

/**
 * Notes each position once it is durable. The note itself is not synced, which would double the cost of a write,
 * so after a power cut it may lag behind the journal. It is never ahead of a sound one.
 */
export class PositionFile {
  readonly #counters = new Map<string, Counter>();
  #file: FileHandle | undefined;
  #unwritten: Position | undefined;
  #writing: Promise<void> | undefined;

  constructor(private readonly dataFolder: string) {}

  /** Does not wait for the disk. Of the positions that come while one is being written, only the last is kept. */
  note({ number, length }: Position, writes: readonly Write[]): void {
    for (const [table, id, record] of writes)
      if (table === COUNTERS && record) this.#counters.set(String(id), record as Counter);
    this.#unwritten = { number, length };
    this.#writing ??= this.#write();
  }

  /** A later note opens the file again. */
  async close(): Promise<void> {
    while (this.#writing) await this.#writing;
    const file = this.#file;
    this.#file = undefined;
    await file?.close().catch(ignore);
  }

  async #write(): Promise<void> {
    while (this.#unwritten) {
      const { number, length } = this.#unwritten;
      const line = toLine(JSON.stringify({ number, length, counters: [...this.#counters.values()] }));
      this.#unwritten = undefined;
      try {
        this.#file ??= await open(pathIn(this.dataFolder), constants.O_WRONLY | constants.O_CREAT, 0o600);
        await this.#file.write(line, 0);
      } catch {
        // The write that it notes is already durable, and must not fail for this.
      }
    }
    this.#writing = undefined;
  }
}

/** Nothing when the note is missing or torn. */
export async function lastPosition(dataFolder: string): Promise<LastPosition | undefined> {
  const bytes = await readFile(pathIn(dataFolder)).catch(ignore);
  return bytes ? fromLine<LastPosition>(bytes.subarray(0, bytes.indexOf('\n') + 1)) : undefined;
}

export const forgetPosition = (dataFolder: string): Promise<void> => rm(pathIn(dataFolder), { force: true });

/** The counters in the newest backup that a data folder took of itself. They come first in the file. */
export async function countersInBackup(dataFolder: string): Promise<Counter[]> {
  const backups = await new BackupFolder(dataFolder).list();
  const newest = backups.find(({ kind }) => kind === 'daily' || kind === 'manual');
  if (!newest) return [];
  const file = new BackupFile(newest.path);
  const counters: Counter[] = [];
  try {
    for await (const slice of file.entries()) {
      for (const { table, record } of slice) if (table === COUNTERS) counters.push(record as Counter);
      if (slice.at(-1)?.table !== COUNTERS) break;
    }
  } catch {
    // A damaged backup proves only what was read before the damage.
  }
  return file.header?.store === 'lowdb' ? counters : [];
}
