import { randomUUID } from 'node:crypto';
import { PassThrough, type Writable } from 'node:stream';
import { heartbeatMs } from '../../schema/event.ts';

// A browser opens six connections to a host for all its tabs, and each stream takes one for good.
const maxStreams = 2;
const maxCursors = 256;
const cursorLifeMs = 5 * heartbeatMs;

interface Backlog {
  readonly events: PassThrough;
  readonly expiry: NodeJS.Timeout;
  readonly expire: () => void;
}

interface Holdings {
  streams: number;
  readonly backlogs: Map<string, Backlog>;
}

/** Limits the streams of each browser, and keeps the events of its other tabs from one poll to the next. */
export class Polling {
  private readonly browsers = new Map<string, Holdings>();

  /** Counts `stream` until it closes, unless the browser has as many as it can spare. */
  admit(browser: string, stream: Writable): boolean {
    const held = this.holdingsOf(browser);
    if (held.streams >= maxStreams) return false;
    held.streams++;
    stream.once('close', () => {
      held.streams--;
      this.forgetIfIdle(browser);
    });
    return true;
  }

  /**
   * Gives the events since `cursor`, and the next cursor. Each works once, so a tab that lost an answer starts over with
   * a new subscription, whose first event tells it to read everything again.
   */
  poll(
    browser: string,
    cursor: string,
    subscribe: (to: Writable) => void,
  ): { events: Buffer; cursor: string } {
    const { backlogs } = this.holdingsOf(browser);
    const last = backlogs.get(cursor);
    clearTimeout(last?.expiry);
    backlogs.delete(cursor);
    // Tabs that reconnect leave cursors behind. Whoever loses one only has to start over.
    if (backlogs.size >= maxCursors) backlogs.values().next().value?.expire();

    const events = last && !last.events.destroyed ? last.events : new PassThrough();
    if (events !== last?.events) subscribe(events);
    const next = randomUUID();
    const expire = (): void => {
      clearTimeout(backlogs.get(next)?.expiry);
      events.destroy();
      backlogs.delete(next);
      this.forgetIfIdle(browser);
    };
    backlogs.set(next, { events, expire, expiry: setTimeout(expire, cursorLifeMs).unref() });
    return { events: drain(events), cursor: next };
  }

  private holdingsOf(browser: string): Holdings {
    const held = this.browsers.get(browser) ?? { streams: 0, backlogs: new Map() };
    this.browsers.set(browser, held);
    return held;
  }

  private forgetIfIdle(browser: string): void {
    const { streams, backlogs } = this.holdingsOf(browser);
    if (streams === 0 && backlogs.size === 0) this.browsers.delete(browser);
  }
}

function drain(events: PassThrough): Buffer {
  const chunks: Buffer[] = [];
  for (let chunk: unknown = events.read(); chunk; chunk = events.read()) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}
