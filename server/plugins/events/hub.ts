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
}

// A screen this far behind has stalled. Cut off, it reconnects and reads the present instead of the past.
const maxBacklogBytes = 4 * 1024 * 1024;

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
    for (const { stream, wants } of this.subscribers) {
      if (!wants(topic)) continue;
      bytes ??= frame(topic, payload());
      if (stream.writableLength > maxBacklogBytes) stream.destroy();
      else stream.write(bytes);
    }
  }

  /** Has every listener read the current state anew. */
  resync(): void {
    this.publish(Sync, this.pulse);
  }

  /** Until `stream` closes. */
  subscribe(stream: Writable, wants: (topic: Topic) => boolean): void {
    const subscriber: Subscriber = {
      stream,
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

  private readonly pulse = (): { Now: Date; Problem?: string } => ({
    Now: new Date((this.options.clock ?? Date.now)()),
    Problem: this.options.problem?.(),
  });
}
