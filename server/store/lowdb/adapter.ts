import { join } from 'node:path';
import type { Adapter } from 'lowdb';
import { Data, type Write } from './data.ts';
import { type Disk, DRAFT, ignore, writeAtomically } from './disk.ts';
import { Journal, journalName, journalNumbers, replay } from './journal.ts';
import { Damage, readSealed, sealedLines } from './lines.ts';
import { Turns } from './turns.ts';

export const SNAPSHOT = 'snapshot.jsonl';

/**
 * Keeps lowdb's data as a snapshot and the journals written since. `write` replaces the snapshot, as any lowdb
 * adapter would; `append` saves transactions without doing so.
 */
export class JournalAdapter implements Adapter<Data> {
  readonly #disk: Disk;
  readonly #folder: string;
  readonly #leastJournal: number;
  readonly #turns = new Turns();
  #journal: Journal | undefined;
  #snapshotLength = 0;
  #earlierLength = 0;
  #appended = false;

  /** A journal shorter than `leastJournal` bytes is never worth a snapshot. */
  constructor(disk: Disk, folder: string, leastJournal = 256 * 1024) {
    this.#disk = disk;
    this.#folder = folder;
    this.#leastJournal = leastJournal;
  }

  get outgrown(): boolean {
    const length = this.#earlierLength + (this.#journal?.length ?? 0);
    return length > Math.max(this.#snapshotLength, this.#leastJournal);
  }

  /** Gives null for a new store. Changes no file until all of them have proved sound. */
  async read(): Promise<Data | null> {
    const names = await this.#disk.list(this.#folder);
    const numbers = journalNumbers(names);
    if (!names.includes(SNAPSHOT)) return this.#expectNew(numbers);
    const data = new Data();
    const apply = (writes: readonly Write[]): void => data.apply(writes);
    const { header, length } = await readSealed<{ journal: number }, Write>(
      SNAPSHOT,
      this.#chunks(SNAPSHOT),
      apply,
    );
    const lengths = await this.#replayFrom(header.journal, numbers, apply);

    // A killed process may have renamed a file without syncing the folder.
    await this.#disk.syncFolder(this.#folder);
    this.#snapshotLength = length;
    for (const [number, sound] of lengths)
      await this.#switchTo(await Journal.resume(this.#disk, this.#folder, number, sound));
    await this.#removeBefore(header.journal);
    return data;
  }

  /** Appends go on meanwhile, to a new journal. One call at a time. */
  async write(data: Data): Promise<void> {
    const { journal, writes } = await this.#turns.run(async () => ({
      journal: await this.#startJournal(),
      writes: data.capture(),
    }));
    const lines = sealedLines({ journal }, writes);
    this.#snapshotLength = await writeAtomically(this.#disk, join(this.#folder, SNAPSHOT), lines);
    this.#earlierLength = 0;
    await this.#removeBefore(journal);
  }

  /** `apply` must put the transactions into the data. It runs once they are durable, before any snapshot can start. */
  append(transactions: readonly string[], apply: () => void): Promise<void> {
    return this.#turns.run(async () => {
      if (!this.#journal) throw new Error('The journal is closed.');
      await this.#journal.append(transactions);
      this.#appended = true;
      apply();
    });
  }

  probe(): Promise<void> {
    return this.#turns.run(async () => this.#journal?.probe());
  }

  async close(): Promise<void> {
    // With an empty line after it, damage to the last transaction cannot pass for a torn tail.
    if (this.#appended) await this.append(['[]'], ignore).catch(ignore);
    await this.#turns.run(async () => {
      await this.#journal?.mend().catch(ignore);
      await this.#switchTo(undefined);
    });
  }

  #chunks(name: string): AsyncIterable<Buffer> {
    return this.#disk.read(join(this.#folder, name));
  }

  /** The first journal is made before the first snapshot, so an unused one means only that the first start was cut short. */
  async #expectNew(numbers: readonly number[]): Promise<null> {
    const refuse = (): never => {
      throw new Damage(`${SNAPSHOT} is missing`);
    };
    for (const number of numbers)
      await (number === 1 ? replay(this.#chunks(journalName(1)), 1, refuse) : refuse());
    return null;
  }

  async #replayFrom(
    first: number,
    numbers: number[],
    apply: (writes: readonly Write[]) => void,
  ): Promise<Map<number, number>> {
    const lengths = new Map<number, number>();
    for (let number = first; number <= Math.max(first, ...numbers); number++) {
      if (!numbers.includes(number)) throw new Damage(`${journalName(number)} is missing`);
      const { follows, length } = await replay(this.#chunks(journalName(number)), number, apply);
      if (follows > (lengths.get(number - 1) ?? follows))
        throw new Damage(`${journalName(number - 1)} is incomplete`);
      lengths.set(number, length);
    }
    return lengths;
  }

  async #startJournal(): Promise<number> {
    await this.#journal?.mend();
    const journal = (this.#journal?.number ?? (await this.#lastNumberInUse())) + 1;
    await this.#switchTo(
      await Journal.create(this.#disk, this.#folder, { journal, follows: this.#journal?.length ?? 0 }),
    );
    return journal;
  }

  /** Matters when a backup is written over a store that could not be read. */
  async #lastNumberInUse(): Promise<number> {
    const names = await this.#disk.list(this.#folder);
    const last = journalNumbers(names).at(-1) ?? 0;
    const isNew =
      !names.includes(SNAPSHOT) && (await this.#expectNew(journalNumbers(names)).catch(ignore)) === null;
    // Skipping well ahead keeps the new journal from standing in for a missing one if the power fails now.
    return isNew ? 0 : last + 1000;
  }

  async #switchTo(journal: Journal | undefined): Promise<void> {
    const old = this.#journal;
    this.#journal = journal;
    this.#appended = false;
    this.#earlierLength += old?.length ?? 0;
    await old?.close().catch(ignore);
  }

  /** What cannot be removed now does no harm, and goes next time. */
  async #removeBefore(journal: number): Promise<void> {
    const names = await this.#disk.list(this.#folder).catch(() => []);
    const spent = journalNumbers(names).filter((number) => number < journal);
    for (const name of [...spent.map(journalName), ...names.filter((name) => name.endsWith(DRAFT))]) {
      await this.#disk.remove(join(this.#folder, name)).catch(ignore);
    }
  }
}
