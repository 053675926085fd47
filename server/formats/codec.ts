import type { Type } from '../schema/type.ts';

export type Chunk = string | Uint8Array;

/** Choices that a host makes for all its responses. */
export interface WireOptions {
  /** JSON keys as declared, not in camelCase. */
  readonly pascalCase?: boolean;
  /** MessagePack dates as the timestamp extension, not as .NET's int64. */
  readonly msgpackTimestamps?: boolean;
}

export interface EncodeOptions extends WireOptions {
  /** A person asked for it as a file, so it may end up in a spreadsheet. */
  readonly download?: boolean;
}

export interface Codec {
  /**
   * Gives plain objects, arrays and scalars for `bind`, which sees to letter case and to numbers and dates in
   * text; `undefined` for a blank body. Throws `Unreadable`, and nothing else.
   */
  decode(body: Uint8Array, type: Type, charset?: string): unknown;
  /**
   * Long lists come in several chunks (see `slicesOf`), and the host serves others between them. An entry of a
   * list may be `undefined`, as in a batch that answers nothing.
   */
  encode(value: unknown, type: Type, options?: EncodeOptions): Iterable<Chunk>;
  /** The body that stands for no value, where this format's clients cannot take a 204. */
  readonly nothing?: Chunk;
}

export interface Format {
  /** As in `/{name}/reply/…`, `.{name}` and `?format={name}`. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly contentType: string;
  /** What selects it in Accept and Content-Type. */
  readonly mediaTypes: readonly string[];
  readonly binary?: boolean;
  /** A page for people: only ever a response, and chosen for browsers. */
  readonly page?: boolean;
  /** Sent with each of its responses. */
  readonly headers?: Readonly<Record<string, string>>;
  /** A codec that few restaurants use is loaded when first asked for. */
  codec(): Codec | Promise<Codec>;
}

/** How many entries of a list go into one chunk. */
export const sliceLength = 250;

export function* slicesOf<T>(list: readonly T[]): Iterable<readonly T[]> {
  for (let at = 0; at < list.length; at += sliceLength) yield list.slice(at, at + sliceLength);
}
