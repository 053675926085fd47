import type { Writable } from 'node:stream';
import { toJson } from '../../formats/json.ts';
import { afterCurrentCall } from '../../host/current-call.ts';
import { Heartbeat, heartbeatMs, Sync, type Topic } from '../../schema/event.ts';

export interface EventHubOptions {
  readonly clock?: () => number;
  /** Why listeners should not trust what they show just now, if there is a reason. */
  readonly problem?: () => string | undefined;
  /** @internal Its publishers announce only what is already committed, so nothing needs holding back. */
  readonly isImmediate?: boolean;
}

export type TopicFilter = (topic: Topic) => boolean | Promise<boolean>;

type Forwarder = <Payload>(topic: Topic<Payload>, payload: () => Payload) => void;

/** Gives an event as it goes on a stream. */
export type Framer = <Payload>(topic: Topic<Payload>, payload: Payload) => Buffer;

interface Subscriber {
  readonly frame: Framer;
  readonly stream: Writable;
  readonly wants: TopicFilter;
  /** How many events it takes between two heartbeats. */
  readonly burst: number;
  sent: number;
  queue?: Promise<void>;
}

// A listener this far behind has stalled. It is disconnected, so that it reconnects and reads the current state.
const maxBacklogBytes = 4 * 1024 * 1024;

const syncDelayMs = 1000;

const frame: Framer = (topic, payload) =>
  Buffer.from(`event: ${topic.name}\ndata: ${toJson(payload, topic.payload)}\n\n`);

/** Sends each event to every open stream that may hear it. */
export class EventHub {
  private readonly subscribers = new Set<Subscriber>();
  private readonly forwarders: Forwarder[] = [];
  private heartbeat?: NodeJS.Timeout;

  constructor(private readonly options: EventHubOptions = {}) {}

  /** @internal */
  get isImmediate(): boolean {
    return this.options.isImmediate ?? false;
  }

  get size(): number {
    return this.subscribers.size;
  }

  /**
   * Inside a handler the event waits for the commit, and is dropped if the call fails. `payload` is called and
   * serialised once for all streams, and not at all if nobody listens.
   */
  publish<Payload>(topic: Topic<Payload>, payload: () => Payload): void {
    if (this.isImmediate) this.send(topic, payload);
    else afterCurrentCall(() => this.send(topic, payload));
  }

  /** @internal Passes every event on to `listener`, within this process. */
  forwardTo(listener: Forwarder): void {
    this.forwarders.push(listener);
  }

  /** Has every listener read the current state anew. */
  resync(): void {
    this.send(Sync, this.pulse);
  }

  /** Until `stream` closes. Past a `burst` of events it hears nothing for a second, and then a sync. */
  subscribe(stream: Writable, wants: TopicFilter, burst = Infinity): void {
    const wantsOrNeeds: TopicFilter = (topic) => topic === Sync || topic === Heartbeat || wants(topic);
    this.add({ stream, burst, sent: 0, frame, wants: wantsOrNeeds });
    stream.write(frame(Sync, this.pulse()));
  }

  /** @internal For a stream in another protocol, which has its own greeting and heartbeat. */
  subscribeWith(framer: Framer, stream: Writable, wants: TopicFilter): void {
    this.add({ stream, burst: Infinity, sent: 0, frame: framer, wants });
  }

  private add(subscriber: Subscriber): void {
    this.subscribers.add(subscriber);
    this.heartbeat ??= setInterval(() => this.send(Heartbeat, this.pulse), heartbeatMs).unref();
    subscriber.stream.once('close', () => {
      this.subscribers.delete(subscriber);
      if (this.size > 0) return;
      clearInterval(this.heartbeat);
      this.heartbeat = undefined;
    });
  }

  private send<Payload>(topic: Topic<Payload>, payload: () => Payload): void {
    let made: { readonly payload: Payload; readonly frames: Map<Framer, Buffer> } | undefined;
    for (const subscriber of this.subscribers) {
      const isWanted = subscriber.sent <= subscriber.burst && subscriber.wants(topic);
      if (!isWanted) continue;
      made ??= { payload: payload(), frames: new Map() };
      const framed = made.frames.get(subscriber.frame) ?? subscriber.frame(topic, made.payload);
      made.frames.set(subscriber.frame, framed);
      if (isWanted === true && !subscriber.queue) {
        this.write(subscriber, topic, framed);
        continue;
      }
      // An asynchronous guard is deciding. Later events wait behind this one, to keep their order.
      const queue = Promise.all([isWanted, subscriber.queue]).then(([isAllowed]) => {
        if (subscriber.queue === queue) subscriber.queue = undefined;
        if (isAllowed && subscriber.stream.writable) this.write(subscriber, topic, framed);
      });
      subscriber.queue = queue;
    }
    for (const forward of this.forwarders) forward(topic, payload);
  }

  private write(subscriber: Subscriber, topic: Topic, bytes: Buffer): void {
    const { stream, burst } = subscriber;
    if (subscriber.sent > burst) return;
    subscriber.sent = topic === Heartbeat ? 0 : subscriber.sent + 1;
    if (subscriber.sent > burst) this.syncLater(subscriber);
    else if (stream.writableLength > maxBacklogBytes) stream.destroy();
    else stream.write(bytes);
  }

  private syncLater(subscriber: Subscriber): void {
    setTimeout(() => {
      subscriber.sent = 0;
      if (this.subscribers.has(subscriber)) subscriber.stream.write(frame(Sync, this.pulse()));
    }, syncDelayMs).unref();
  }

  private readonly pulse = (): { Now: Date; Problem?: string } => ({
    Now: new Date((this.options.clock ?? Date.now)()),
    Problem: this.options.problem?.(),
  });
}
