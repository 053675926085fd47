import { Readable } from 'node:stream';
import type { Chunk, EncodeOptions } from '../formats/codec.ts';
import { chunkSize } from '../formats/long.ts';
import { ErrorResponse } from '../schema/errors.ts';
import { fillPath, type Message } from '../schema/message.ts';
import type { Dto } from '../schema/type.ts';
import type { Call } from './call.ts';
import type { HttpError } from './errors.ts';
import { yieldToEventLoop } from './event-loop.ts';
import { isStream } from './handler.ts';

const plainText = 'text/plain; charset=utf-8';
// Enough for a page of 1,000 records. Anything longer is streamed, so that it cannot delay other requests.
const sizeAtOnce = 512 * 1024;

export async function respond(call: Call, message: Message, options: EncodeOptions): Promise<void> {
  const { ctx, format, responses } = call;
  const type = call.batch ? message.batch.response : message.response;
  const value = call.batch ? responses : responses[0];
  if (call.isQueued) return call.reply.accept();
  // The context's shortcuts cost several times as much as the response's own setter.
  ctx.response.status = call.status;
  locateCreated(call, message);

  const loading = format.codec();
  const codec = loading instanceof Promise ? await loading : loading;
  const encoding = format.page ? await forPage(call, options) : options;
  if (isStream(value)) (await import('./streamed.ts')).sendStream(call, value, codec, encoding);
  else if (type?.kind === 'text' && typeof value === 'string') {
    // Text goes out bare in every format, so a browser must not take it for markup.
    ctx.set({
      'Content-Security-Policy': "default-src 'none'; sandbox",
      'X-Content-Type-Options': 'nosniff',
    });
    send(call, format.page ? plainText : format.contentType, [codec.bare?.(value, options) ?? value]);
  } else if (type && value != null) sendFormatted(call, codec.encode(value, type, encoding));
  else if (type && codec.nothing) sendFormatted(call, [codec.nothing]);
  else call.reply.endWithoutContent();
}

const forPage = async (call: Call, options: EncodeOptions): Promise<EncodeOptions> => ({
  ...options,
  page: (await import('./page-options.ts')).pageOf(call),
});

/** Makes the answer a 201 with a Location, if the call created something. */
export function locateCreated(call: Call, { creates }: Message): void {
  const { ctx, verb, responses } = call;
  const created = responses.at(-1) as Dto | undefined;
  if (!creates || !created || isStream(created) || verb !== 'POST') return;
  const path = fillPath(creates, (name) => encodeURIComponent(String(created[name])));
  ctx.status = 201;
  ctx.set('Location', call.baseUrl + path);
}

export async function respondWithError(call: Call, error: HttpError, options: EncodeOptions): Promise<void> {
  const { ctx, format } = call;
  call.reply.handToKoa();
  for (const header of ['Location', 'ETag', 'Content-Disposition', 'Content-Encoding']) ctx.remove(header);
  ctx.set(error.headers);
  // ServiceStack answers a missing record with no body, and a missing route in plain text. Other codes get a body.
  if (error.status !== 404 || error.code !== 'NotFound' || (call.message && format.page)) {
    const encoding = format.page ? await forPage(call, options) : options;
    const codec = await format.codec();
    sendFormatted(call, codec.encode(error.toResponse(), ErrorResponse.type, encoding));
  } else if (call.message) ctx.body = null;
  else send(call, plainText, [error.message]);
  ctx.status = error.status;
  // The reason phrase is all that some clients show of an error.
  ctx.message = error.code.replace(/[^\w .-]/g, '');
}

function sendFormatted(call: Call, chunks: Iterable<Chunk>): void {
  setFormatHeaders(call);
  send(call, call.format.contentType, chunks);
}

export function setFormatHeaders(call: Call): void {
  const { ctx, format } = call;
  if (format.headers) ctx.set(format.headers);
  // Without Vary, a browser's Back button shows the JSON that a script fetched from the same address as a page.
  if (ctx.res.hasHeader('vary')) ctx.vary('Accept');
  else call.reply.set('Vary', 'Accept');
}

/** Sets the body: whole when it is short, as a stream when it is long. */
export function send(call: Call, contentType: string, chunks: Iterable<Chunk>): void {
  const { ctx } = call;
  const rest = chunks[Symbol.iterator]();
  const answer = (call.answer = take(rest, sizeAtOnce));
  if (answer.length < sizeAtOnce) return call.reply.end(contentType, answer);
  ctx.set('Content-Type', contentType);
  ctx.remove('Content-Length');
  ctx.body = Readable.from(streamed(answer, rest), { objectMode: false });
}

/** Joins chunks until there is `size` of them, and so gives less only at their end. */
function take(chunks: Iterator<Chunk>, size: number): string | Buffer {
  const taken: Chunk[] = [];
  let length = 0;
  for (let next = chunks.next(); !next.done; next = chunks.next()) {
    taken.push(next.value);
    if ((length += next.value.length) >= size) break;
  }
  return joined(taken);
}

export function joined(taken: readonly Chunk[]): string | Buffer {
  if (taken.every((chunk) => typeof chunk === 'string'))
    return taken.reduce((text, chunk) => text + chunk, '');
  return Buffer.concat(taken.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
}

async function* streamed(head: Chunk, rest: Iterator<Chunk>): AsyncIterable<Chunk> {
  for (let chunk = head; chunk.length > 0; chunk = take(rest, chunkSize)) {
    yield chunk;
    await yieldToEventLoop();
  }
}
