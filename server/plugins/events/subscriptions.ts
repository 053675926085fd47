import { randomUUID } from 'node:crypto';
import { toJson } from '../../formats/json.ts';
import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { markEndless } from '../../host/listener.ts';
import { Heartbeat, Sync } from '../../schema/event.ts';
import type { EventHub, Framer } from './hub.ts';
import { namesIn, permissionsOf, startStream } from './streams.ts';

const heartbeatIntervalMs = 10_000;
// A browser slows the timers of a hidden page to one a minute.
const idleTimeoutMs = 90_000;
const maxChannels = 100;
const maxChannelLength = 100;

interface Subscription {
  readonly call: Call;
  readonly createdAt: number;
  channels: string[];
  /** Runs from the first heartbeat on, since a plain EventSource sends none. */
  idleTimer?: NodeJS.Timeout;
}

function readChannels(names: readonly string[]): string[] {
  const channels = [...new Set(namesIn(names.join()))];
  if (channels.length <= maxChannels && channels.every(({ length }) => length <= maxChannelLength))
    return channels;
  const limit = `A stream may have ${maxChannels} channels, each with a name of up to ${maxChannelLength} characters.`;
  throw new HttpError(400, 'TooManyChannels', limit);
}

const hears = ({ channels }: Subscription, name: string): boolean =>
  channels.some((channel) => channel === '*' || channel.toLowerCase() === name.toLowerCase());

/** The clients read every value as text. */
const describe = ({ call: { caller }, channels, createdAt }: Subscription): Record<string, string> => ({
  userId: caller?.id ?? '',
  displayName: caller?.name ?? '',
  isAuthenticated: String(caller !== undefined),
  channels: channels.join(),
  createdAt: String(createdAt),
});

/** The open streams of ServiceStack's Server Events protocol. A channel is a topic, or `*` for all. */
export class Subscriptions {
  private readonly byId = new Map<string, Subscription>();
  private lastEventId = 0;

  constructor(
    private readonly host: AppSelfHost,
    private readonly hub: EventHub,
  ) {}

  open(call: Call): void {
    const { ctx, baseUrl } = call;
    const query = new URLSearchParams(ctx.querystring);
    const asked = readChannels([...query.getAll('channels'), ...query.getAll('channel')]);
    if (!startStream(ctx)) return;

    const id = randomUUID();
    const subscription: Subscription = {
      call,
      createdAt: this.host.clock(),
      channels: asked.length > 0 ? asked : ['*'],
    };
    this.byId.set(id, subscription);
    ctx.res.once('close', () => {
      clearTimeout(subscription.idleTimer);
      this.byId.delete(id);
    });
    markEndless(ctx.res);
    // Nothing is written to a quiet stream, so only the system can notice that its reader has gone.
    if (!call.inProcess) ctx.req.socket.setKeepAlive(true, idleTimeoutMs);

    this.command(subscription, 'onConnect', {
      id,
      heartbeatUrl: `${baseUrl}/event-heartbeat?id=${id}`,
      unRegisterUrl: `${baseUrl}/event-unregister?id=${id}`,
      updateSubscriberUrl: `${baseUrl}/event-subscribers/${id}`,
      heartbeatIntervalMs: String(heartbeatIntervalMs),
      idleTimeoutMs: String(idleTimeoutMs),
    });
    for (const channel of subscription.channels) this.command(subscription, 'onJoin', {}, channel);
    const mayHear = permissionsOf(this.host.pipeline, call);
    this.hub.subscribeWith(
      this.frameEvent,
      ctx.res,
      (topic) => topic === Sync || (topic !== Heartbeat && hears(subscription, topic.name) && mayHear(topic)),
    );
  }

  heartbeat(call: Call): void {
    const subscription = this.named(idIn(call));
    call.ctx.set('Cache-Control', 'no-store');
    call.ctx.body = '';
    subscription.idleTimer ??= setTimeout(() => subscription.call.ctx.res.destroy(), idleTimeoutMs).unref();
    subscription.idleTimer.refresh();
    this.command(subscription, 'onHeartbeat');
  }

  unregister(call: Call): void {
    // A client closes its stream first, so the subscription is often gone already.
    this.byId
      .get(idIn(call))
      ?.call.ctx.res.on('error', () => undefined)
      .end();
    call.ctx.body = '';
  }

  update(id: string, added: readonly string[], removed: readonly string[]): void {
    const subscription = this.named(id);
    const unwanted = readChannels(removed).map((channel) => channel.toLowerCase());
    const kept = subscription.channels.filter((channel) => !unwanted.includes(channel.toLowerCase()));
    subscription.channels = readChannels([...kept, ...added]);
    this.command(subscription, 'onUpdate');
  }

  async list(channels: readonly string[], call: Call): Promise<Record<string, string>[]> {
    const isAdmin = call.caller?.may('admin') ?? (await this.host.pipeline.allows(call, 'admin'));
    const names = readChannels(channels);
    return [...this.byId.values()]
      .filter((other) => isAdmin || (call.caller && other.call.caller?.id === call.caller.id))
      .filter((other) => names.length === 0 || names.some((name) => hears(other, name)))
      .map(describe);
  }

  /** A client connects anew when it gets this 404. */
  private named(id: string): Subscription {
    const subscription = this.byId.get(id);
    if (subscription && !subscription.call.ctx.res.writableEnded) return subscription;
    throw new HttpError(404, 'UnknownSubscription', 'This host has no open stream with that id.');
  }

  private command(subscription: Subscription, name: string, more: object = {}, channel?: string): void {
    const json = JSON.stringify({ ...describe(subscription), ...more });
    subscription.call.ctx.res.write(this.frame(`${channel ? `${channel}@` : ''}cmd.${name}`, json));
  }

  /** As in ServiceStack, the selector is the name of the payload's type. */
  private readonly frameEvent: Framer = (topic, payload) => {
    const { name, payload: type } = topic;
    const selector = topic === Sync ? 'cmd.Sync' : `${name}@cmd.${type.kind === 'dto' ? type.name : name}`;
    return this.frame(selector, toJson(payload, type, this.host.wire));
  };

  private frame(selector: string, json: string): Buffer {
    return Buffer.from(`id: ${++this.lastEventId}\ndata: ${selector} ${json}\n\n`);
  }
}

const idIn = ({ ctx }: Call): string => new URLSearchParams(ctx.querystring).get('id') ?? '';
