import type { Call } from '../../host/call.ts';
import type { Plugin } from '../../host/host.ts';
import { keysOf } from '../../host/keys.ts';
import { isFromThisComputer, isFromUnknownPage, peerOf } from '../../host/provenance.ts';
import { onResponseEnd } from '../../host/response-end.ts';
import type { Store } from '../../store/store.ts';
import type { EventHub } from '../events/hub.ts';
import { deviceOf, RoleCaller } from './caller.ts';
import { DeviceChanged } from './contracts.ts';
import { sessionOf } from './credentials.ts';
import { DeviceCache } from './device-cache.ts';
import { abuseLimits, Limits, tooMany } from './limits.ts';
import { Presence } from './presence.ts';
import { devices } from './records.ts';
import { forbidden, unauthorized, unprovenPage } from './refusals.ts';
import type { RolePolicy } from './roles.ts';
import { devicesOf } from './service.ts';
import { sessionsOf } from './sessions.ts';

export interface AccessOptions {
  readonly store: Store;
  readonly clock: () => number;
  /** Whether this computer needs a key too. Call `review` when the answer changes. */
  readonly requiresKey: () => boolean;
  readonly roles: RolePolicy;
  readonly events?: EventHub;
}

const isStream = ({ message, ctx }: Call): boolean =>
  !message && /^\/event(?:s|-stream)(?:\.[\w-]+)?\/?$/i.test(ctx.path);

/** Decides who is calling, and whether they may. */
export class AccessControl {
  readonly deviceCache: DeviceCache;
  readonly presence: Presence;
  readonly limits: Limits;
  /** What a revocation must be able to cut off: every call of a device, and the streams of this computer. */
  private readonly open = new Set<Call>();

  private readonly thisComputer: RoleCaller;

  constructor(readonly options: AccessOptions) {
    const { store, clock, roles, events } = options;
    const announce = (Id: number): void => events?.publish(DeviceChanged, () => ({ Id }));
    this.thisComputer = new RoleCaller(roles);
    this.deviceCache = new DeviceCache(store, () => this.review());
    this.presence = new Presence(clock, announce);
    this.limits = new Limits(clock);
    store.of(devices).subscribe(announce);
  }

  readonly plugin: Plugin = (host) =>
    host
      .onConnection((socket) => this.limits.connection(socket))
      // Not in the guard, so that requests without a route are identified and counted too.
      .onRequest((call) => {
        call.reply.set('X-Frame-Options', 'DENY');
        this.receive(call);
      })
      .guard((call, permission) => this.guard(call, permission))
      .add(devicesOf(this), sessionsOf(this))
      .onClose(() => this.tidy().catch(() => undefined))
      .every(20_000, () => this.tidy());

  /** Cuts off whatever is still open to a caller who would now be turned away. */
  review(): void {
    for (const call of this.open) {
      const [was, is] = [RoleCaller.of(call), this.identify(call)];
      const isGone = isStream(call) && was?.device && this.presence.isSilent(was.device);
      if (isGone || is?.id !== was?.id || is?.role !== was?.role) cutOff(call);
    }
  }

  /** Cuts off silent browsers, and stores when each device was last seen. */
  private async tidy(): Promise<void> {
    this.review();
    if (this.options.store.health().available) await this.presence.save(this.options.store);
  }

  private isTrusted({ inProcess, ctx }: Call): boolean {
    return inProcess || (!this.options.requiresKey() && isFromThisComputer(ctx.req));
  }

  private identify(call: Call, isTrusted = this.isTrusted(call)): RoleCaller | undefined {
    const { req } = call.ctx;
    if (isTrusted && !keysOf(req) && !sessionOf(req)) return this.thisComputer;
    const device = deviceOf(req, this.deviceCache);
    return device && new RoleCaller(this.options.roles, device);
  }

  private receive(call: Call): void {
    const isTrusted = this.isTrusted(call);
    call.caller = this.identify(call, isTrusted);
    if (!isTrusted) this.limits.request(call, peerOf(call.ctx.req));
  }

  private guard(call: Call, permission: string): void | Promise<void> {
    // Pages are the same for everyone and must load while the store is away. SOAP asks again, once it has a message.
    if (permission === 'public' && !call.message) return;
    if (call.caller === this.thisComputer) return this.authorize(call, permission);
    return this.deviceCache.refresh().then(() => this.authorize(call, permission));
  }

  private authorize(call: Call, permission: string): void {
    const { req } = call.ctx;
    if (call.caller !== this.thisComputer) call.caller = this.identify(call);
    const caller = RoleCaller.of(call);
    if (!caller) {
      if (keysOf(req)) this.limits.wrongKey(peerOf(req));
      if (permission === 'public') return;
      throw unauthorized(req);
    }

    const { message } = call;
    const { device } = caller;
    if (device) this.presence.saw(device, peerOf(req));
    if (!caller.may(permission)) throw forbidden(caller, message?.name ?? call.ctx.path);
    if (message && !message.readOnly && req.method === 'GET' && !keysOf(req)) {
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
      if (device) onResponseEnd(call.ctx.res, this.presence.streaming(device));
    }
    this.open.add(call);
    onResponseEnd(call.ctx.res, () => this.open.delete(call));
  }
}

/** A request that came whole and is being handled gets its answer: it may be the revocation itself. */
function cutOff(call: Call): void {
  const { req, res } = call.ctx;
  if (res.writableEnded) return;
  if (isStream(call) && res.headersSent) {
    // An event may still be written to it before it has closed.
    res.on('error', () => undefined).end();
    if (res.writableLength > 0) res.destroy();
  } else if (isStream(call) || res.headersSent || !req.complete) res.destroy();
}
