import { join } from 'node:path';
import { COUNTERS, type Counter, type Entries, type Id, type StoredRecord } from '../driver.ts';
import { codeOf, type Disk, namesIn } from '../files/disk.ts';
import { Damage, fromHeaderLine, fromLine, splitLines } from '../files/lines.ts';
import type { Write } from '../layer.ts';
import { ARCHIVE, Archive, contentsOf, placeOf } from './archive.ts';
import { Data } from './data.ts';
import { type JournalLine, journalName, journalNumbers } from './journal.ts';
import { load, SNAPSHOT, snapshotIn } from './load.ts';
import { blockOf, type SegmentIndex } from './segment.ts';
import type { Block } from './table.ts';
import { entriesOf } from './transfer.ts';

const versionOf = (record?: StoredRecord & { version?: number }): number => record?.version ?? 0;

/** Reads every line of a damaged store that still matches its checksum, and changes no file. */
export class Salvage {
  /** What is wrong with which file. Those of the archive join as `entries` comes to them. */
  readonly faults = new Set<string>();
  /** Whether more than archive files is damaged, so that the latest ids may be unknown. */
  isCurrentDamaged = false;
  isSnapshotDamaged = false;
  readonly #disk: Disk;
  readonly #folder: string;
  readonly #archive: Archive;
  readonly #data: Data;
  readonly #countersAtSnapshot = new Map<string, number>();
  readonly #removed = new Set<string>();
  readonly #damagedSegments = new Set<SegmentIndex>();

  private constructor(disk: Disk, folder: string, data: Data) {
    this.#disk = disk;
    this.#folder = folder;
    this.#data = data;
    this.#archive = new Archive(disk, folder);
  }

  /** Reads into the empty `data`. */
  static async of(disk: Disk, folder: string, data: Data): Promise<Salvage> {
    const salvage = new Salvage(disk, folder, data);
    await salvage.#readCurrent();
    return salvage;
  }

  /** In the order in which `dump` gives them. */
  async *entries(): Entries {
    // Without the snapshot, nothing says which archive files count, so all are read.
    const strays = (this.isSnapshotDamaged ? await this.#archive.files() : []).flatMap(placeOf);
    for (const name of new Set([...this.#data.tables.keys(), ...strays.map(({ table }) => table)])) {
      const table = this.#data.table(name);
      yield entriesOf(name, table.withTextIds());
      const own = strays.filter((stray) => stray.table === name);
      const blocks = new Map<number, Block | undefined>(own.map(({ block }) => [block, undefined]));
      for (const block of table.blocks) blocks.set(block.id, block);
      for (const [id, block] of [...blocks].sort(([a], [b]) => a - b)) {
        const files = own.filter((stray) => stray.block === id).map(({ file }) => file);
        yield entriesOf(name, await this.#recordsOf(block, files));
      }
    }
  }

  /** Whether a record that `entries` lacks may have been in what was damaged, rather than deleted. */
  mayHaveHeld(table: string, id: Id, counter: string): boolean {
    const isRemoved = this.#removed.has(`${table} ${id}`);
    if (typeof id === 'string' || id <= 0) return this.isSnapshotDamaged && !isRemoved;
    const segment = this.#data.table(table).segment(blockOf(id));
    if (segment && this.#damagedSegments.has(segment) && id <= segment.lastId)
      return !segment.taken.includes(id);
    const proven = this.isSnapshotDamaged ? 0 : (this.#countersAtSnapshot.get(counter) ?? 0);
    return this.isCurrentDamaged && id > proven && !isRemoved;
  }

  async #readCurrent(): Promise<void> {
    // Only the strict reading notices a journal that is missing, or has lost whole lines.
    await this.#attempt('the store folder', () => load(this.#disk, this.#folder));
    this.isCurrentDamaged = [...this.faults].some((fault) => !fault.startsWith(ARCHIVE));
    if (!this.isCurrentDamaged) this.faults.clear();

    const snapshot = snapshotIn(this.#disk, this.#folder);
    this.isSnapshotDamaged = !(await this.#attempt(SNAPSHOT, async (note) => {
      for await (const writes of snapshot.slices(note)) this.#data.apply(writes);
    }));
    this.isCurrentDamaged ||= this.isSnapshotDamaged;
    for (const { id, value } of this.#data.table(COUNTERS).all() as readonly Counter[])
      this.#countersAtSnapshot.set(id, value);

    for (const number of journalNumbers(await namesIn(this.#disk, this.#folder))) {
      if (number >= (snapshot.header?.journal ?? 0)) await this.#readJournal(journalName(number));
    }
  }

  #readJournal(name: string): Promise<boolean> {
    return this.#attempt(name, async (note) => {
      let lines = 0;
      for await (const bytes of splitLines(this.#disk.read(join(this.#folder, name)))) {
        const line =
          ++lines === 1 ? fromHeaderLine<{ journal: number }>(bytes) : fromLine<JournalLine>(bytes);
        if (line && 'writes' in line) this.#apply(line.writes);
        // If the strict reading passed, this is only a torn tail, and what follows was never acknowledged.
        else if (!line && !this.isCurrentDamaged) return;
        else if (!line) note(new Damage(`line ${lines} of ${name} is unreadable`));
      }
    });
  }

  #apply(writes: readonly Write[]): void {
    this.#data.apply(writes);
    for (const [table, id, record] of writes) if (!record) this.#removed.add(`${table} ${id}`);
  }

  async #recordsOf(block: Block | undefined, strays: readonly string[]): Promise<StoredRecord[]> {
    const segment = block?.segment;
    const records = new Map<Id, StoredRecord>();
    for (const file of segment ? [segment.file] : strays) {
      const isSound = await this.#attempt(`${ARCHIVE}/${file}`, async (note) => {
        for (const record of await this.#archive.readFile(file, note)) {
          const isOutdated = versionOf(record) < versionOf(records.get(record.id));
          if (!isOutdated && !segment?.taken.includes(record.id)) records.set(record.id, record);
        }
      });
      if (isSound || !segment) continue;
      this.#damagedSegments.add(segment);
      this.faults.add(`${ARCHIVE}/${file} held ${contentsOf(segment)}`);
    }
    for (const record of block?.records() ?? []) records.set(record.id, record);
    return [...records.values()];
  }

  /** Says whether `read` met no damage. */
  async #attempt(name: string, read: (note: (damage: Damage) => void) => Promise<unknown>): Promise<boolean> {
    let isSound = true;
    const note = ({ message }: Damage): void => {
      isSound = false;
      this.faults.add(message);
    };
    try {
      await read(note);
    } catch (error) {
      if (error instanceof Damage) note(error);
      else if (codeOf(error) === 'ENOENT') note(new Damage(`${name} is missing`));
      else if (codeOf(error) === 'EIO') note(new Damage(`the disk cannot read all of ${name}`));
      else throw error;
    }
    return isSound;
  }
}
