import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { type Disk, ensureFolder, ignore, namesIn, writeAtomically } from '../files/disk.ts';
import { Damage, type OnDamage, SealedFile, sealedLines, splitLines } from '../files/lines.ts';
import { StoreUnavailable, type Warning } from '../store.ts';
import type { HistoryName } from './data.ts';
import { byId, type Dated, describeShelf, mayHold, type Shelf } from './segment.ts';
import { notSaved } from './warnings.ts';

export const ARCHIVE = 'archive';

const CACHED_FILES = 8;

/** As in "500 orders of 2026-03-01 to 2026-03-02". */
export function contentsOf({ file, tallies }: Shelf): string {
  const days = tallies.map(({ day }) => day).sort();
  const span = [...new Set([days[0], days.at(-1)])].join(' to ');
  return `${tallies.reduce((sum, { count }) => sum + count, 0)} ${file.split('-')[0]} of ${span}`;
}

/** The files that hold finished orders and tickets. Each is written once and read on demand. */
export class Archive {
  readonly #disk: Disk;
  readonly #folder: string;
  /** The least recently used first. */
  readonly #cache = new Map<string, Promise<readonly Dated[]>>();
  readonly #unreadable = new Map<string, Warning>();
  #readers = 0;

  constructor(disk: Disk, storeFolder: string) {
    this.#disk = disk;
    this.#folder = join(storeFolder, ARCHIVE);
  }

  /** By id. */
  async read<T extends Dated>(shelf: Shelf): Promise<readonly T[]> {
    const loading = this.#cache.get(shelf.file) ?? this.#load(shelf);
    this.#cache.delete(shelf.file);
    this.#cache.set(shelf.file, loading);
    for (const file of this.#cache.keys()) if (this.#cache.size > CACHED_FILES) this.#cache.delete(file);
    const records = (await loading) as readonly T[];
    return shelf.taken.length > 0 ? records.filter(({ id }) => !shelf.taken.includes(id)) : records;
  }

  /** By id, past the cache. */
  async readFile(file: string, onDamage?: OnDamage): Promise<Dated[]> {
    const lines = splitLines(this.#disk.read(join(this.#folder, file)));
    const records: Dated[] = [];
    for await (const slice of new SealedFile<object, Dated>(`${ARCHIVE}/${file}`, lines).slices(onDamage))
      records.push(...slice);
    return records;
  }

  files(): Promise<string[]> {
    return namesIn(this.#disk, this.#folder);
  }

  async find<T extends Dated>(shelf: Shelf | undefined, id: number): Promise<T | undefined> {
    return mayHold(shelf, id) ? (await this.read<T>(shelf)).find((record) => record.id === id) : undefined;
  }

  /** The records of a shelf and some others of its block, by id. */
  async merge<T extends Dated>(shelf: Shelf | undefined, others: readonly T[]): Promise<readonly T[]> {
    if (!shelf) return others;
    const shelved = await this.read<T>(shelf);
    return others.length > 0 ? [...shelved, ...others].sort(byId) : shelved;
  }

  /** The file counts for nothing until the shelf that this gives is saved. */
  async write(table: HistoryName, block: number, records: readonly Dated[]): Promise<Shelf> {
    const file = `${table}-${block}-${randomBytes(4).toString('hex')}.jsonl`;
    try {
      await ensureFolder(this.#disk, this.#folder);
      await writeAtomically(this.#disk, join(this.#folder, file), sealedLines({}, [records]));
    } catch (error) {
      throw notSaved(error);
    }
    return describeShelf({ id: block, file, taken: [] }, records);
  }

  async expectFiles(shelves: readonly Shelf[]): Promise<void> {
    const present = new Set(shelves.length > 0 ? await this.files() : []);
    const [first, ...others] = shelves.filter(({ file }) => !present.has(file));
    if (!first) return;
    const more = others.length > 0 ? `, as are ${others.length} more files there` : '';
    throw new Damage(`${ARCHIVE}/${first.file}, which holds ${contentsOf(first)}, is missing${more}`);
  }

  /** Keeps every file in place until the function that it gives is called. */
  hold(): () => void {
    this.#readers++;
    return () => {
      this.#readers--;
    };
  }

  /** Removes the files that no shelf needs. A reader may still want them, and then they go next time. */
  async sweep(shelves: readonly Shelf[]): Promise<void> {
    const needed = new Set(shelves.map(({ file }) => file));
    for (const file of this.#unreadable.keys()) if (!needed.has(file)) this.#unreadable.delete(file);
    if (this.#readers > 0) return;
    for (const file of await this.files().catch(() => [])) {
      if (!needed.has(file)) await this.#disk.remove(join(this.#folder, file)).catch(ignore);
    }
  }

  warnings(): Warning[] {
    return [...this.#unreadable.values()];
  }

  async #load(shelf: Shelf): Promise<readonly Dated[]> {
    const release = this.hold();
    try {
      const records = await this.readFile(shelf.file);
      this.#unreadable.delete(shelf.file);
      return records;
    } catch (cause) {
      const problem = `The archive file that holds ${contentsOf(shelf)} cannot be read.`;
      const advice = 'Quit Ticketrail and run "ticketrail recover".';
      this.#cache.delete(shelf.file);
      this.#unreadable.set(shelf.file, { problem, advice });
      throw new StoreUnavailable(`${problem} ${advice}`, { cause });
    } finally {
      release();
    }
  }
}
