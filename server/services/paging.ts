import type { Link } from '../contracts/common.ts';
import { camelCase } from '../schema/type.ts';
import type { History, Range } from '../store/store.ts';
import { link } from './conventions.ts';

type Filter = string | number | boolean | readonly string[] | undefined;

/** A request for a list: its paging, and filters that the links must carry along. */
export interface ListRequest extends Readonly<Record<string, Filter>> {
  readonly Page?: number;
  readonly Size?: number;
}

export interface Listing<T> {
  readonly entries: T[];
  /** Both absent unless a page was asked for. */
  readonly Links?: Link[];
  readonly Total?: number;
}

export const rangeOf = ({ Page, Size }: ListRequest): Range | undefined =>
  Page && Size ? { offset: (Page - 1) * Size, limit: Size } : undefined;

export function pageLinks(
  path: string,
  { Page = 1, Size = 1, ...filters }: ListRequest,
  total: number,
): Link[] {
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

/** Converts a slice at a time, so that a list of any length leaves room for other requests. */
export async function collect<R, T>(
  slices: AsyncIterable<readonly R[]>,
  convert: (records: readonly R[]) => T[] | Promise<T[]>,
): Promise<T[]> {
  const entries: T[] = [];
  for await (const slice of slices) for (const entry of await convert(slice)) entries.push(entry);
  return entries;
}

/** The page that `request` asks for, or else everything that matches. */
export async function listing<R, Query, T>(
  { path, request }: { path: string; request: ListRequest },
  history: History<R, Query>,
  query: Query,
  convert: (records: readonly R[]) => T[] | Promise<T[]>,
): Promise<Listing<T>> {
  const range = rangeOf(request);
  if (!range) return { entries: await collect(history.slices(query), convert) };
  const { records, total } = await history.page(query, range);
  return { entries: await convert(records), Links: pageLinks(path, request, total), Total: total };
}
