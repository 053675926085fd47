import type { Writable } from 'node:stream';
import { toJson } from '../../formats/json.ts';
import { Heartbeat, heartbeatMs, Sync, type Topic } from '../../schema/event.ts';

export interface EventHubOptions {
  readonly clock?: () => number;
  /** Why screens should not trust what they show just now, if there is a reason. */
  readonly problem?: () => string | undefined;
}

interface Subscriber {
  readonly stream: Writable;
  readonly wants: (topic: Topic) => boolean;
  /** How many events it takes between two heartbeats. */
  readonly burst: number;
  sent: number;
}

// A screen this far behind has stalled. Cut off, it reconnects and reads the present instead of the past.
const maxBacklogBytes = 4 * 1024 * 1024;

const restMs = 1000;

const frame = <Payload>(topic: Topic<Payload>, payload: Payload): Buffer =>
  Buffer.from(`event: ${topic.name}\ndata: ${toJson(payload, topic.payload)}\n\n`);

/** Sends news to every open event stream that may hear it. */
export class EventHub {
  private readonly subscribers = new Set<Subscriber>();
  private heartbeat?: NodeJS.Timeout;

  constructor(private readonly options: EventHubOptions = {}) {}

  get size(): number {
    return this.subscribers.size;
  }

  /** `payload` is called and serialised once for all listeners, and not at all if there is none. */
  publish<Payload>(topic: Topic<Payload>, payload: () => Payload): void {
    let bytes: Buffer | undefined;
    for (const subscriber of this.subscribers) {
      const { stream, wants, burst } = subscriber;
      if (subscriber.sent > burst || !wants(topic)) continue;
      subscriber.sent = topic === Heartbeat ? 0 : subscriber.sent + 1;
      if (subscriber.sent > burst) {
        this.syncLater(subscriber);
        continue;
      }
      bytes ??= frame(topic, payload());
      if (stream.writableLength > maxBacklogBytes) stream.destroy();
      else stream.write(bytes);
    }
  }

  /** Has every listener read the current state anew. */
  resync(): void {
    this.publish(Sync, this.pulse);
  }

  /** Until `stream` closes. Past a `burst` of events it hears nothing for a second, and then a sync. */
  subscribe(stream: Writable, wants: (topic: Topic) => boolean, burst = Infinity): void {
    const subscriber: Subscriber = {
      stream,
      burst,
      sent: 0,
      wants: (topic) => topic === Sync || topic === Heartbeat || wants(topic),
    };
    this.subscribers.add(subscriber);
    this.heartbeat ??= setInterval(() => this.publish(Heartbeat, this.pulse), heartbeatMs).unref();
    stream.once('close', () => {
      this.subscribers.delete(subscriber);
      if (this.size > 0) return;
      clearInterval(this.heartbeat);
      this.heartbeat = undefined;
    });
    stream.write(frame(Sync, this.pulse()));
  }

  private syncLater(subscriber: Subscriber): void {
    setTimeout(() => {
      subscriber.sent = 0;
      if (this.subscribers.has(subscriber)) subscriber.stream.write(frame(Sync, this.pulse()));
    }, restMs).unref();
  }

  private readonly pulse = (): { Now: Date; Problem?: string } => ({
    Now: new Date((this.options.clock ?? Date.now)()),
    Problem: this.options.problem?.(),
  });
}
