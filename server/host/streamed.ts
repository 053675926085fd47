import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Chunk, Codec, EncodeOptions, ListParts } from '../formats/codec.ts';
import { chunkSize } from '../formats/long.ts';
import { conform } from '../schema/conform.ts';
import type { Message } from '../schema/message.ts';
import type { Type } from '../schema/type.ts';
import type { Call } from './call.ts';
import { HttpError } from './errors.ts';
import { shouldYield, yieldToEventLoop } from './event-loop.ts';
import { joined, setFormatHeaders } from './respond.ts';

/** Of a list that has to be gathered in memory. */
const maxGathered = 1_000_000;

const ignore = (): void => {};

/** nginx's status for it. Nobody receives it, but the request log shows it. */
const callerGone = (): HttpError => new HttpError(499, 'ClientClosedRequest', 'The caller has gone away.');

/** A handler's stream, which is closed when its caller goes away. */
class Source implements AsyncIterable<unknown> {
  private readonly items: AsyncIterator<unknown>;
  private first?: IteratorResult<unknown>;

  constructor(
    stream: AsyncIterable<unknown>,
    /** Of the entries. It is absent for bytes. */
    readonly entryType: Type | undefined,
    private readonly signal: AbortSignal,
  ) {
    this.items = stream[Symbol.asyncIterator]();
    const release = (): void => {
      // The iterator of a Node stream would first wait for the read that is under way.
      if (stream instanceof Readable) stream.on('error', ignore).destroy();
      Promise.resolve(this.items.return?.()).catch(ignore);
    };
    if (signal.aborted) release();
    else signal.addEventListener('abort', release, { once: true });
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return this;
  }

  /** Reads the first item ahead, so that a failure to start is still an ordinary error. Says whether there is one. */
  async start(): Promise<boolean> {
    this.first = await this.next();
    return !this.first.done;
  }

  async next(): Promise<IteratorResult<unknown>> {
    const { first, signal } = this;
    this.first = undefined;
    try {
      const next = first ?? (await this.items.next());
      if (!signal.aborted) return next;
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    throw callerGone();
  }
}

/** Gives what stands for a handler's stream from here on: a list, if its entries cannot be sent as they come. */
export async function adopt(call: Call, message: Message, stream: AsyncIterable<unknown>): Promise<unknown> {
  const { response } = message;
  const isBytes = response?.kind !== 'list' || (stream instanceof Readable && !stream.readableObjectMode);
  const source = new Source(stream, isBytes ? undefined : response.of, call.signal);
  const isPartOfAnswer = call.batch || call.depth > 0 || !call.mayStream || message.cached !== undefined;
  if (isBytes && isPartOfAnswer) {
    const reason = `${message.name} answers with a stream of bytes, which cannot be batched, cached or put in an envelope.`;
    throw new HttpError(405, 'NotImplementedException', reason);
  }
  if (!(await source.start()) && !isBytes) return [];
  // The receipt of a write holds its whole answer.
  const isStored = !message.readOnly && call.ctx.req.headers['idempotency-key'] !== undefined;
  if (isBytes)
    return isStored && response ? Buffer.concat((await gather(source)).map(toBytes)).toString() : source;
  const canStream = !isPartOfAnswer && !isStored && 'listParts' in (await call.format.codec());
  return canStream ? source : gather(source);
}

async function gather(entries: Source): Promise<unknown[]> {
  const list: unknown[] = [];
  for await (const entry of entries) {
    if (list.push(entry) > maxGathered)
      throw new HttpError(
        500,
        'AnswerTooLong',
        `This way of calling can carry at most ${maxGathered} entries.`,
      );
    if (shouldYield()) await yieldToEventLoop();
  }
  return list;
}

function toBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === 'string') return Buffer.from(chunk);
  if (chunk instanceof Uint8Array) return chunk;
  throw new TypeError('A stream must give bytes or text, unless its message responds with a list.');
}

/** Sets the body to what `adopt` gave. A later failure breaks the connection, so no part passes for the whole. */
export function sendStream(
  call: Call,
  stream: AsyncIterable<unknown>,
  codec: Codec,
  options: EncodeOptions,
): void {
  const { ctx, format, message } = call;
  const type = message?.response;
  const entryType = stream instanceof Source ? stream.entryType : undefined;
  let parts: ListParts = { open: '', entry: toBytes, close: '' };
  if (entryType && type?.kind === 'list' && codec.listParts) {
    const list = codec.listParts(type, options);
    const subject = `An entry of the response of ${message?.name}`;
    parts = { ...list, entry: (value, index) => list.entry(conform(entryType, value, subject), index) };
    setFormatHeaders(call);
    ctx.set('Content-Type', format.contentType);
  } else {
    ctx.type ||= type?.kind === 'text' ? 'text/plain' : 'application/octet-stream';
    ctx.set('X-Content-Type-Options', 'nosniff');
  }
  // nginx would otherwise hold the entries back.
  ctx.set('X-Accel-Buffering', 'no');
  ctx.body = Readable.from(chunksOf(stream[Symbol.asyncIterator](), parts), { objectMode: false });
}

/** Joins the items that come within one turn of the event loop, since a write for each would cost more than they do. */
async function* chunksOf(
  items: AsyncIterator<unknown>,
  { open, entry, close }: ListParts,
): AsyncIterable<Chunk> {
  let gathered: Chunk[] = [open];
  let index = 0;
  let pending = items.next();
  for (;;) {
    let next: IteratorResult<unknown> | void = await pending;
    const turn = nextTurn();
    let size = 0;
    while (next && !next.done) {
      const part = entry(next.value, index++);
      gathered.push(part);
      pending = items.next();
      // It is awaited later, and must not count as unhandled until then.
      pending.catch(ignore);
      size += part.length;
      next = size < chunkSize ? await Promise.race([pending, turn]) : undefined;
    }
    const chunk = joined(next ? [...gathered, close] : gathered);
    if (chunk.length > 0) yield chunk;
    if (next) return;
    gathered = [];
    await turn;
  }
}
