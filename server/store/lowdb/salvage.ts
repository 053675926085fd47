import { join } from 'node:path';
import { codeOf, type Disk, namesIn } from '../files/disk.ts';
import { Damage, fromHeaderLine, fromLine, splitLines } from '../files/lines.ts';
import type { Counter, Entry } from '../store.ts';
import { ARCHIVE, Archive, contentsOf } from './archive.ts';
import type { Block } from './blocks.ts';
import { Data, type Write } from './data.ts';
import { type JournalLine, journalName, journalNumbers } from './journal.ts';
import { load, SNAPSHOT, snapshotIn } from './load.ts';
import { blockOf, type Dated, type Shelf } from './segment.ts';
import { entriesOf, SMALL_TABLES } from './transfer.ts';

/** The tables whose ids come from a counter, so that a gap shows a loss. */
export const COUNTED = { products: 'product', tickets: 'ticket', orders: 'order' } as const;
export type CountedName = keyof typeof COUNTED;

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
  readonly #data = new Data();
  readonly #countersAtSnapshot = new Map<Counter, number>();
  readonly #removedOrders = new Set<unknown>();
  readonly #damagedShelves = new Set<Shelf>();

  private constructor(disk: Disk, folder: string) {
    this.#disk = disk;
    this.#folder = folder;
    this.#archive = new Archive(disk, folder);
  }

  static async of(disk: Disk, folder: string): Promise<Salvage> {
    const salvage = new Salvage(disk, folder);
    await salvage.#readCurrent();
    return salvage;
  }

  /** Tickets before orders, each by block, as `dump` gives them. */
  async *entries(): AsyncGenerator<readonly Entry[]> {
    for (const table of SMALL_TABLES) yield entriesOf(table, this.#data.tables[table].all());
    const files = this.isSnapshotDamaged ? await this.#archive.files() : [];
    for (const table of ['tickets', 'orders'] as const) {
      const blocks = new Map<number, Block<Dated> | undefined>();
      const strays = files.filter((file) => new RegExp(`^${table}-\\d+-\\w+\\.jsonl$`).test(file));
      for (const file of strays) blocks.set(Number(file.split('-')[1]), undefined);
      for (const block of this.#data[table].inOrder) blocks.set(block.id, block);
      for (const [id, block] of [...blocks].sort(([a], [b]) => a - b)) {
        const own = strays.filter((file) => file.startsWith(`${table}-${id}-`));
        yield entriesOf(table, await this.#recordsOf(block, own));
      }
    }
  }

  /** Whether a record that `entries` lacks may have been in what was damaged, rather than deleted. */
  mayHaveHeld(table: CountedName, id: number): boolean {
    const shelf = table === 'products' ? undefined : this.#data[table].shelves.get(blockOf(id));
    if (shelf && this.#damagedShelves.has(shelf) && id <= shelf.lastId) return !shelf.taken.includes(id);
    if (table === 'orders' && this.#removedOrders.has(id)) return false;
    const proven = this.isSnapshotDamaged ? 0 : (this.#countersAtSnapshot.get(COUNTED[table]) ?? 0);
    return this.isCurrentDamaged && id > proven;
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
    for (const { id, value } of this.#data.tables.counters.all()) this.#countersAtSnapshot.set(id, value);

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
    for (const [table, id, record] of writes) if (table === 'orders' && !record) this.#removedOrders.add(id);
  }

  async #recordsOf(block: Block<Dated> | undefined, strays: readonly string[]): Promise<Dated[]> {
    const shelf = block?.shelf;
    const records = new Map<number, Dated>();
    for (const file of shelf ? [shelf.file] : strays) {
      const isSound = await this.#attempt(`${ARCHIVE}/${file}`, async (note) => {
        for (const record of await this.#archive.readFile(file, note)) {
          const isOutdated = record.version < (records.get(record.id)?.version ?? 0);
          if (!isOutdated && !shelf?.taken.includes(record.id)) records.set(record.id, record);
        }
      });
      if (isSound || !shelf) continue;
      this.#damagedShelves.add(shelf);
      this.faults.add(`${ARCHIVE}/${file} held ${contentsOf(shelf)}`);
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
