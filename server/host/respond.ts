import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Chunk, EncodeOptions } from '../formats/codec.ts';
import { ErrorResponse } from '../schema/errors.ts';
import { fillPath, type Message } from '../schema/message.ts';
import type { Dto } from '../schema/type.ts';
import type { Call } from './call.ts';
import type { HttpError } from './errors.ts';

const plainText = 'text/plain; charset=utf-8';
// Enough for a full page. Anything longer is streamed, so that it cannot hold up the kitchen.
const chunksAtOnce = 12;

export async function respond(call: Call, message: Message, options: EncodeOptions): Promise<void> {
  const { ctx, format, responses } = call;
  const type = call.batch ? message.batch.response : message.response;
  const value = call.batch ? responses : responses[0];
  ctx.status = call.status;
  locateCreated(call, message);

  if (type?.kind === 'text' && typeof value === 'string') {
    // Text goes out bare in every format, so a browser must not take it for markup.
    ctx.set({
      'Content-Security-Policy': "default-src 'none'; sandbox",
      'X-Content-Type-Options': 'nosniff',
    });
    return send(call, format.page ? plainText : format.contentType, [value]);
  }
  const codec = await format.codec();
  if (type && value != null) sendFormatted(call, codec.encode(value, type, options));
  else if (type && codec.nothing) sendFormatted(call, [codec.nothing]);
  else ctx.status = 204;
}

/** Makes the answer a 201 with a Location, if the call created something. */
export function locateCreated({ ctx, verb, responses, inProcess }: Call, { creates }: Message): void {
  const created = responses.at(-1) as Dto | undefined;
  if (!creates || !created || verb !== 'POST') return;
  const path = fillPath(creates, (name) => encodeURIComponent(String(created[name])));
  ctx.status = 201;
  ctx.set('Location', ctx.host && !inProcess ? `${ctx.protocol}://${ctx.host}${path}` : path);
}

export async function respondWithError(call: Call, error: HttpError, options: EncodeOptions): Promise<void> {
  const { ctx, format } = call;
  for (const header of ['Location', 'ETag', 'Content-Disposition', 'Content-Encoding']) ctx.remove(header);
  ctx.set(error.headers);
  // ServiceStack answers a missing record with no body, and a missing route in plain text.
  if (error.status !== 404) {
    sendFormatted(call, (await format.codec()).encode(error.toResponse(), ErrorResponse.type, options));
  } else if (!call.message || format.page) send(call, plainText, [error.message]);
  else ctx.body = null;
  ctx.status = error.status;
  // It is all that some clients get to see of an error.
  ctx.message = error.code.replace(/[^\w .-]/g, '');
}

function sendFormatted(call: Call, chunks: Iterable<Chunk>): void {
  if (call.format.headers) call.ctx.set(call.format.headers);
  send(call, call.format.contentType, chunks);
}

/** Sets the body: whole when it is short, as a stream when it is long. */
export function send(call: Call, contentType: string, chunks: Iterable<Chunk>): void {
  const rest = chunks[Symbol.iterator]();
  const head: Chunk[] = [];
  let next = rest.next();
  for (; !next.done; next = rest.next()) if (head.push(next.value) === chunksAtOnce) break;

  const answer = join(head);
  call.answer = answer;
  call.ctx.set('Content-Type', contentType);
  if (!next.done) call.ctx.remove('Content-Length');
  call.ctx.body = next.done ? answer : Readable.from(inTurns(answer, rest), { objectMode: false });
}

const join = (chunks: readonly Chunk[]): string | Buffer =>
  chunks.every((chunk) => typeof chunk === 'string')
    ? chunks.join('')
    : Buffer.concat(chunks.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));

async function* inTurns(head: Chunk, rest: Iterator<Chunk>): AsyncIterable<Chunk> {
  yield head;
  for (let next = rest.next(); !next.done; next = rest.next()) {
    yield next.value;
    await nextTurn();
  }
}
