import type { Context } from 'koa';
import type { Chunk, Format } from '../formats/codec.ts';
import { json } from '../formats/json.ts';
import type { Message } from '../schema/message.ts';
import type { HttpError } from './errors.ts';
import { isInProcess } from './in-process.ts';
import { Reply } from './reply.ts';

/** Who is calling, as an access plugin found out. */
export interface Caller {
  /** Stays the same from one request to the next. */
  readonly id: string;
  readonly name: string;
  may(access: string): boolean;
}

export interface UnitOfWork {
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export interface Transactional<T extends UnitOfWork> {
  begin(): Promise<T>;
}

export const stages = ['guard', 'decode', 'validate', 'handle', 'commit', 'encode'] as const;

const unreached = stages.map(() => Number.NaN);

/** One HTTP request on its way through the host. Each stage notes here what it found. */
export class Call {
  /** After any method override. */
  verb: string;
  caller?: Caller;
  message?: Message;
  batch = false;
  /** Of the response. */
  format: Format = json;
  /** Of the request body; absent for a form or a file. */
  requestFormat?: Format;
  /** The request body, inflated. */
  body?: Buffer;
  /** One of each, unless it is a batch. */
  requests: readonly unknown[] = [];
  responses: readonly unknown[] = [];
  /** A handler may choose another than 200. */
  status = 200;
  /** The encoded response or, if that is streamed, its beginning. */
  answer?: Chunk;
  error?: HttpError;
  /** The path of a record that it made or took, where the response does not say. For the request log. */
  subject?: string;
  /** Milliseconds spent in each of the `stages`; NaN for one that it did not reach. */
  readonly timings = unreached.slice();
  readonly reply: Reply;

  private readonly startedAt = performance.now();
  private lapStartedAt = this.startedAt;
  private units?: Map<object, Promise<UnitOfWork>>;

  constructor(readonly ctx: Context) {
    this.verb = ctx.req.method ?? '';
    this.reply = new Reply(ctx);
  }

  /** The call that a middleware's context belongs to. */
  static of(ctx: Context): Call {
    return (ctx.state as { call: Call }).call;
  }

  /** It came through `host.connect()`, not over a network. */
  get inProcess(): boolean {
    return isInProcess(this.ctx.req.socket);
  }

  /** Milliseconds since it arrived. */
  get elapsed(): number {
    return performance.now() - this.startedAt;
  }

  /** The one transaction that this call, batch and all, has on `store`. The host commits it before it answers. */
  transaction<T extends UnitOfWork>(store: Transactional<T>): Promise<T> {
    this.units ??= new Map();
    if (!this.units.has(store)) this.units.set(store, store.begin());
    return this.units.get(store) as Promise<T>;
  }

  async commit(): Promise<void> {
    if (!this.units) return;
    for (const [store, unit] of this.units) {
      await (await unit).commit();
      this.units.delete(store);
    }
    this.lap('commit');
  }

  async rollback(): Promise<void> {
    const units = [...(this.units?.values() ?? [])];
    this.units = undefined;
    await Promise.allSettled(units.map(async (unit) => (await unit).rollback()));
  }

  /** Books the time since the last lap to `stage`. */
  lap(stage: (typeof stages)[number]): void {
    const now = performance.now();
    const index = stages.indexOf(stage);
    this.timings[index] = (this.timings[index] || 0) + now - this.lapStartedAt;
    this.lapStartedAt = now;
  }
}
