import { setImmediate as nextTurn } from 'node:timers/promises';
import { queueOrder } from '../../restaurant/queries.ts';
import type { OrderRecord, TicketRecord } from '../../restaurant/records.ts';
import type { Page, Range, Store } from '../store.ts';
import type { Archive } from './archive.ts';
import type { Block, Blocks } from './blocks.ts';
import { BLOCK_SIZE, blockOf, type Dated } from './segment.ts';
import { type Selection, selectOrders, selectTickets } from './selections.ts';

const REMEMBERED_QUERIES = 24;
const BUSY_MS = 5;
const EVERYTHING: Range = { offset: 0, limit: Infinity };

/**
 * Lists what is durable. Each block remembers how many of its records a query matched, so a page looks only into
 * the blocks that it shows and those that changed since the query was last asked.
 */
class Reader<T extends Dated> {
  readonly #blocks: () => Blocks<T>;
  readonly #archive: Archive;

  constructor(blocks: () => Blocks<T>, archive: Archive) {
    this.#blocks = blocks;
    this.#archive = archive;
  }

  async get(id: number): Promise<T | undefined> {
    const blocks = this.#blocks();
    return blocks.get(id) ?? this.#archive.find<T>(blocks.shelves.get(blockOf(id)), id);
  }

  async page(selection: Selection<T>, { offset, limit }: Range): Promise<Page<T>> {
    const release = this.#archive.hold();
    const records: T[] = [];
    let total = 0;
    let busySince = performance.now();
    try {
      for (const block of this.#walk(selection)) {
        const known = block.counts?.get(selection.key) ?? this.#countShelved(block, selection);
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
  }

  async *slices(selection: Selection<T>): AsyncGenerator<readonly T[]> {
    const release = this.#archive.hold();
    try {
      let hasWorked = false;
      for (const block of this.#walk(selection)) {
        if ((block.counts?.get(selection.key) ?? this.#countShelved(block, selection)) === 0) continue;
        if (hasWorked) await nextTurn();
        hasWorked = true;
        const matches = await this.#matchesIn(block, selection);
        if (matches.length > 0) yield matches;
      }
    } finally {
      release();
    }
  }

  #walk({ newestFirst }: Selection<T>): readonly Block<T>[] {
    const { inOrder } = this.#blocks();
    return newestFirst ? [...inOrder].reverse() : inOrder;
  }

  /** Counts a block that is wholly or partly archived, where that takes no reading. */
  #countShelved(block: Block<T>, selection: Selection<T>): number | undefined {
    const shelved = block.shelf && selection.countOn(block.shelf);
    if (shelved === undefined) return undefined;
    const count = shelved + block.records().filter(selection.matches).length;
    remember((block.counts ??= new Map()), selection.key, count);
    return count;
  }

  async #matchesIn(block: Block<T>, selection: Selection<T>): Promise<T[]> {
    // If the block changes while its file is read, it drops this map, and the stale count goes with it.
    const counts = (block.counts ??= new Map());
    const shelf = block.shelf && selection.countOn(block.shelf) !== 0 ? block.shelf : undefined;
    const matches = (await this.#archive.merge(shelf, block.records())).filter(selection.matches);
    remember(counts, selection.key, matches.length);
    return selection.newestFirst ? matches.reverse() : matches;
  }
}

function remember(counts: Map<string, number>, key: string, count: number): void {
  if (counts.size >= REMEMBERED_QUERIES && !counts.has(key)) counts.clear();
  counts.set(key, count);
}

export function orderHistory(blocks: () => Blocks<OrderRecord>, archive: Archive): Store['orders'] {
  const reader = new Reader(blocks, archive);
  return {
    get: (id) => reader.get(id),
    page: (query, range) => reader.page(selectOrders(query), range),
    slices: (query) => reader.slices(selectOrders(query)),
  };
}

/** The order of the queue is the few rushed tickets, sorted, and then the rest by id. */
export function ticketHistory(blocks: () => Blocks<TicketRecord>, archive: Archive): Store['tickets'] {
  const reader = new Reader(blocks, archive);
  const rushedOf = async (selection: Selection<TicketRecord>): Promise<TicketRecord[]> =>
    [...(await reader.page(selection, EVERYTHING)).records].sort(queueOrder);
  // A ticket can change sides between the two walks.
  const without = (listed: readonly TicketRecord[]): ((ticket: TicketRecord) => boolean) => {
    const ids = new Set(listed.map(({ id }) => id));
    return ({ id }) => !ids.has(id);
  };

  return {
    get: (id) => reader.get(id),
    async page(query, range) {
      if (query.sort !== 'queue') return reader.page(selectTickets(query), range);
      const rushed = await rushedOf(selectTickets(query, true));
      const first = rushed.slice(range.offset, range.offset + range.limit);
      const remaining = {
        offset: Math.max(0, range.offset - rushed.length),
        limit: range.limit - first.length,
      };
      const { records, total } = await reader.page(selectTickets(query, false), remaining);
      return { records: [...first, ...records.filter(without(first))], total: rushed.length + total };
    },
    async *slices(query) {
      const rushed = query.sort === 'queue' ? await rushedOf(selectTickets(query, true)) : [];
      for (let at = 0; at < rushed.length; at += BLOCK_SIZE) yield rushed.slice(at, at + BLOCK_SIZE);
      const isNew = without(rushed);
      for await (const slice of reader.slices(selectTickets(query))) {
        const rest = slice.filter(isNew);
        if (rest.length > 0) yield rest;
      }
    },
  };
}
