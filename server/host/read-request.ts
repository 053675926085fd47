import { readPairs } from '../formats/pairs.ts';
import { decodeText } from '../formats/text.ts';
import { isRecord } from '../schema/bind.ts';
import { Unreadable } from '../schema/errors.ts';
import type { Message } from '../schema/message.ts';
import { type Dto, type DtoType, memberNamed } from '../schema/type.ts';
import { hasBody, readBody } from './body.ts';
import type { Call } from './call.ts';
import type { Params } from './handler.ts';
import { charsetOf, mediaTypeOf } from './negotiator.ts';

export interface Sources {
  readonly query?: URLSearchParams;
  /** Absent on a predefined route. */
  readonly params?: Params;
}

/** Gathers a request from its body, path and query, each overriding the one before. */
export async function readRequest(
  call: Call,
  message: Message,
  { query, params }: Sources,
): Promise<unknown> {
  if (hasBody(call.ctx.req)) call.body = await readBody(call.ctx.req);
  const body = call.body?.length && !message.upload ? await decodeBody(call, message, call.body) : undefined;
  if (call.batch) return body ?? [];
  // ServiceStack ignores the query of a POST that brings a body to a predefined route.
  if (body != null && (!isRecord(body) || (!params && call.verb === 'POST'))) return body;

  const fromPath = params && readPairs(message.request, Object.entries(params));
  const fromQuery = query && readPairs(message.request, query);
  const overrides = fromQuery ? { ...fromPath, ...fromQuery } : (fromPath ?? {});
  return body == null ? overrides : override(message.request, body, overrides);
}

const override = (type: DtoType, body: Dto, overrides: Dto): Dto => ({
  ...Object.fromEntries(
    Object.entries(body).filter(([key]) => !Object.hasOwn(overrides, memberNamed(type, key)?.name ?? '')),
  ),
  ...overrides,
});

async function decodeBody(call: Call, message: Message, body: Buffer): Promise<unknown> {
  const contentType = call.ctx.req.headers['content-type'] ?? '';
  if (isForm(contentType, body)) call.requestFormat = undefined;
  if (!call.requestFormat) return readPairs(message.request, await formPairs(contentType, body));
  const codec = await call.requestFormat.codec();
  return codec.decode(body, call.batch ? message.batch.request : message.request, charsetOf(contentType));
}

function isForm(contentType: string, body: Buffer): boolean {
  const mediaType = mediaTypeOf(contentType);
  // curl -d calls anything a form, so one that opens like a document is taken for one.
  if (mediaType === 'application/x-www-form-urlencoded')
    return !/^\s*[{[<]/.test(body.toString('latin1', 0, 64).replace(/^\xef\xbb\xbf/, ''));
  return mediaType === 'multipart/form-data';
}

async function formPairs(contentType: string, body: Buffer): Promise<Iterable<[string, string]>> {
  if (mediaTypeOf(contentType) !== 'multipart/form-data') {
    return new URLSearchParams(decodeText(body, charsetOf(contentType)));
  }
  const form = await new Response(new Uint8Array(body), { headers: { 'Content-Type': contentType } })
    .formData()
    .catch(() => Promise.reject(new Unreadable('The body is not a valid multipart form.')));
  return [...form].filter((pair): pair is [string, string] => typeof pair[1] === 'string');
}
