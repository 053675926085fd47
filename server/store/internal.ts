import type { Collection, Identified } from './collection.ts';
import { type DayCount, DRIVER, type Page, type Range, type Selection, type StoredRecord } from './driver.ts';
import type { Store, Transaction } from './store.ts';

// For collections that grow for years: queries, claiming and archiving. It works on records as they are on disk,
// and may change with the format, so the package does not export it.

export type { DatedRecord, DayCount, History, Page, Range, Selection, Summary } from './driver.ts';
export type { RecoveryRules } from './lowdb/recovery.ts';

/** For `countIn`. `isExact` says that the labels alone decide a match; otherwise they can only rule a file out. */
export function countWhere<C extends DayCount>(
  counts: readonly C[],
  fits: (count: C) => boolean,
  isExact: boolean,
): number | undefined {
  const atMost = counts.reduce((sum, labelled) => (fits(labelled) ? sum + labelled.count : sum), 0);
  return isExact || atMost === 0 ? atMost : undefined;
}

/** Reads a long collection a part at a time. */
export interface HistoryReader<T, Query> {
  page(query: Query, range: Range): Promise<Page<T>>;
  /** Every match, none twice, in slices between which other requests are served. */
  slices(query: Query): AsyncIterable<readonly T[]>;
}

export const historyReader = <T extends Identified, Query>(
  store: Store,
  { name, decode }: Collection<T>,
  select: (query: Query) => Selection,
): HistoryReader<T, Query> => ({
  async page(query, range) {
    const { records, total } = await store[DRIVER].page(name, select(query), range);
    return { records: records.map(decode), total };
  },
  async *slices(query) {
    for await (const slice of store[DRIVER].slices(name, select(query))) yield slice.map(decode);
  },
});

/** As they are on disk, for a caller that needs too little of each to decode it. */
export const storedWithIds = (
  store: Store,
  { name }: Collection,
  ids: readonly number[],
): Promise<StoredRecord[]> => store[DRIVER].getMany(name, ids);

/** Like `historyReader`, but as they are on disk. */
export const storedReader = <Query>(
  store: Store,
  { name }: Collection,
  select: (query: Query) => Selection,
): HistoryReader<StoredRecord, Query> => ({
  page: (query, range) => store[DRIVER].page(name, select(query), range),
  slices: (query) => store[DRIVER].slices(name, select(query)),
});

/** Like `selectIn`, but as they are on disk. */
export const selectStoredIn = (
  tx: Transaction,
  { name }: Collection,
  selection: Selection,
): Promise<readonly StoredRecord[]> => tx[DRIVER].select(name, selection);

/** By id, with the transaction's own writes. */
export const selectIn = async <T extends Identified>(
  tx: Transaction,
  collection: Collection<T>,
  selection: Selection,
): Promise<T[]> => (await selectStoredIn(tx, collection, selection)).map(collection.decode);

/** The first record in the history's queue. */
export async function claim<T extends Identified>(
  tx: Transaction,
  { name, decode }: Collection<T>,
): Promise<T | undefined> {
  const stored = await tx[DRIVER].claim(name);
  return stored && decode(stored);
}
