import { isUtf8 } from 'node:buffer';
import { STATUS_CODES } from 'node:http';
import type { Format } from '../../formats/codec.ts';
import { json, toJson } from '../../formats/json.ts';
import { plainAddress } from '../../host/address.ts';
import { stages } from '../../host/call.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { bind } from '../../schema/bind.ts';
import { ErrorResponse, type ResponseStatus } from '../../schema/errors.ts';
import type { Type } from '../../schema/type.ts';
import type { Keeping } from './bodies.ts';
import { deviceOf, Entry } from './capture.ts';
import type { LoggedBody, LoggedDetail, LoggedHeader, LoggedRequest } from './contracts.ts';
import { describeIgnored } from './ignored.ts';
import { nearestRoute } from './nearest-route.ts';
import type { Ring } from './ring.ts';

const round = (ms: number): number => Math.round(ms * 1000) / 1000;

/** A row of the list, or nothing if the entry has left the log. */
export function summarise(ring: Ring<Entry>, id: number): LoggedRequest | undefined {
  const entry = ring.item(id);
  const [head] = ring.parts(id);
  if (!entry || !head) return undefined;
  const { message } = entry;
  return {
    Id: id,
    At: new Date(entry.at),
    Device: deviceOf(entry),
    Address: entry.address && plainAddress(entry.address),
    Verb: entry.verb,
    Url: head.toString('utf8', 0, head.indexOf(0)),
    Operation: message && `${message.name}${entry.batch ? '[]' : ''}`,
    Format: message && entry.format.name,
    Status: entry.status,
    ErrorCode: entry.errorCode,
    DurationMs: round(entry.ms),
    RequestBytes: entry.requestBytes,
    ResponseBytes: entry.responseBytes,
    IgnoredFields: entry.ignored?.map(describeIgnored),
  };
}

export type Detailed = LoggedRequest & { Detail: LoggedDetail };

/** With `host`, a request that matched none of its routes is given the nearest. */
export async function detail(
  ring: Ring<Entry>,
  id: number,
  host?: AppSelfHost,
): Promise<Detailed | undefined> {
  const summary = summarise(ring, id);
  // Copied, since new requests overwrite the ring while a codec loads.
  const item = ring.item(id);
  const entry = item && Object.assign(new Entry(), item, { timings: [...item.timings] });
  const [head, request, response, error] = ring.parts(id).map((part) => Buffer.from(part));
  if (!entry || !summary || !head || !request || !response) return undefined;

  const [, asked = '', answered = '', reason, HttpVersion = '', subjects = ''] = head.toString().split('\0');
  const [RequestHeaders, ResponseHeaders] = [parseHeaders(asked), parseHeaders(answered)];
  const { message } = entry;
  const types = entry.batch ? message?.batch : message;
  const isUnmatched = !message && (entry.status === 404 || entry.status === 405);
  const Detail: LoggedDetail = {
    Origin: originOf(entry, headerValue(RequestHeaders, 'host')),
    HttpVersion,
    Reason: entry.errorCode ?? (reason || STATUS_CODES[entry.status]) ?? '',
    IsReadOnly: message?.readOnly ?? ['GET', 'HEAD', 'OPTIONS'].includes(entry.verb),
    RequestHeaders,
    RequestBody: await bodyOf(
      request,
      entry.requestKeeping,
      RequestHeaders,
      entry.requestFormat,
      types?.request,
    ),
    ResponseHeaders,
    ResponseBody: await bodyOf(
      response,
      entry.responseKeeping,
      ResponseHeaders,
      entry.format,
      entry.errorCode ? ErrorResponse.type : types?.response,
    ),
    Error: error?.length ? (JSON.parse(error.toString()) as ResponseStatus) : undefined,
    Timings: stages
      .map((Stage, at) => ({ Stage, Ms: round(entry.timings[at] ?? Number.NaN) }))
      .filter(({ Ms }) => !Number.isNaN(Ms)),
    Subjects: subjects.split('\n').filter(Boolean),
    NearestRoute: host && isUnmatched ? nearestRoute(host, entry.verb, summary.Url) : undefined,
  };
  return { ...summary, Detail };
}

const parseHeaders = (lines: string): LoggedHeader[] =>
  Array.from(lines.matchAll(/([^:\n]+):([^\n]*)\n/g), ([, Name = '', Value = '']) => ({ Name, Value }));

export const headerValue = (headers: readonly LoggedHeader[], name: string): string | undefined =>
  headers.find(({ Name }) => Name.toLowerCase() === name)?.Value;

function originOf({ isSecure }: Entry, host = ''): string {
  const scheme = isSecure ? 'https' : 'http';
  try {
    return new URL(`${scheme}://${host}`).origin;
  } catch {
    return `${scheme}://localhost`;
  }
}

async function bodyOf(
  bytes: Buffer,
  keeping: Keeping | undefined,
  headers: readonly LoggedHeader[],
  format?: Format,
  type?: Type,
): Promise<LoggedBody | undefined> {
  if (!keeping) return undefined;
  if (keeping === 'withheld') return { Fidelity: keeping };
  if (keeping === 'rewritten')
    return { Fidelity: 'redacted', ContentType: json.contentType, Text: bytes.toString() };

  const body = { Fidelity: keeping, ContentType: headerValue(headers, 'content-type') };
  // Clipping may have cut the last character in two.
  const isText = isUtf8(keeping === 'clipped' ? withoutLastCharacter(bytes) : bytes) && !bytes.includes(0);
  // Text goes out bare in every format.
  const isBinary = format?.binary && type && type.kind !== 'text';
  if (isText && !isBinary) return { ...body, Text: bytes.toString() };
  const Decoded = isBinary && keeping !== 'clipped' ? await decode(bytes, format, type) : undefined;
  return { ...body, Base64: bytes.toString('base64'), Decoded };
}

function withoutLastCharacter(bytes: Buffer): Buffer {
  const start = bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return bytes.subarray(0, Math.max(start, bytes.length - 4, 0));
}

async function decode(bytes: Buffer, format: Format, type: Type): Promise<string | undefined> {
  try {
    const value = bind(type, (await format.codec()).decode(bytes, type));
    return value === undefined ? 'null' : toJson(value, type);
  } catch {
    // The host could not read it either, and the entry's error says why.
    return undefined;
  }
}
