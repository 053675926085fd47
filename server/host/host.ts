import type { RequestListener } from 'node:http';
import type { Socket } from 'node:net';
import { type Duplex, Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { asFunction, createContainer } from 'awilix/browser';
import type Koa from 'koa';
import type { Format, WireOptions } from '../formats/codec.ts';
import { formats } from '../formats/index.ts';
import type { Message } from '../schema/message.ts';
import { type Address, localUrl, parseAddress } from './address.ts';
import { Application } from './application.ts';
import { Call } from './call.ts';
import { Dispatcher } from './dispatcher.ts';
import { HttpError } from './errors.ts';
import type { Endpoint, Operation, Service } from './handler.ts';
import type { ListenOptions } from './listener.ts';
import { createLogger, type Logger } from './logger.ts';
import { Negotiator } from './negotiator.ts';
import {
  type Guard,
  type Interceptor,
  Pipeline,
  type RequestFilter,
  type ResponseFilter,
} from './pipeline.ts';
import { Ports } from './ports.ts';
import { respondWithError } from './respond.ts';
import { isTurnSpent } from './turn.ts';

export interface HostOptions {
  /** The built-in ones when absent. */
  readonly formats?: readonly Format[];
  readonly wire?: WireOptions;
  readonly logger?: Logger;
  /** Milliseconds since 1970. */
  readonly clock?: () => number;
}

export type Plugin = (host: AppSelfHost) => void;

/** Refuses by throwing. Gives true if it has answered the request itself, through `call.ctx`. */
type Receiver = (call: Call) => boolean | void;

/** Something that the host serves, with the name of the service that brought it. */
export type Listed<T> = T & { readonly service: string };

type Filtering<Filter> = [filter: Filter] | [message: Message, filter: Filter];

/** A message-based HTTP server. */
export class AppSelfHost<Dependencies extends object = object> {
  readonly formats: readonly Format[];
  readonly logger: Logger;
  readonly clock: () => number;
  readonly operations: Listed<Operation>[] = [];
  readonly endpoints: Listed<Endpoint>[] = [];
  /** For plugins that add a way in, as SOAP does. */
  readonly pipeline: Pipeline;
  wire: WireOptions;

  private readonly koa = new Application();
  private readonly container = createContainer();
  private readonly negotiator: Negotiator;
  private readonly dispatcher: Dispatcher;
  private readonly ports: Ports;
  private readonly receivers: Receiver[] = [];
  private readonly answerListeners: ((call: Call) => void)[] = [];
  private readonly connectionListeners: ((socket: Socket) => void)[] = [];
  private requestListener?: RequestListener;

  constructor(
    readonly name: string,
    options: HostOptions = {},
  ) {
    this.formats = options.formats ?? formats;
    this.wire = options.wire ?? {};
    this.logger = options.logger ?? createLogger();
    this.clock = options.clock ?? Date.now;
    this.negotiator = new Negotiator(this.formats);
    this.pipeline = new Pipeline(this.clock);
    this.dispatcher = new Dispatcher(this.negotiator, this.pipeline);
    this.ports = new Ports({
      serve: (req, res) => this.callback()(req, res),
      connected: (socket) => this.connectionListeners.forEach((listener) => listener(socket)),
      failed: (err) => this.logger.error({ err }, 'The listening socket failed'),
    });
    this.koa.use((ctx, next) => this.answer(ctx, next));
    this.koa.on('error', (err: NodeJS.ErrnoException) => {
      if (!isHangUp(err)) this.logger.error({ err }, 'A response broke off');
    });
  }

  use(...plugins: Plugin[]): this {
    for (const plugin of plugins) {
      // What makes a plugin fits its type too, and would do nothing.
      const result: unknown = plugin(this as AppSelfHost<object>);
      if (typeof result === 'function')
        throw new TypeError('Call it to get the plugin: use(soap()), not use(soap).');
    }
    return this;
  }

  /** Says how to make what services depend on. Each is made once, when first needed. */
  provide(
    factories: { [Name in keyof Dependencies]?: (dependencies: Dependencies) => Dependencies[Name] },
  ): this {
    for (const [name, factory] of Object.entries<unknown>(factories)) {
      this.container.register(name, asFunction(factory as () => unknown).singleton());
    }
    return this;
  }

  /** A service is listed under the name of its function. */
  add(...services: Service<Dependencies>[]): this {
    for (const create of services) {
      const service = create.name.replace(/^./, (first) => first.toUpperCase()) || 'Service';
      for (const target of create(this.container.cradle as Dependencies)) {
        this.dispatcher.add(target);
        if ('message' in target) this.operations.push({ ...target, service });
        else this.endpoints.push({ ...target, service });
      }
    }
    return this;
  }

  /** Ignores case. */
  operation(name: string): Operation | undefined {
    return this.dispatcher.operation(name);
  }

  /** Koa middleware, around every request whether or not it has a route. */
  middleware(middleware: Koa.Middleware): this {
    if (this.requestListener) throw new Error('Add middleware before the host answers its first request.');
    this.koa.use((ctx, next): unknown =>
      middleware(ctx, () => next().then(() => Call.of(ctx).reply.handToKoa())),
    );
    return this;
  }

  /** Sees every request first, whether or not it has a route. It costs less than a middleware. */
  onRequest(receiver: Receiver): this {
    this.receivers.push(receiver);
    return this;
  }

  guard(guard: Guard): this {
    this.pipeline.guards.push(guard);
    return this;
  }

  intercept(interceptor: Interceptor): this {
    this.pipeline.interceptors.push(interceptor);
    return this;
  }

  requestFilter(filter: RequestFilter): this;
  requestFilter<M extends Message>(message: M, filter: RequestFilter<M>): this;
  requestFilter(...args: Filtering<RequestFilter>): this {
    this.pipeline.requestFilters.push(scoped(args));
    return this;
  }

  responseFilter(filter: ResponseFilter): this;
  responseFilter<M extends Message>(message: M, filter: ResponseFilter<M>): this;
  responseFilter(...args: Filtering<ResponseFilter>): this {
    this.pipeline.responseFilters.push(scoped(args));
    return this;
  }

  /** Hears of every request once its answer is ready, refusals included. */
  onAnswer(listener: (call: Call) => void): this {
    this.answerListeners.push(listener);
    return this;
  }

  onConnection(listener: (socket: Socket) => void): this {
    this.connectionListeners.push(listener);
    return this;
  }

  /** Absent while it is not listening. */
  get address(): Address | undefined {
    return this.ports.address;
  }

  /** Listens at `url`, or moves there if it was listening already. Gives the URL for a client on this computer. */
  async start(url: string, options: ListenOptions = {}): Promise<string> {
    return localUrl(await this.ports.listen(parseAddress(url), options));
  }

  /** Stops listening, and resolves once the requests under way have been answered. It may be started again. */
  stop(): Promise<void> {
    return this.ports.close();
  }

  /** A connection that needs no port, to speak HTTP over from within this process. */
  connect(): Duplex {
    return this.ports.connect();
  }

  /** A request listener, for a server of your own. */
  callback(): RequestListener {
    this.requestListener ??= this.koa
      .use((ctx) => this.dispatcher.dispatch(Call.of(ctx), this.wire))
      .callback();
    return this.requestListener;
  }

  private async answer(ctx: Koa.Context, next: Koa.Next): Promise<void> {
    const call = new Call(ctx);
    const { accept, 'content-type': contentType } = ctx.req.headers;
    call.format = this.negotiator.accepted(accept, this.negotiator.sent(contentType));
    ctx.state.call = call;
    try {
      if (!this.receivers.some((receive) => receive(call))) {
        // A crowd of reads must not hold up a ticket, a heartbeat or the window.
        while (ctx.req.method === 'GET' && isTurnSpent()) await nextTurn();
        await next();
      }
    } catch (thrown) {
      call.error = HttpError.from(thrown);
      await call.rollback();
      if (!call.ctx.headerSent) await respondWithError(call, call.error, this.wire);
    }
    const { error, verb } = call;
    if (error && error.status >= 500)
      this.logger.error({ err: error.cause ?? error, verb, path: ctx.path }, 'A request failed');
    for (const listener of this.answerListeners) listener(call);
    call.reply.send();
    // The head of a long answer was work enough for one turn, and Koa's first stream makes Node load all of fetch.
    if (call.answer && ctx.body instanceof Readable) await nextTurn();
  }
}

function scoped(args: Filtering<RequestFilter>): RequestFilter {
  if (args.length === 1) return args[0];
  const [{ name }, filter] = args;
  return (value, call) => (call.message?.name === name ? filter(value, call) : undefined);
}

const isHangUp = ({ code = '' }: NodeJS.ErrnoException): boolean =>
  /^(ECONNRESET|ECONNABORTED|EPIPE|ETIMEDOUT|ERR_STREAM_PREMATURE_CLOSE|ERR_HTTP_REQUEST_TIMEOUT|HPE_)/.test(
    code,
  );
