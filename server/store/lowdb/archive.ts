import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { byId, type DatedRecord, type History, type Id, type StoredRecord, type Warning } from '../driver.ts';
import { StoreUnavailable } from '../errors.ts';
import { type Disk, ensureFolder, ignore, namesIn, writeAtomically } from '../files/disk.ts';
import {
  Damage,
  fromHeaderLine,
  type OnDamage,
  SealedFile,
  sealedLines,
  splitLines,
} from '../files/lines.ts';
import { describeSegment, type SegmentIndex } from './segment.ts';
import { notSaved } from './warnings.ts';

export const ARCHIVE = 'archive';

const CACHED_FILES = 8;

/** The collection and block of an archive file, from its name. Nothing for a file of another kind. */
export function placeOf(file: string): { file: string; table: string; block: number } | [] {
  const [, table, block] = /^(.+)-(\d+)-\w+\.jsonl$/.exec(file) ?? [];
  return table ? { file, table, block: Number(block) } : [];
}

/** As in "500 visits of 2026-03-01 to 2026-03-02". */
export function contentsOf({ file, tallies }: SegmentIndex): string {
  const days = tallies.map(({ day }) => day).sort();
  const span = [...new Set([days[0], days.at(-1)])].join(' to ');
  return `${tallies.reduce((sum, { count }) => sum + count, 0)} ${file.replace(/-\d+-\w+\.jsonl$/, '')} of ${span}`;
}

/** The files that hold the finished records of histories. Each is written once and read on demand. */
export class Archive {
  readonly #disk: Disk;
  readonly #folder: string;
  /** The least recently used first. */
  readonly #cache = new Map<string, Promise<readonly DatedRecord[]>>();
  readonly #unreadable = new Map<string, Warning>();
  #readers = 0;

  constructor(disk: Disk, storeFolder: string) {
    this.#disk = disk;
    this.#folder = join(storeFolder, ARCHIVE);
  }

  /** By id. */
  async read(segment: SegmentIndex): Promise<readonly DatedRecord[]> {
    const loading = this.#cache.get(segment.file) ?? this.#load(segment);
    this.#cache.delete(segment.file);
    this.#cache.set(segment.file, loading);
    for (const file of this.#cache.keys()) if (this.#cache.size > CACHED_FILES) this.#cache.delete(file);
    const records = await loading;
    return segment.taken.length > 0 ? records.filter(({ id }) => !segment.taken.includes(id)) : records;
  }

  /** By id, past the cache. */
  async readFile(file: string, onDamage?: OnDamage): Promise<DatedRecord[]> {
    const lines = splitLines(this.#disk.read(join(this.#folder, file)));
    const records: DatedRecord[] = [];
    for await (const slice of new SealedFile<object, DatedRecord>(`${ARCHIVE}/${file}`, lines).slices(
      onDamage,
    ))
      records.push(...slice);
    return records;
  }

  /** Its first line alone. One that cannot be read rules nothing out, so the full reading reports the fault. */
  async indexOf({ file }: SegmentIndex): Promise<object> {
    try {
      for await (const line of splitLines(this.#disk.read(join(this.#folder, file))))
        return fromHeaderLine(line) ?? {};
    } catch {
      // As for an empty file.
    }
    return {};
  }

  files(): Promise<string[]> {
    return namesIn(this.#disk, this.#folder);
  }

  async find(segment: SegmentIndex, id: Id): Promise<StoredRecord | undefined> {
    return (await this.read(segment)).find((record) => record.id === id);
  }

  /** The records of a segment and some others of its block, by id. */
  async merge<T extends StoredRecord>(
    segment: SegmentIndex | undefined,
    others: readonly T[],
  ): Promise<readonly (T | DatedRecord)[]> {
    if (!segment) return others;
    const archived = await this.read(segment);
    return others.length > 0 ? [...archived, ...others].sort(byId) : archived;
  }

  /** The file counts for nothing until the index that this gives is saved. */
  async write(history: History, block: number, records: readonly DatedRecord[]): Promise<SegmentIndex> {
    const file = `${history.table}-${block}-${randomBytes(4).toString('hex')}.jsonl`;
    try {
      await ensureFolder(this.#disk, this.#folder);
      await writeAtomically(
        this.#disk,
        join(this.#folder, file),
        sealedLines(history.indexOf?.(records) ?? {}, [records]),
      );
    } catch (error) {
      throw notSaved(error);
    }
    return describeSegment(history, { id: block, file, taken: [] }, records);
  }

  async expectFiles(segments: readonly SegmentIndex[]): Promise<void> {
    const present = new Set(segments.length > 0 ? await this.files() : []);
    const [first, ...others] = segments.filter(({ file }) => !present.has(file));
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

  /** Removes the files that no segment needs. A reader may still want them, and then they go next time. */
  async sweep(segments: readonly SegmentIndex[]): Promise<void> {
    const needed = new Set(segments.map(({ file }) => file));
    for (const file of this.#unreadable.keys()) if (!needed.has(file)) this.#unreadable.delete(file);
    if (this.#readers > 0) return;
    for (const file of await this.files().catch(() => [])) {
      if (!needed.has(file)) await this.#disk.remove(join(this.#folder, file)).catch(ignore);
    }
  }

  warnings(): Warning[] {
    return [...this.#unreadable.values()];
  }

  async #load(segment: SegmentIndex): Promise<readonly DatedRecord[]> {
    const release = this.hold();
    try {
      const records = await this.readFile(segment.file);
      this.#unreadable.delete(segment.file);
      return records;
    } catch (cause) {
      const problem = `The archive file that holds ${contentsOf(segment)} cannot be read.`;
      const advice = 'Quit Ticketrail and run "ticketrail recover".';
      this.#cache.delete(segment.file);
      this.#unreadable.set(segment.file, { problem, advice });
      throw new StoreUnavailable(`${problem} ${advice}`, { cause });
    } finally {
      release();
    }
  }
}
