import type { DatedRecord, History, Summary } from '../driver.ts';

/** Records with numeric ids are kept in blocks of this many consecutive ids. Part of the format. */
export const BLOCK_SIZE = 500;

export const blockOf = (id: number): number => Math.floor(id / BLOCK_SIZE);

/** What memory keeps of a block's archived records: enough to count and page them without opening their file. */
export interface SegmentIndex extends Summary {
  /** The number of the block. */
  readonly id: number;
  readonly file: string;
  /** Still in the file, which never changes, but since deleted or brought back into the working set. */
  readonly taken: readonly number[];
  readonly lastId: number;
}

// On disk, the segment indexes of "visits" are the records of a table named "visitShelves".

export const indexTableOf = (table: string): string =>
  table.endsWith('s') ? `${table.slice(0, -1)}Shelves` : `${table}:Shelves`;

export const indexedBy = (table: string): string | undefined =>
  table.endsWith('Shelves')
    ? table.replace(/:?Shelves$/, (end) => (end.startsWith(':') ? '' : 's'))
    : undefined;

/** `records` are those of the file that are not `taken`, by id. */
export function describeSegment(
  history: History,
  place: Pick<SegmentIndex, 'id' | 'file' | 'taken'>,
  records: readonly DatedRecord[],
): SegmentIndex {
  const counts = new Map<string, { day: string; count: number }>();
  for (const record of records) {
    const labels = { day: record.day, ...history.labelsOf?.(record) };
    const key = JSON.stringify(labels);
    counts.set(key, { ...labels, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  const lastId = records.at(-1)?.id ?? 0;
  return { ...place, lastId, tallies: [...counts.values()], ...history.summarize?.(records) };
}

export const mayHold = (segment: SegmentIndex | undefined, id: number): segment is SegmentIndex =>
  segment !== undefined && id <= segment.lastId;
