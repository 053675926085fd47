import type { ListType, Member, Type } from '../schema/type.ts';
import { type Zone, zoneNamed } from '../schema/zones.ts';

export type Chunk = string | Uint8Array;

/** Choices that a host makes for all its responses. */
export interface WireOptions {
  /** JSON keys as declared, not in camelCase. */
  readonly pascalCase?: boolean;
  /** MessagePack dates as the timestamp extension, not as .NET's int64. */
  readonly msgpackTimestamps?: boolean;
  /** MessagePack as ServiceStack 3.9 reads it. It wins over `msgpackTimestamps`. */
  readonly msgpackLegacy?: boolean;
  /** MessagePack records as maps by name, not as arrays. */
  readonly msgpackMaps?: boolean;
  /** Where the callers are, as an IANA name. This computer's zone when absent. */
  readonly timeZone?: string;
  /** A date without a zone is read in `timeZone`, and dates are written in it. */
  readonly localDates?: boolean;
}

/** A caller that sends this header gets dates in UTC, even from a host with `localDates`. */
export const utcDatesHeader = 'x-utc-dates';

/** The zone to write dates in, unless that is UTC. */
export const zoneOf = (options?: WireOptions): Zone | undefined =>
  options?.localDates ? zoneNamed(options.timeZone) : undefined;

export interface PageOptions {
  readonly title: string;
  /** The address of the same answer in other formats, by their names. */
  readonly alternatives?: Readonly<Record<string, string>>;
  readonly form?: PageForm;
  /** Goes before each link to this host. */
  readonly basePath?: string;
}

/** Asks for the same page with other values. */
export interface PageForm {
  readonly path: string;
  readonly fields: readonly { readonly member: Member; readonly value: string }[];
}

/** A list in parts, for writing it before its length is known. */
export interface ListParts<Part extends Chunk = Chunk> {
  readonly open: Part;
  /** With whatever separates it from the one before. */
  readonly entry: (value: unknown, index: number) => Part;
  readonly close: Part;
}

export interface EncodeOptions extends WireOptions {
  /** A person asked for it as a file, so it may end up in a spreadsheet. */
  readonly download?: boolean;
  /** What a page says about itself. */
  readonly page?: PageOptions;
}

export interface Codec {
  /**
   * Gives plain objects, arrays and scalars for `bind`, which sees to letter case and to numbers and dates in
   * text; `undefined` for a blank body. Throws `Unreadable`, and nothing else. A host passes
   * `maxLength` to have a longer list refused before all of it has been read.
   * A name that the type lacks is kept, with any value, so that the request log can list it.
   */
  decode(body: Uint8Array, type: Type, charset?: string, maxLength?: number): unknown;
  /**
   * Long lists come in several chunks (see `isLong`), and the host serves others between them. An entry of a
   * list may be `undefined`, as in a batch that answers nothing.
   */
  encode(value: unknown, type: Type, options?: EncodeOptions): Iterable<Chunk>;
  /** Together they give what `encode` does. Without this, a streamed list is gathered first. */
  listParts?(type: ListType, options: EncodeOptions): ListParts;
  /** The body that stands for no value, where this format's clients cannot take a 204. */
  readonly nothing?: Chunk;
  /** A response that is just text goes out without encoding, and through this if it needs any care. */
  bare?(text: string, options: EncodeOptions): string;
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
  /** A rarely used codec is loaded when first asked for. */
  codec(): Codec | Promise<Codec>;
}

/** Not negotiated like the others: the SOAP plugin serves each at its own path. */
export interface SoapFormat extends Format {
  readonly version: '1.1' | '1.2';
  /** Of the envelope. */
  readonly namespace: string;
}

/** Loads something once, and from then on gives it without a promise. */
export function lazy<T>(load: () => Promise<T>): () => T | Promise<T> {
  let loaded: T | undefined;
  return () => loaded ?? load().then((value) => (loaded = value));
}
