import { limits } from '../schema/limits.ts';
import { camelCase } from '../schema/type.ts';
import type { HistoryReader, Range } from '../store/internal.ts';
import type { Link } from './contracts.ts';
import { link } from './conventions.ts';

type Filter = string | number | boolean | readonly string[] | undefined;

/** A request for a list: its paging, and filters that the links must carry along. */
export interface ListRequest extends Readonly<Record<string, Filter>> {
  readonly Page?: number;
  readonly Size?: number;
}

export interface Listing<R> {
  readonly records: readonly R[];
  /** Both absent unless a page was asked for. */
  readonly Links?: Link[];
  readonly Total?: number;
}

export const rangeOf = ({ Page, Size }: ListRequest): Range | undefined =>
  Page !== undefined && Size ? { offset: (Math.max(Page, 1) - 1) * Size, limit: Size } : undefined;

export function pageLinks(
  path: string,
  { Page: asked, Size = 1, ...filters }: ListRequest,
  total: number,
): Link[] {
  const Page = asked || 1;
  const rest = Object.entries(filters)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `&${new URLSearchParams({ [camelCase(name)]: String(value) }).toString()}`)
    .join('');
  const to = (rel: string, page: number): Link => link(rel, `${path}?page=${page}&size=${Size}${rest}`);
  const last = Math.ceil(total / Size);
  return [
    to('self', Page),
    ...(Page < last ? [to('next', Page + 1)] : []),
    ...(Page > 1 ? [to('previous', Page - 1)] : []),
    to('first', 1),
    to('last', last),
  ];
}

/** Takes a slice at a time, so that a list of any length leaves room for other requests. */
export async function collect<R>(slices: AsyncIterable<readonly R[]>): Promise<R[]> {
  const records: R[] = [];
  for await (const slice of slices) for (const record of slice) records.push(record);
  return records;
}

/**
 * Like `records.map(convert)`, but an entry of a list longer than any page is only made as it is read. Made all
 * at once, they would take several times the memory of the records, and stall the host in garbage collection.
 */
export function mapLazily<R, T>(records: readonly R[], convert: (record: R) => T): T[] {
  if (records.length <= limits.entries) return records.map((record) => convert(record));
  const get = (_: unknown, key: string | symbol): unknown => {
    const record = typeof key === 'string' ? records[Number(key)] : undefined;
    return record ? convert(record) : Reflect.get(records, key);
  };
  return new Proxy<readonly unknown[]>(records, { get }) as T[];
}

/** The page that `request` asks for, or else everything that matches. */
export async function listing<R, Query>(
  { path, request }: { path: string; request: ListRequest },
  history: HistoryReader<R, Query>,
  query: Query,
): Promise<Listing<R>> {
  const range = rangeOf(request);
  if (!range) return { records: await collect(history.slices(query)) };
  const { records, total } = await history.page(query, range);
  return { records, Links: pageLinks(path, request, total), Total: total };
}
