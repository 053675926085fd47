import type { RequestListener } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { asFunction, asValue, createContainer } from 'awilix/browser';
import type Koa from 'koa';
import type { Format, WireOptions } from '../formats/codec.ts';
import { formats } from '../formats/index.ts';
import type { Topic } from '../schema/event.ts';
import type { Message } from '../schema/message.ts';
import { zoneNamed } from '../schema/zones.ts';
import { type Address, localUrl, parseAddress } from './address.ts';
import { createApplication } from './application.ts';
import { readBasePath, stripBasePath } from './base-path.ts';
import type { Call } from './call.ts';
import { refuseInsideTransaction } from './current-call.ts';
import { fetchOver } from './fetch-over.ts';
import { type AnyService, type Filtering, FilterScopes } from './filters.ts';
import { type Endpoint, type Handler, type Operation, type Service, targetsOf } from './handler.ts';
import type { ListenOptions } from './listener.ts';
import { createLogger, type Logger, runLogged } from './logger.ts';
import { Negotiator } from './negotiator.ts';
import { completeFormat, type OwnFormat } from './own-format.ts';
import type { Guard, Interceptor, Pipeline, RequestFilter, ResponseFilter } from './pipeline.ts';
import { Ports } from './ports.ts';
import { type Listed, Registry, type RequestHook } from './registry.ts';
import { Scheduler } from './scheduler.ts';
import { type Registration, type Scope, Scopes } from './scopes.ts';

export interface HostOptions {
  /** The built-in ones when absent. */
  readonly formats?: readonly Format[];
  readonly wire?: WireOptions;
  /** The path under which callers reach it, such as `/svc`, when it is mounted or behind a proxy. */
  readonly basePath?: string;
  readonly logger?: Logger;
  /** Milliseconds since 1970. */
  readonly clock?: () => number;
}

export type Plugin = (host: AppSelfHost) => void;

/** What every host gives its services. */
export interface HostDependencies {
  readonly logger: Logger;
  readonly clock: () => number;
}

type Available<Dependencies> = Dependencies & HostDependencies;

/** A message-based HTTP server. */
export class AppSelfHost<Dependencies extends object = object> {
  readonly logger: Logger;
  readonly clock: () => number;
  readonly basePath: string;
  wire: WireOptions;

  private readonly container = createContainer();
  private readonly scopes: Scopes;
  /** Where registrations go. A mounted plugin gets a view of the host with its own scope and container. */
  private readonly scope: Scope;
  /** For a service whose function has no name. */
  private readonly serviceName: string = 'Service';
  private readonly ports: Ports;
  private readonly filterScopes = new FilterScopes();
  private readonly operationListeners: (() => void)[] = [];
  private readonly applications = new WeakMap<Registry, RequestListener>();

  constructor(
    readonly name: string,
    options: HostOptions = {},
  ) {
    this.basePath = readBasePath(options.basePath);
    this.wire = options.wire ?? {};
    // An unknown zone throws now, and not at the first date.
    zoneNamed(this.wire.timeZone);
    const logger = (this.logger = options.logger ?? createLogger());
    const clock = (this.clock = options.clock ?? Date.now);
    this.container.register({ logger: asValue(logger), clock: asValue(clock) });
    this.scopes = new Scopes(() => new Registry(new Negotiator(options.formats ?? formats), clock), logger);
    this.scope = this.scopes.root;
    this.ports = new Ports({
      serve: this.serve,
      connected: (socket) => {
        for (const listener of this.scopes.registry.connectionListeners)
          runLogged(logger, 'An onConnection listener failed', listener, socket);
      },
      failed: (err) => logger.error({ err }, 'The listening socket failed'),
    });
  }

  get formats(): readonly Format[] {
    return this.scopes.registry.negotiator.formats;
  }

  get operations(): readonly Listed<Operation>[] {
    return this.scopes.registry.operations;
  }

  get endpoints(): readonly Listed<Endpoint>[] {
    return this.scopes.registry.endpoints;
  }

  /** For plugins that add a way in, as SOAP does. */
  get pipeline(): Pipeline {
    return this.scopes.registry.pipeline;
  }

  /** Absent while it is not listening. */
  get address(): Address | undefined {
    return this.ports.address;
  }

  use(...plugins: Plugin[]): this {
    for (const plugin of plugins) refuseFactory(plugin(this as AppSelfHost<object>));
    return this;
  }

  /** @internal Uses a plugin in place of the one last mounted as `name`. If it throws, the host stays as it was. */
  async mount(name: string, serviceName: string, plugin: (host: this) => unknown): Promise<void> {
    await this.scopes.replace(name, async (scope) => {
      const view = Object.assign(Object.create(this) as this, {
        scope,
        serviceName,
        container: this.container.createScope(),
      });
      refuseFactory(await plugin(view));
    });
    this.operationsChanged();
  }

  /** @internal */
  unmount(name: string): void {
    this.scopes.remove(name);
    this.operationsChanged();
  }

  /** Says how to make what services depend on. Each is made once, when first needed. */
  provide(
    factories: {
      [Name in keyof Dependencies]?: (dependencies: Available<Dependencies>) => Dependencies[Name];
    },
  ): this {
    for (const [name, factory] of Object.entries<unknown>(factories)) {
      const resolver = asFunction(factory as () => unknown);
      this.container.register(
        name,
        this.scope === this.scopes.root ? resolver.singleton() : resolver.scoped(),
      );
    }
    return this;
  }

  /** A service is listed under the name of its function. */
  add(...services: Service<Available<Dependencies>>[]): this {
    for (const create of services) {
      const targets = targetsOf(create, this.container.cradle as Available<Dependencies>);
      const service = (create.name || this.serviceName).replace(/^./, (first) => first.toUpperCase());
      for (const target of targets) {
        this.register((registry) => registry.add(target, service));
        if ('message' in target) this.filterScopes.note(target.message, create);
      }
    }
    this.operationsChanged();
    return this;
  }

  /** Every operation then takes and gives it, and the metadata pages show it. */
  addFormat(format: OwnFormat): this {
    const complete = completeFormat(format);
    return this.register(({ negotiator }) => negotiator.add(complete));
  }

  /** @internal Says how a queued message is stored. `listener` hears of the operations now, and when they change. */
  queueWith(enqueue: Handler, listener: (operations: readonly Operation[]) => void): void {
    this.register(({ pipeline }) => (pipeline.enqueue = enqueue));
    this.operationListeners.push(() => listener(this.operations));
    this.operationsChanged();
  }

  /** @internal Handles a queued message, in a call that has `fields` and no request. */
  async runDequeued(
    handler: Handler,
    fields: Partial<Call> & { message: Message },
    signal: AbortSignal,
  ): Promise<void> {
    const { registry } = this.scopes;
    const call = (await import('./detached-call.ts')).detachedCall(this, registry, signal);
    await registry.pipeline.runDequeued(Object.assign(call, fields), fields.message, handler);
  }

  /** Ignores case. */
  operation(name: string): Operation | undefined {
    return this.scopes.registry.dispatcher.operation(name);
  }

  /** Koa middleware, around every request whether or not it has a route. */
  middleware(middleware: Koa.Middleware): this {
    this.applications.delete(this.scopes.registry);
    return this.register((registry) => registry.middleware.push(middleware));
  }

  /** Sees every request first, whether or not it has a route. It costs less than a middleware. */
  onRequest(hook: RequestHook): this {
    return this.register(({ requestHooks }) => requestHooks.push(hook));
  }

  guard(guard: Guard): this {
    return this.register(({ pipeline }) => pipeline.guards.push(guard));
  }

  intercept(interceptor: Interceptor): this {
    return this.register(({ pipeline }) => pipeline.interceptors.push(interceptor));
  }

  /** @internal Sets `currentCall` for each handler. It is off by default, since it slows every promise a little. */
  trackCalls(): this {
    return this.register(({ pipeline }) => (pipeline.tracksCalls = true));
  }

  requestFilter(filter: RequestFilter): this;
  requestFilter<M extends Message>(message: M, filter: RequestFilter<M>): this;
  requestFilter(service: AnyService, filter: RequestFilter): this;
  requestFilter(...args: Filtering<RequestFilter>): this {
    return this.register(({ pipeline }) => pipeline.requestFilters.push(this.filterScopes.narrow(args)));
  }

  responseFilter(filter: ResponseFilter): this;
  responseFilter<M extends Message>(message: M, filter: ResponseFilter<M>): this;
  responseFilter(service: AnyService, filter: ResponseFilter): this;
  responseFilter(...args: Filtering<ResponseFilter>): this {
    return this.register(({ pipeline }) => pipeline.responseFilters.push(this.filterScopes.narrow(args)));
  }

  /** Hears of every request once its answer is ready, refusals included. */
  onAnswer(listener: (call: Call) => unknown): this {
    return this.register(({ answerListeners }) => answerListeners.push(listener));
  }

  onConnection(listener: (socket: Socket) => unknown): this {
    return this.register(({ connectionListeners }) => connectionListeners.push(listener));
  }

  /** Hears what the hub of the `events` plugin publishes on a topic. */
  onEvent<Payload>({ name }: Topic<Payload>, listener: (payload: Payload) => unknown): this {
    return this.register(({ eventListeners }) => eventListeners.push({ topic: name, listener }));
  }

  /** @internal Calls the `onEvent` listeners, each with its own copy, once the publisher has finished. */
  emit<Payload>({ name }: Topic<Payload>, payload: () => Payload): void {
    for (const { topic, listener } of this.scopes.registry.eventListeners) {
      if (topic !== name) continue;
      const copy = structuredClone(payload()) as never;
      queueMicrotask(() => runLogged(this.logger, `A listener to the event ${name} failed`, listener, copy));
    }
  }

  /** Runs `task` within 3 seconds, and then `intervalMs` after each run has ended, until `onClose` would run. */
  every(intervalMs: number, task: () => unknown): this {
    if (!(intervalMs >= 1 && intervalMs < 2 ** 31))
      throw new RangeError(`An interval must be from 1 ms to 24 days, not ${intervalMs}.`);
    const scheduler = new Scheduler(this.logger);
    scheduler.every(intervalMs, task);
    return this.onClose(() => scheduler.stop());
  }

  /** Runs when the host closes or, for a service file, when the file is reloaded or removed. */
  onClose(listener: () => unknown): this {
    this.scope.onClose(listener, this.logger);
    return this;
  }

  /** Listens at `url`, or moves there if it was listening already. Gives the URL for a client on this computer. */
  async start(url: string, options: ListenOptions = {}): Promise<string> {
    return `${localUrl(await this.ports.listen(parseAddress(url), options)).slice(0, -1)}${this.basePath}/`;
  }

  /** Stops listening, and resolves once the requests under way have been answered. It may be started again. */
  stop(): Promise<void> {
    return this.ports.close();
  }

  /** Stops for good, and runs the `onClose` listeners, last first. */
  async close(): Promise<void> {
    await this.stop();
    await this.scopes.close();
  }

  /** A connection that needs no port, to speak HTTP over from within this process. */
  connect(): Duplex {
    return this.ports.connect();
  }

  /** Like the global `fetch`, but takes a path and needs no port. */
  async fetch(path: string, init?: RequestInit): Promise<Response> {
    if ((init?.method ?? 'GET') !== 'GET') refuseInsideTransaction('A write through the host', 'call.send');
    return fetchOver(() => this.connect())(new URL(path, 'http://localhost').href, init);
  }

  /** A request listener, for a server of your own. */
  callback(): RequestListener {
    return this.serve;
  }

  private readonly serve: RequestListener = (req, res) => {
    if (this.basePath) stripBasePath(req, this.basePath);
    const { registry } = this.scopes;
    let application = this.applications.get(registry);
    if (!application) this.applications.set(registry, (application = createApplication(this, registry)));
    return application(req, res);
  };

  private operationsChanged(): void {
    for (const listener of this.operationListeners) listener();
  }

  private register(registration: Registration): this {
    this.scopes.register(this.scope, registration);
    return this;
  }
}

/** A function that returns a plugin also passes for one with the compiler, and would silently add nothing. */
function refuseFactory(result: unknown): void {
  if (typeof result === 'function')
    throw new TypeError('Call it to get the plugin: use(soap()), not use(soap).');
}
