import type { Format } from '../../formats/codec.ts';
import { json } from '../../formats/json.ts';
import { plainAddress } from '../../host/address.ts';
import { type Call, stages } from '../../host/call.ts';
import type { ResponseStatus } from '../../schema/errors.ts';
import { fillPath, type Message } from '../../schema/message.ts';
import type { Dto } from '../../schema/type.ts';
import { type Keeping, keepRequest, keepResponse } from './bodies.ts';
import { findIgnored, type Ignored } from './ignored.ts';
import { redactHeader, redactUrl, withoutKeys } from './redact.ts';
import type { Ring } from './ring.ts';

/**
 * All that is small and of a fixed size. What a caller can make long goes into the ring's parts: the head, the
 * request's body, the response's, and the error.
 */
export class Entry {
  at = Number.NaN;
  ms = Number.NaN;
  verb = '';
  status = 0;
  errorCode?: string;
  device?: string;
  address?: string;
  isSecure = false;
  message?: Message;
  batch = false;
  format: Format = json;
  requestFormat?: Format;
  requestBytes = 0;
  responseBytes?: number;
  requestKeeping?: Keeping;
  responseKeeping?: Keeping;
  ignored?: readonly Ignored[];
  readonly timings = stages.map(() => Number.NaN);
}

/** How a call ended: when, after how long, and with what error, redacted. */
export interface Ending {
  readonly at: number;
  readonly ms: number;
  readonly error?: ResponseStatus;
}

const maxSubjects = 20;

// SOAP answers a refusal with 200.
export const statusOf = ({ error, ctx }: Call): number => error?.status ?? ctx.res.statusCode;

export const deviceOf = ({ device, address }: Pick<Entry, 'device' | 'address'>): string =>
  device ?? (address ? plainAddress(address) : 'This computer');

/** Runs for every request, so it only redacts and copies. Nothing is formatted until someone looks. */
export function capture(
  ring: Ring<Entry>,
  call: Call,
  { at, ms, error }: Ending,
  body: Buffer | undefined,
  bodyBytes: number,
): void {
  const { req } = call.ctx;
  const [request, requestKeeping] = keepRequest(call, body, bodyBytes);
  const [response, responseKeeping] = keepResponse(call, error, bodyBytes);
  const entry = ring.add([headOf(call), request, response, error ? JSON.stringify(error) : '']);
  if (!entry) return;

  const requestBytes = Math.min(Number(req.headers['content-length'] ?? body?.length ?? 0), 2 ** 31 - 1);
  const isShort = !call.body && (body?.length ?? 0) < requestBytes;
  entry.at = at - ms;
  entry.ms = ms;
  entry.verb = req.method ?? '';
  entry.status = statusOf(call);
  entry.errorCode = error?.ErrorCode;
  entry.device = call.caller?.name;
  entry.address = req.socket.remoteAddress;
  entry.isSecure = 'encrypted' in req.socket;
  entry.message = call.message;
  entry.batch = call.batch;
  entry.format = call.format;
  entry.requestFormat = call.requestFormat;
  entry.requestBytes = requestBytes;
  entry.responseBytes = responseBytesOf(call);
  entry.requestKeeping = isShort && requestKeeping !== 'withheld' ? 'clipped' : requestKeeping;
  entry.responseKeeping = responseKeeping;
  entry.ignored = findIgnored(call);
  call.timings.forEach((spent, stage) => (entry.timings[stage] = spent));
}

/** Its sections are separated by NUL, which HTTP allows in none of them. */
function headOf(call: Call): string {
  const { req, res, originalUrl } = call.ctx;
  let head = `${redactUrl(originalUrl, call.message)}\0${linesOf(req.rawHeaders)}\0`;
  for (const name of res.getHeaderNames()) head += linesOf([name, String(res.getHeader(name))]);
  head += `${linesOf(call.reply.headers)}\0${res.statusMessage ?? ''}\0${req.httpVersion}\0${subjectsOf(call)}`;
  return withoutKeys(head);
}

function linesOf(headers: readonly string[]): string {
  let lines = '';
  for (let at = 0; at < headers.length; at += 2) {
    const name = headers[at] as string;
    lines += `${name}:${redactHeader(name, headers[at + 1] as string)}\n`;
  }
  return lines;
}

/** Unknown for a stream. */
function responseBytesOf({ ctx, reply }: Call): number | undefined {
  if (reply.body !== undefined) return reply.length;
  const length = ctx.res.getHeader('content-length');
  if (length !== undefined) return Number(length);
  return ctx.body == null && ctx.respond !== false ? 0 : undefined;
}

function subjectsOf({ subject, message, responses, verb, error }: Call): string {
  if (error) return '';
  const creates = verb === 'POST' && message?.creates;
  if (!creates) return subject ?? '';
  const paths = responses
    .slice(0, maxSubjects)
    .map((made) =>
      fillPath(creates, (name) => encodeURIComponent(String((made as Dto | undefined)?.[name]))),
    );
  return (subject ? [...paths, subject] : paths).join('\n');
}
