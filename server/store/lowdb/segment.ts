import type { OrderRecord, TicketRecord, TicketState } from '../../restaurant/records.ts';

export type Dated = OrderRecord | TicketRecord;

/** Orders and tickets are kept in blocks of this many consecutive ids. Part of the format. */
export const BLOCK_SIZE = 500;

export const blockOf = (id: number): number => Math.floor(id / BLOCK_SIZE);

export interface Tally {
  readonly day: string;
  readonly state?: TicketState;
  readonly rushed?: boolean;
  count: number;
}

/** What memory keeps of a block's archived records: enough to count and page them without opening their file. */
export interface Shelf {
  /** The number of the block. */
  readonly id: number;
  readonly file: string;
  /** Still in the file, which never changes, but since deleted or brought back into the working set. */
  readonly taken: readonly number[];
  readonly lastId: number;
  readonly tallies: readonly Tally[];
  /** The lowest and highest order that its tickets belong to. */
  readonly orderIds?: readonly [number, number];
}

function tally(records: readonly Dated[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const record of records) {
    const kind = 'state' in record ? { state: record.state, rushed: Boolean(record.rushedAt) } : undefined;
    const key = `${record.day} ${kind?.state} ${kind?.rushed}`;
    const known = tallies.get(key);
    if (known) known.count++;
    else tallies.set(key, { day: record.day, ...kind, count: 1 });
  }
  return [...tallies.values()];
}

/** `records` are those of the file that are not `taken`, by id. */
export function describeShelf(place: Pick<Shelf, 'id' | 'file' | 'taken'>, records: readonly Dated[]): Shelf {
  const orderIds = records.flatMap((record) => ('orderId' in record ? (record.orderId ?? []) : []));
  return {
    ...place,
    lastId: records.at(-1)?.id ?? 0,
    tallies: tally(records),
    orderIds: orderIds.length > 0 ? [Math.min(...orderIds), Math.max(...orderIds)] : undefined,
  };
}

export const mayHold = (shelf: Shelf | undefined, id: number): shelf is Shelf =>
  shelf !== undefined && id <= shelf.lastId;

export const mayHoldOrder = ({ orderIds }: Shelf, orderId: number): boolean =>
  orderIds !== undefined && orderIds[0] <= orderId && orderId <= orderIds[1];

export const byId = (a: { readonly id: number }, b: { readonly id: number }): number => a.id - b.id;
