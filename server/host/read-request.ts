import { looksLikeForm, parseForm, parseQuery } from '../formats/form.ts';
import { readPairs } from '../formats/pairs.ts';
import { isRecord } from '../schema/bind.ts';
import { limits } from '../schema/limits.ts';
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
  const { req } = call.ctx;
  if (hasBody(req)) call.body = await readBody(req, message.upload ? limits.uploadBytes : limits.bodyBytes);
  let body = call.body?.length ? decodeBody(call, message, call.body) : undefined;
  if (body instanceof Promise) body = await body;
  // ServiceStack ignores the query of a POST that brings a body to a predefined route.
  if (call.batch || (body != null && !params && call.verb === 'POST' && !message.upload)) {
    call.ignoresQuery = query !== undefined;
    return body ?? [];
  }
  if (body != null && !isRecord(body)) return body;

  const fromPath = params ? readPairs(message.request, Object.entries(params)) : {};
  const overrides = query
    ? Object.assign(fromPath, readPairs(message.request, parseQuery(call.ctx.querystring)))
    : fromPath;
  return body == null ? overrides : override(message.request, body, overrides);
}

function override(type: DtoType, body: Dto, overrides: Dto): Dto {
  if (Object.keys(overrides).length === 0) return body;
  for (const key of Object.keys(body)) {
    const member = memberNamed(type, key);
    if (member && Object.hasOwn(overrides, member.name)) body[key] = undefined;
  }
  return Object.assign(body, overrides);
}

/** Gives a promise only when it has to wait: for a codec to load, or for a multipart form. */
function decodeBody(call: Call, message: Message, body: Buffer): unknown {
  const contentType = call.ctx.req.headers['content-type'] ?? '';
  const mediaType = mediaTypeOf(contentType);
  const charset = charsetOf(contentType);
  const isMultipart = mediaType === 'multipart/form-data';
  if (message.upload) return isMultipart ? takeFile(call, message, contentType, body) : undefined;
  // curl -d labels any body a form.
  if (isMultipart || (mediaType === 'application/x-www-form-urlencoded' && looksLikeForm(body)))
    call.requestFormat = undefined;

  if (call.requestFormat) {
    const type = call.batch ? message.batch.request : message.request;
    const codec = call.requestFormat.codec();
    return codec instanceof Promise
      ? codec.then((loaded) => loaded.decode(body, type, charset, limits.listLength))
      : codec.decode(body, type, charset, limits.listLength);
  }
  return isMultipart
    ? import('./multipart.ts').then(async ({ readMultipart }) =>
        readPairs(message.request, (await readMultipart(contentType, body)).fields),
      )
    : readPairs(message.request, parseForm(body, charset));
}

/** Leaves the form's file in `call.body`, and gives its other fields. */
async function takeFile(call: Call, message: Message, contentType: string, body: Buffer): Promise<Dto> {
  const { file, fields } = await (await import('./multipart.ts')).readUpload(contentType, body);
  call.body = file;
  return readPairs(message.request, fields);
}
