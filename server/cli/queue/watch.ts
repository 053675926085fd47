import { Readable } from 'node:stream';
import type { ReadableStream as NodeStream } from 'node:stream/web';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConnectionError, ServiceError } from '../../client/errors.ts';
import type { Ticket } from '../../restaurant/kitchen/contracts/queue.ts';
import { TicketChanged } from '../../restaurant/kitchen/contracts/tickets.ts';
import { Heartbeat, heartbeatMs } from '../../schema/event.ts';

export interface Source {
  readonly url: string;
  readonly key?: string;
  readonly read: (signal: AbortSignal) => Promise<Ticket[]>;
}

/** The queue as it is now, or why that is not known. */
export type Sighting = { readonly tickets: Ticket[] } | { readonly problem: string };

const silenceMs = 2.5 * heartbeatMs;
const retryMs = 1000;
// A rush of changes is read once, not once for each.
const settleMs = 200;

/** Reports on every change and every heartbeat. It ends only by throwing, when the host refuses the caller. */
export async function* watch(source: Source): AsyncGenerator<Sighting, never> {
  for (;;) {
    const stalled = new AbortController();
    const silence = setTimeout(() => stalled.abort(), silenceMs);
    let pauseMs = retryMs;
    try {
      for await (const sighting of follow(source, stalled.signal)) {
        silence.refresh();
        yield sighting;
      }
      yield { problem: 'The host closed the connection.' };
    } catch (error) {
      if (error instanceof ServiceError) {
        if (error.status < 500 && error.status !== 429) throw error;
        pauseMs = Math.max(retryMs, 1000 * (error.retryAfterSeconds ?? 0));
      }
      const isExplained = error instanceof ServiceError || error instanceof ConnectionError;
      const { message } = isExplained ? error : ConnectionError.unanswered(source.url, error);
      yield { problem: stalled.signal.aborted ? 'The host has gone silent.' : message };
    } finally {
      clearTimeout(silence);
      stalled.abort();
    }
    await sleep(pauseMs);
  }
}

async function* follow({ url, key, read }: Source, signal: AbortSignal): AsyncGenerator<Sighting> {
  const { ok, status, body } = await fetch(`${url}/events?topics=${TicketChanged.name}`, {
    headers: key ? { Authorization: `Bearer ${key}` } : {},
    redirect: 'manual',
    signal,
  });
  if (!ok || !body) {
    // A read is refused too, and its error has the host's message.
    await read(signal);
    throw new ServiceError(
      status,
      'NoEventStream',
      `${url}/events answered ${status}, so it cannot be watched.`,
    );
  }

  let tickets: Ticket[] | undefined;
  let problem: string | undefined;
  for await (const events of eventsIn(body)) {
    for (const { name, data } of events) {
      if (name !== Heartbeat.name) tickets = undefined;
      if (name !== TicketChanged.name) ({ problem } = JSON.parse(data) as { problem?: string });
    }
    if (problem) {
      tickets = undefined;
      yield { problem };
    } else {
      tickets ??= await read(signal);
      yield { tickets };
    }
    await sleep(settleMs);
  }
}

/** Gives the events that have arrived since it was last asked. */
async function* eventsIn(body: ReadableStream<Uint8Array>): AsyncGenerator<{ name: string; data: string }[]> {
  const decoder = new TextDecoder();
  let unfinished = '';
  for await (const chunk of Readable.fromWeb(body as NodeStream)) {
    const frames = (unfinished + decoder.decode(chunk as Uint8Array, { stream: true })).split('\n\n');
    unfinished = frames.pop() ?? '';
    const events = frames.flatMap((frame) => {
      const [, name, data] = /^event: (.*)\ndata: ([^\n]*)/m.exec(frame) ?? [];
      return name && data ? [{ name, data }] : [];
    });
    if (events.length > 0) yield events;
  }
}
