import type { IncomingMessage } from 'node:http';
import type { Call } from '../../host/call.ts';
import type { Plugin } from '../../host/host.ts';
import { isFromThisComputer, isFromUnknownPage, peerOf } from '../../host/provenance.ts';
import { access } from '../../restaurant/access.ts';
import type { Store } from '../../store/store.ts';
import { identify, RoleCaller, thisComputer } from './caller.ts';
import { keysOf } from './credentials.ts';
import { DeviceCache } from './device-cache.ts';
import { abuseLimits, Limits, tooMany } from './limits.ts';
import { Presence } from './presence.ts';
import { forbidden, unauthorized, unprovenPage } from './refusals.ts';
import { whenOver } from './when-over.ts';

export interface AccessOptions {
  readonly store: Store;
  readonly clock: () => number;
  /** Whether this computer needs a key too. Call `review` when the answer changes. */
  readonly requiresKey: () => boolean;
  /** Hears that a device has connected or disconnected. */
  readonly onPresence: (id: number) => void;
}

const isStream = ({ message, ctx }: Call): boolean => !message && /^\/events\/?$/i.test(ctx.path);

/** Decides who is calling, and whether they may. */
export class AccessControl {
  readonly deviceCache: DeviceCache;
  readonly presence: Presence;
  readonly limits: Limits;
  /** What a revocation must be able to cut off: every call of a device, and the streams of this computer. */
  private readonly open = new Set<Call>();

  private constructor(private readonly options: AccessOptions) {
    this.deviceCache = new DeviceCache(options.store, () => this.review());
    this.presence = new Presence(options.clock, options.onPresence);
    this.limits = new Limits(options.clock);
  }

  static async open(options: AccessOptions): Promise<AccessControl> {
    const control = new AccessControl(options);
    await control.deviceCache.load();
    return control;
  }

  readonly plugin: Plugin = (host) =>
    host
      .onConnection((socket) => this.limits.connection(socket))
      // Apart from the guard, so that requests without a route are named and counted too.
      .onRequest((call) => {
        call.reply.set('X-Frame-Options', 'DENY');
        this.receive(call);
      })
      .guard((call, permission) => this.guard(call, permission));

  /** Cuts off whatever is still open to a caller who would now be turned away. */
  review(): void {
    for (const call of this.open) {
      const [was, is] = [RoleCaller.of(call), this.identify(call.ctx.req)];
      const isGone = isStream(call) && was?.device && this.presence.isSilent(was.device);
      if (isGone || is?.id !== was?.id || is?.role !== was?.role) cutOff(call);
    }
  }

  /** To be called a few times a minute, and before the store closes. */
  async tidy(): Promise<void> {
    this.review();
    if (this.options.store.health().available) await this.presence.save(this.options.store);
  }

  private isTrusted(req: IncomingMessage): boolean {
    return !this.options.requiresKey() && isFromThisComputer(req);
  }

  private identify(req: IncomingMessage, isTrusted = this.isTrusted(req)): RoleCaller | undefined {
    return identify(req, this.deviceCache, isTrusted);
  }

  private receive(call: Call): void {
    const { req } = call.ctx;
    const { inProcess } = call;
    const isTrusted = inProcess || this.isTrusted(req);
    call.caller = inProcess ? thisComputer : this.identify(req, isTrusted);
    if (!isTrusted) this.limits.request(call, peerOf(req));
  }

  private guard(call: Call, permission: string): void | Promise<void> {
    // Pages are the same for everyone and must load while the store is away. SOAP asks again, once it has a message.
    if (permission === access.public && !call.message) return;
    const refreshing = call.caller === thisComputer ? undefined : this.deviceCache.refresh();
    if (!refreshing) return this.judge(call, permission);
    return refreshing.then(() => this.judge(call, permission));
  }

  private judge(call: Call, permission: string): void {
    const { req } = call.ctx;
    if (call.caller !== thisComputer) call.caller = this.identify(req);
    const caller = RoleCaller.of(call);
    if (!caller) {
      if (keysOf(req)) this.limits.wrongKey(peerOf(req));
      if (permission === access.public) return;
      throw unauthorized(req);
    }

    const { message } = call;
    const { device } = caller;
    if (device) this.presence.saw(device, peerOf(req));
    if (!caller.may(permission)) throw forbidden(caller, message?.name ?? call.ctx.path);
    if (message && !message.readOnly && req.method === 'GET' && device?.Kind !== 'program') {
      if (!call.inProcess && isFromUnknownPage(req)) throw unprovenPage(message.name);
    }
    if (device || (isStream(call) && !call.inProcess)) this.watch(call, caller);
  }

  private watch(call: Call, { id, device }: RoleCaller): void {
    if (this.open.has(call)) return;
    if (isStream(call)) {
      const streams = [...this.open].filter((other) => other.caller?.id === id && isStream(other));
      if (streams.length >= (device ? abuseLimits.streams : abuseLimits.streamsOfThisComputer))
        throw tooMany('open event streams', 5);
      if (device) whenOver(call.ctx.res, this.presence.streaming(device));
    }
    this.open.add(call);
    whenOver(call.ctx.res, () => this.open.delete(call));
  }
}

/** A request that came whole and is being handled gets its answer: it may be the revocation itself. */
function cutOff(call: Call): void {
  const { req, res } = call.ctx;
  if (res.writableEnded) return;
  if (isStream(call) && res.headersSent) {
    // News may still be written to it before it has closed.
    res.on('error', () => undefined).end();
    if (res.writableLength > 0) res.destroy();
  } else if (isStream(call) || res.headersSent || !req.complete) res.destroy();
}
