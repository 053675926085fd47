import { setImmediate as nextTurn } from 'node:timers/promises';
import { everyRecord, type Id, type Page, type Range, type Selection, type StoredRecord } from '../driver.ts';
import type { Archive } from './archive.ts';
import type { Data } from './data.ts';
import { blockOf, mayHold, type SegmentIndex } from './segment.ts';
import type { Block } from './table.ts';

const REMEMBERED_QUERIES = 24;
const BUSY_MS = 5;

/**
 * Reads what is durable. Each block remembers how many of its records a query matched, so a page looks only into
 * the blocks that it shows and those that changed since the query was last asked.
 */
export class Reads {
  readonly #data: () => Data;
  readonly #archive: Archive;

  constructor(data: () => Data, archive: Archive) {
    this.#data = data;
    this.#archive = archive;
  }

  readonly get = async (name: string, id: Id): Promise<StoredRecord | undefined> => {
    const table = this.#data().table(name);
    const record = table.get(id);
    if (record || typeof id !== 'number') return record;
    const segment = table.segment(blockOf(id));
    return mayHold(segment, id) ? this.#archive.find(segment, id) : undefined;
  };

  readonly getMany = async (name: string, ids: readonly number[]): Promise<StoredRecord[]> => {
    const records: StoredRecord[] = [];
    for (const id of ids) {
      const record = this.#data().table(name).get(id) ?? (await this.get(name, id));
      if (record) records.push(record);
    }
    return records;
  };

  readonly all = async (name: string): Promise<readonly StoredRecord[]> => {
    const table = this.#data().table(name);
    if (!table.blocks.some(({ segment }) => segment)) return table.all();
    return (await this.page(name, everyRecord, { offset: 0, limit: Infinity })).records;
  };

  readonly page = async (
    table: string,
    selection: Selection,
    { offset, limit }: Range,
  ): Promise<Page<StoredRecord>> => {
    const release = this.#archive.hold();
    const records: StoredRecord[] = [];
    let total = 0;
    let busySince = performance.now();
    try {
      for (const block of this.#walk(table, selection)) {
        const known = knownCount(block, selection);
        if (known !== undefined && (known === 0 || total + known <= offset || records.length >= limit)) {
          total += known;
          continue;
        }
        const matches = await this.#matchesIn(block, selection);
        const start = Math.max(0, offset - total);
        records.push(...matches.slice(start, start + limit - records.length));
        total += matches.length;
        if (performance.now() - busySince > BUSY_MS)
          busySince = await nextTurn().then(() => performance.now());
      }
      return { records, total };
    } finally {
      release();
    }
  };

  async *slices(table: string, selection: Selection): AsyncGenerator<readonly StoredRecord[]> {
    const release = this.#archive.hold();
    try {
      let hasWorked = false;
      for (const block of this.#walk(table, selection)) {
        if (knownCount(block, selection) === 0) continue;
        if (hasWorked) await nextTurn();
        hasWorked = true;
        const matches = await this.#matchesIn(block, selection);
        if (matches.length > 0) yield matches;
      }
    } finally {
      release();
    }
  }

  #walk(table: string, { newestFirst }: Selection): readonly Block[] {
    const { blocks } = this.#data().table(table);
    return newestFirst ? [...blocks].reverse() : blocks;
  }

  async #matchesIn(block: Block, selection: Selection): Promise<StoredRecord[]> {
    // If the block changes while its file is read, it drops this map, and the stale count goes with it.
    const counts = (block.counts ??= new Map());
    const [segment, inMemory] = [block.segment, block.records()];
    const isWanted = segment && (await this.#mayMatch(segment, selection));
    const records = await this.#archive.merge(isWanted ? segment : undefined, inMemory);
    const matches = records.filter((record) => selection.matches(record));
    remember(counts, selection.key, matches.length);
    return selection.newestFirst ? matches.reverse() : matches;
  }

  async #mayMatch(segment: SegmentIndex, selection: Selection): Promise<boolean> {
    if (selection.countIn?.(segment) === 0) return false;
    return !selection.mayMatch || selection.mayMatch(await this.#archive.indexOf(segment));
  }
}

/** How many records of the block match, if that is remembered or its segment's index can tell. */
function knownCount(block: Block, selection: Selection): number | undefined {
  const remembered = block.counts?.get(selection.key);
  const archived = remembered === undefined && block.segment ? selection.countIn?.(block.segment) : undefined;
  if (archived === undefined) return remembered;
  const count = archived + block.records().filter((record) => selection.matches(record)).length;
  remember((block.counts ??= new Map()), selection.key, count);
  return count;
}

function remember(counts: Map<string, number>, key: string, count: number): void {
  if (counts.size >= REMEMBERED_QUERIES && !counts.has(key)) counts.clear();
  counts.set(key, count);
}
