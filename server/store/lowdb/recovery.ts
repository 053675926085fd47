import { BackupFile } from '../backup/file.ts';
import { BackupFolder } from '../backup/folder.ts';
import { type Collection, defaultCounterOf } from '../collection.ts';
import {
  COUNTERS,
  type Counter,
  type DriverOptions,
  type Entries,
  type Entry,
  type Id,
  idOf,
} from '../driver.ts';
import type { Salvage } from './salvage.ts';
import { skippedAhead } from './skip-ahead.ts';

/** What an application adds to one recovery. Any collection is recovered without it, by its declaration's defaults. */
export interface RecoveryRules {
  readonly collections: readonly Collection[];
  /** The collections in which a missing id is certainly a loss. */
  readonly neverDeleted: readonly string[];
  /** Sees each record that is kept, and gives the values that it proves counters to have reached. */
  note(entry: Entry): Iterable<readonly [counter: string, value: number]>;
  /** Records to put in the place of lost ones that others refer to. */
  standIns(isKept: (table: string, id: Id) => boolean): Entry[];
  /** The report's closing sentences. */
  remarks(outcome: { readonly isAnyMissing: boolean; readonly isCurrentDamaged: boolean }): Iterable<string>;
}

/** Decides what a repaired store holds, and reports what is lost. */
export class Recovery {
  /** For the operator, a sentence a line. */
  readonly report: string[] = [];
  /** The highest value that each is known to have given, whether or not its own record survived. */
  readonly #counters = new Map<string, number>();
  readonly #kept = new Map<string, Set<Id>>();

  constructor(
    private readonly salvage: Salvage,
    private readonly rules: RecoveryRules,
    private readonly skipOf: DriverOptions['skipOf'],
  ) {}

  /** The backup's records, with counters that have passed all that the damaged store gave out. */
  async *restored(backup: string): Entries {
    for await (const slice of new BackupFile(backup).entries()) yield this.#note(slice);
    for await (const slice of this.salvage.entries()) this.#note(slice);
    yield this.#raisedCounters();
  }

  /** All that is intact, and from the newest backup what was lost. */
  async *recovered(dataFolder: string): Entries {
    for await (const slice of this.salvage.entries()) yield this.#note(slice);
    if (this.salvage.faults.size === 0) return;

    const countersAtBackup = new Map<Id, number>();
    const backup = await new BackupFolder(dataFolder).latestSound();
    if (backup) yield* this.#takeLost(backup, countersAtBackup);
    const missing = this.#missing(countersAtBackup);
    const { isCurrentDamaged } = this.salvage;
    this.report.push(
      ...missing,
      ...this.rules.remarks({ isAnyMissing: missing.length > 0, isCurrentDamaged }),
    );
    yield this.rules.standIns((table, id) => this.#isKept(table, id));
    yield this.#raisedCounters();
  }

  async *#takeLost(backup: { path: string; createdAt: number }, counters: Map<Id, number>): Entries {
    const taken = new Map<string, Id[]>();
    for await (const slice of new BackupFile(backup.path).entries()) {
      const wanted = slice.filter(
        ({ table, record }) => table === COUNTERS || this.#isLost(table, idOf(record)),
      );
      for (const { table, record } of wanted) {
        if (table === COUNTERS) counters.set(record.id, (record as Counter).value);
        else (taken.get(table) ?? taken.set(table, []).get(table))?.push(idOf(record));
      }
      yield this.#note(wanted);
    }
    const when = new Date(backup.createdAt).toLocaleString();
    for (const [table, ids] of taken)
      this.report.push(`Taken from the backup of ${when}, as they were then: ${named(table, ids)}.`);
  }

  /** An id that the backup's counter had passed, and that the backup lacks too, was gone before the damage. */
  #missing(countersAtBackup: ReadonlyMap<Id, number>): string[] {
    const prefix = defaultCounterOf('');
    const counted = [...this.#counters.keys()].flatMap((id) =>
      id.startsWith(prefix) ? id.slice(prefix.length) : [],
    );
    return [...new Set([...this.rules.collections.map(({ name }) => name), ...counted])].flatMap((table) => {
      const counter = this.#counterOf(table);
      const ids: number[] = [];
      for (let id = (countersAtBackup.get(counter) ?? 0) + 1; id <= (this.#counters.get(counter) ?? 0); id++)
        if (this.#isLost(table, id)) ids.push(id);
      const doubt = this.rules.neverDeleted.includes(table) ? '' : ', unless they had been deleted';
      return ids.length > 0 ? `Missing${doubt}: ${named(table, ids)}.` : [];
    });
  }

  #isLost(table: string, id: Id): boolean {
    if (this.#isKept(table, id) || this.#declared(table)?.recoverFromBackup === false) return false;
    return this.salvage.mayHaveHeld(table, id, this.#counterOf(table));
  }

  #isKept(table: string, id: Id): boolean {
    return this.#kept.get(table)?.has(id) ?? false;
  }

  #declared(table: string): Collection | undefined {
    return this.rules.collections.find(({ name }) => name === table);
  }

  #counterOf(table: string): string {
    return this.#declared(table)?.counter ?? defaultCounterOf(table);
  }

  #note(slice: readonly Entry[]): readonly Entry[] {
    for (const entry of slice) {
      const { table, record } = entry;
      this.#kept.set(table, (this.#kept.get(table) ?? new Set()).add(idOf(record)));
      if (table === COUNTERS) this.raise(String(record.id), (record as Counter).value);
      else if (typeof record.id === 'number') this.raise(this.#counterOf(table), record.id);
      for (const [counter, value] of this.rules.note(entry)) this.raise(counter, value);
    }
    return slice;
  }

  /** Notes that the counter has given `value`. */
  raise(counter: string, value: number): void {
    if (value > (this.#counters.get(counter) ?? 0)) this.#counters.set(counter, value);
  }

  #raisedCounters(): Entry[] {
    const counters = [...this.#counters].map(([id, value]) => ({ id, value }));
    const raised = this.salvage.isCurrentDamaged ? skippedAhead(counters, this.skipOf) : counters;
    return raised.map((record) => ({ table: COUNTERS, record }));
  }
}

/** As in "visits 3, 7 to 12". Only ids that a counter gave are listed. */
function named(table: string, ids: readonly Id[]): string {
  const runs: [first: number, last: number][] = [];
  for (const id of ids.filter((id): id is number => typeof id === 'number' && id > 0).sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === id - 1) run[1] = id;
    else runs.push([id, id]);
  }
  const ranges = runs.map(([first, last]) => (first === last ? first : `${first} to ${last}`));
  return `${table} ${ranges.join(', ')}`.trimEnd();
}
