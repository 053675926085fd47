import type { Chunk, Format } from '../../formats/codec.ts';
import { plainAddress } from '../../host/address.ts';
import type { Call } from '../../host/call.ts';
import type { ResponseStatus } from '../../schema/errors.ts';
import { fillPath, type Message } from '../../schema/message.ts';
import type { Dto } from '../../schema/type.ts';
import { type Keeping, keepError, keepRequest, keepResponse } from './bodies.ts';
import { redactHeader, redactUrl, withoutKeys } from './redact.ts';

/** All that is small and of a fixed size. What a caller can make long goes into the ring's parts. */
export interface Entry {
  readonly at: number;
  readonly ms: number;
  readonly verb: string;
  readonly status: number;
  readonly errorCode?: string;
  readonly device?: string;
  readonly address?: string;
  readonly isSecure: boolean;
  readonly httpVersion: string;
  readonly message?: Message;
  readonly batch: boolean;
  readonly format: Format;
  readonly requestFormat?: Format;
  readonly requestBytes: number;
  readonly responseBytes?: number;
  readonly requestKeeping?: Keeping;
  readonly responseKeeping?: Keeping;
  readonly timings: Call['timings'];
}

/** The sections of the head are apart by NUL, which HTTP allows in none of them. */
export type Parts = readonly [head: string, request: Chunk, response: Chunk, error: string];

export interface Captured {
  readonly entry: Entry;
  readonly parts: Parts;
  readonly url: string;
  readonly error?: ResponseStatus;
}

/** When a call was answered, and how long that took. */
export interface Moment {
  readonly at: number;
  readonly ms: number;
}

const maxSubjects = 20;

// SOAP answers a refusal with 200.
export const statusOf = ({ error, ctx }: Call): number => error?.status ?? ctx.status;

export const deviceOf = ({ device, address }: Entry): string =>
  device ?? (address ? plainAddress(address) : 'This computer');

/** Runs for every request, so it only redacts and copies. Nothing is formatted until someone looks. */
export function capture(
  call: Call,
  { at, ms }: Moment,
  body: Buffer | undefined,
  bodyBytes: number,
): Captured {
  const { ctx, message } = call;
  const { req, res } = ctx;
  const error = keepError(call);
  const [request, requestKeeping] = keepRequest(call, body, bodyBytes);
  const [response, responseKeeping] = keepResponse(call, error, bodyBytes);
  const requestBytes = Math.min(Number(req.headers['content-length'] ?? body?.length ?? 0), 2 ** 31 - 1);
  const isShort = !call.body && (body?.length ?? 0) < requestBytes;
  const url = redactUrl(ctx.originalUrl, message);

  let head = `${url}\0`;
  for (let index = 0; index < req.rawHeaders.length; index += 2) {
    const name = req.rawHeaders[index] as string;
    head += `${name}:${redactHeader(name, req.rawHeaders[index + 1] as string)}\n`;
  }
  head += '\0';
  const headers = res.getHeaders();
  for (const name in headers) head += `${name}:${redactHeader(name, String(headers[name]))}\n`;
  head += `\0${res.statusCode} ${res.statusMessage ?? ''}\0${subjectsOf(call)}`;

  const length = headers['content-length'];
  const entry: Entry = {
    at: at - ms,
    ms,
    verb: ctx.method,
    status: statusOf(call),
    errorCode: error?.ErrorCode,
    device: call.caller?.name,
    address: req.socket.remoteAddress,
    isSecure: 'encrypted' in req.socket,
    httpVersion: req.httpVersion,
    message,
    batch: call.batch,
    format: call.format,
    requestFormat: call.requestFormat,
    requestBytes,
    responseBytes:
      length !== undefined ? Number(length) : ctx.body == null && ctx.respond !== false ? 0 : undefined,
    requestKeeping: isShort && requestKeeping !== 'withheld' ? 'clipped' : requestKeeping,
    responseKeeping,
    timings: call.timings,
  };
  return {
    entry,
    parts: [withoutKeys(head), request, response, error ? JSON.stringify(error) : ''],
    url,
    error,
  };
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
