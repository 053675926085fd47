import type { Call } from './call.ts';
import { type Logger, runLogged } from './logger.ts';
import type { Registry } from './registry.ts';

export type Registration = (registry: Registry) => void;

const drainMs = 10_000;
const closerFailed = 'An onClose listener failed';

/** What one plugin has added to a host, remembered so that it can be added again to a new registry, or left out. */
export class Scope {
  readonly registrations: Registration[] = [];
  private readonly closers: (() => unknown)[] = [];
  /** Takes its registrations until it is installed, so that a clash throws at once but changes nothing. */
  draft?: Registry;
  isClosed = false;
  private readonly calls = new Set<Call>();
  private onIdle?: () => void;

  /** Lets `close` wait for the calls that began while this scope was installed. */
  readonly countCalls: Registration = ({ requestHooks, answerListeners }) => {
    requestHooks.push((call) => void this.calls.add(call));
    answerListeners.push((call) => this.calls.delete(call) && this.calls.size === 0 && this.onIdle?.());
  };

  /** A plugin that is still running after it was given up on has its closer run at once. */
  onClose(closer: () => unknown, logger: Logger): void {
    if (this.isClosed && this.calls.size === 0) runLogged(logger, closerFailed, closer, undefined);
    else this.closers.push(closer);
  }

  /** Runs the closers, last first. One that fails is logged, and the others still run. */
  async close(logger: Logger): Promise<void> {
    this.isClosed = true;
    if (this.calls.size > 0) {
      await new Promise<void>((resolve) => {
        this.onIdle = resolve;
        setTimeout(resolve, drainMs).unref();
      });
    }
    for (let close = this.closers.pop(); close; close = this.closers.pop()) {
      try {
        await close();
      } catch (err) {
        logger.error({ err }, closerFailed);
      }
    }
  }
}

/** A host's own scope, and those of the plugins that can be replaced while it runs. */
export class Scopes {
  readonly root = new Scope();
  /** What new calls use. Installing a scope replaces it, and never changes it. */
  registry: Registry;
  private readonly installed = new Map<string, Scope>();
  private readonly closing = new Set<Promise<void>>();

  constructor(
    private readonly createRegistry: () => Registry,
    private readonly logger: Logger,
  ) {
    this.registry = createRegistry();
  }

  register(scope: Scope, registration: Registration): void {
    if (scope.isClosed) return;
    registration(scope.draft ?? this.registry);
    scope.registrations.push(registration);
  }

  /** Installs what `fill` adds to a new scope in place of the one called `name`. If it throws, nothing changes. */
  async replace(name: string, fill: (scope: Scope) => unknown): Promise<void> {
    const scope = new Scope();
    const withScope = (): Registry => this.build(new Map(this.installed).set(name, scope));
    try {
      scope.registrations.push(scope.countCalls);
      scope.draft = withScope();
      await fill(scope);
      this.registry = withScope();
    } catch (error) {
      await scope.close(this.logger);
      throw error;
    }
    scope.draft = undefined;
    this.retire(this.installed.get(name));
    this.installed.set(name, scope);
  }

  remove(name: string): void {
    this.retire(this.installed.get(name));
    if (this.installed.delete(name)) this.registry = this.build(this.installed);
  }

  async close(): Promise<void> {
    for (const name of [...this.installed.keys()].reverse()) this.remove(name);
    await Promise.all(this.closing);
    await this.root.close(this.logger);
  }

  private retire(scope: Scope | undefined): void {
    if (!scope) return;
    const closed: Promise<void> = scope.close(this.logger).finally(() => this.closing.delete(closed));
    this.closing.add(closed);
  }

  private build(scopes: ReadonlyMap<string, Scope>): Registry {
    const registry = this.createRegistry();
    for (const { registrations } of [this.root, ...scopes.values()])
      for (const register of registrations) register(registry);
    return registry;
  }
}
