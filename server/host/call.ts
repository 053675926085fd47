import type { Context } from 'koa';
import type { Chunk, Format, WireOptions } from '../formats/codec.ts';
import { json } from '../formats/json.ts';
import type { ArgumentsOf, Message, ResponseOf, Verb } from '../schema/message.ts';
import type { HttpError } from './errors.ts';
import { isInProcess } from './in-process.ts';
import { keysOf } from './keys.ts';
import { type Logger, runLogged } from './logger.ts';
import { isFromThisComputer, originOf } from './provenance.ts';
import { Reply } from './reply.ts';
import { onResponseEnd } from './response-end.ts';
import { type Transactional, Transactions, type UnitOfWork } from './transactions.ts';

export type { Transactional, UnitOfWork } from './transactions.ts';

/** Who is calling, as an access plugin found out. */
export interface Caller {
  /** Stays the same from one request to the next. */
  readonly id: string;
  readonly name: string;
  may(access: string): boolean;
}

/** Runs another operation within a call. */
interface NestedSender {
  sendWithin(call: Call, message: Message, request: unknown, verb?: Verb): Promise<unknown>;
}

/** What a call needs of its host. */
export interface CallHost {
  readonly logger: Logger;
  readonly wire: WireOptions;
  readonly basePath: string;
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
  /** How its dates are read, and its answer is written. */
  wire: WireOptions;
  /** Of the request body; absent for a form or a file. */
  requestFormat?: Format;
  /** The request body, inflated. */
  body?: Buffer;
  /** The body, path and query together, before binding. Names that the message lacks are still in it. */
  decoded?: unknown;
  /** It has a query that is not read, because its body is the whole request. */
  ignoresQuery = false;
  /** One of each, unless it is a batch. */
  requests: readonly unknown[] = [];
  responses: readonly unknown[] = [];
  /** A handler may choose another than 200. In `onAnswer` it is the status of the answer. */
  status = 200;
  /** The encoded response or, if that is streamed, its beginning. */
  answer?: Chunk;
  error?: HttpError;
  /** For the request log: the path of a record that it created or claimed, if the response does not name it. */
  subject?: string;
  /** Milliseconds spent in each of the `stages`; NaN for one that it did not reach. */
  readonly timings = unreached.slice();
  readonly reply: Reply;
  readonly transactions = new Transactions();
  /** How many `send`s lie between it and the request that arrived. */
  depth = 0;
  /** Its message is being stored, to be handled later. */
  isQueued = false;
  /** @internal False where the answer goes inside something else, such as an envelope. */
  mayStream = true;

  private readonly startedAt = performance.now();
  private lapStartedAt = this.startedAt;
  private ending?: AbortSignal;

  constructor(
    readonly ctx: Context,
    private readonly sender: NestedSender,
    private readonly host: CallHost,
  ) {
    this.wire = host.wire;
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

  /** What callers put before each of the host's paths, such as `/svc`. It is empty unless the host has one. */
  get basePath(): string {
    return this.inProcess ? '' : this.host.basePath;
  }

  /** Where the caller reached the host, without a closing slash. Only the path, if there is no name to go by. */
  get baseUrl(): string {
    return (this.inProcess ? '' : originOf(this.ctx.req)) + this.basePath;
  }

  /** Aborts when the caller has gone away, or has been sent the whole answer. */
  get signal(): AbortSignal {
    if (this.ending) return this.ending;
    const controller = new AbortController();
    onResponseEnd(this.ctx.res, () => controller.abort());
    return (this.ending = controller.signal);
  }

  /** Milliseconds since it arrived. */
  get elapsed(): number {
    return performance.now() - this.startedAt;
  }

  /** The key that was sent: in X-Api-Key, as a bearer token, or as Basic credentials. */
  get key(): string | undefined {
    return keysOf(this.ctx.req)?.find(Boolean);
  }

  /** It comes from a program or a page of this computer, and not through a proxy or from another site's page. */
  get isLocal(): boolean {
    return this.inProcess || isFromThisComputer(this.ctx.req);
  }

  /** The one transaction that this call, batch and all, has on `store`. The host commits it before it answers. */
  transaction<T extends UnitOfWork>(store: Transactional<T>): Promise<T> {
    return this.transactions.on(store);
  }

  /** Runs `work` once the call has committed, and never if it fails. The answer does not wait for its promise. */
  afterCommit(work: () => unknown): void {
    this.transactions.afterCommit(() =>
      runLogged(this.host.logger, 'An afterCommit listener failed', work, undefined),
    );
  }

  /** Runs another operation of this host in this call's transaction, with its rules and filters but no guard. */
  send<M extends Message>(
    message: M,
    request?: ArgumentsOf<M>,
    { verb }: { readonly verb?: M['verbs'][number] } = {},
  ): Promise<ResponseOf<M>> {
    return this.sender.sendWithin(this, message, request, verb);
  }

  async commit(): Promise<void> {
    await this.transactions.commit();
    if (!this.transactions.isEmpty) this.lap('commit');
  }

  rollback(): Promise<void> {
    return this.transactions.rollback();
  }

  /** Adds the time since the last lap to `stage`. */
  lap(stage: (typeof stages)[number]): void {
    const now = performance.now();
    const index = stages.indexOf(stage);
    this.timings[index] = (this.timings[index] || 0) + now - this.lapStartedAt;
    this.lapStartedAt = now;
  }
}
