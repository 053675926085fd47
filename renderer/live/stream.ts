import { cursorHeader } from '../../server/plugins/events/contracts.ts';
import { bind } from '../../server/schema/bind.ts';
import { Heartbeat, heartbeatMs, Sync, type Topic } from '../../server/schema/event.ts';
import { hostStream } from './api.ts';
import { inWindow, pause } from './browser.ts';
import { refresh } from './cache.ts';
import { explainPageFault, isUnanswered, overNetwork } from './errors.ts';
import { t } from './messages/index.ts';

export interface StreamState {
  /** `live` only while the stream is beating and everything has been read since it opened. */
  readonly phase: 'connecting' | 'live' | 'lost';
  /** Why the host cannot vouch for the screen or refuses it, or the fault that the page ran into. */
  readonly problem?: string;
  /** When the screen was last known to be right, by the host's clock. */
  readonly lostAt?: number;
}

const stallMs = 3 * heartbeatMs;
const reconnectMs = 1000;
const pollMs = 250;
// Past this many events at once, reading everything again is less work than hearing each.
const burst = 100;

const topicListeners = new Map<string, Set<(data: unknown) => void>>();
const stateListeners = new Set<() => void>();
let state: StreamState = { phase: 'connecting' };
let clockOffset = 0;
let provenAt: number | undefined;

/** A tablet's own clock may be hours out. */
export const hostNow = (): number => Date.now() + clockOffset;

export const streamState = (): StreamState => state;

export function onStreamState(listener: () => void): () => void {
  stateListeners.add(listener);
  return () => stateListeners.delete(listener);
}

export function onTopic<Payload>(topic: Topic<Payload>, listener: (payload: Payload) => void): () => void {
  const listeners = topicListeners.get(topic.name) ?? new Set();
  const hear = (data: unknown): void => listener(bind(topic.payload, data) as Payload);
  topicListeners.set(topic.name, listeners.add(hear));
  return () => listeners.delete(hear);
}

function enter(phase: StreamState['phase'], problem?: string): void {
  if (phase === state.phase && problem === state.problem) return;
  state = { phase, problem, lostAt: phase === 'lost' ? provenAt : undefined };
  for (const listener of stateListeners) listener();
}

/** Keeps the page's one event stream open until the function that it gives is called. */
export function openStream(query: string): () => void {
  const closed = new AbortController();
  void (async () => {
    while (!closed.signal.aborted) {
      const problem = await listen(query, closed.signal).catch((error: unknown) =>
        isUnanswered(error) ? undefined : explainPageFault(error),
      );
      if (closed.signal.aborted) return;
      enter('lost', problem);
      // Spread out, since every screen loses a restarting host in the same instant.
      await pause(reconnectMs * (0.5 + Math.random()));
    }
  })();
  return () => closed.abort();
}

/** One connection, to its end. Gives the reason if the host refused it. */
async function listen(query: string, closed: AbortSignal): Promise<string | undefined> {
  const connection = new AbortController();
  const { signal } = connection;
  const hangUp = (): void => connection.abort();
  // By the wall clock, because timers stand still while a tablet sleeps.
  let heardAt = Date.now();
  const checkPulse = (): void => {
    if (Math.abs(Date.now() - heardAt) > stallMs) hangUp();
  };
  const watchdog = setInterval(checkPulse, 500);
  document.addEventListener('visibilitychange', checkPulse, { signal });
  closed.addEventListener('abort', hangUp, { signal });

  let problem: string | undefined;
  const resync = async (): Promise<void> => {
    await refresh();
    if (signal.aborted) return;
    provenAt = heardAt + clockOffset;
    enter('live', problem);
  };
  const beat = ({ Now, Problem }: { Now: Date; Problem?: string }): void => {
    heardAt = Date.now();
    clockOffset = Now.getTime() - heardAt;
    problem = Problem && t('hostFailed', { reason: Problem });
    if (state.phase !== 'live') return;
    provenAt = Now.getTime();
    enter('live', problem);
  };
  let openingOffset: number | undefined;
  const subscriptions = [
    onTopic(Sync, (pulse) => {
      beat(pulse);
      openingOffset ??= clockOffset;
      void resync();
    }),
    onTopic(Heartbeat, (pulse) => {
      // A link that delivers everything, but ever later, is as stale as a silent one.
      if (Date.now() + (openingOffset ?? clockOffset) - pulse.Now.getTime() > stallMs) hangUp();
      else beat(pulse);
    }),
  ];

  try {
    const status = await follow(query, signal);
    if (status === 403) return t('forbidden');
    // A host of one's own need not have an event stream. It is asked instead.
    while (status === 404 && !signal.aborted) {
      heardAt = Date.now();
      await resync();
      await pause(reconnectMs);
    }
    return undefined;
  } finally {
    hangUp();
    clearInterval(watchdog);
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}

/**
 * Reads events until the host ends or refuses them, and gives its last status. A browser has only six connections to a
 * host, so the host keeps a few streams open and gives the other tabs a cursor to poll with. The window has no such limit.
 */
async function follow(query: string, signal: AbortSignal): Promise<number> {
  for (let cursor: string | null = ''; ; await pause(pollMs)) {
    const params = [`burst=${burst}`, !inWindow && `cursor=${cursor}`, query].filter(Boolean);
    const { ok, status, body, headers }: Response = await hostStream(`/events?${params.join('&')}`, {
      signal,
    });
    if (ok && body) await readEvents(body);
    cursor = headers.get(cursorHeader);
    if (!ok || !cursor) return status;
  }
}

// EventSource would hide both the status of a refusal and a stall.
async function readEvents(body: NonNullable<Response['body']>): Promise<void> {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  let unfinished = '';
  for (;;) {
    const { done, value } = await overNetwork(reader.read());
    if (done) return;
    const frames = (unfinished + decoder.decode(value, { stream: true })).split('\n\n');
    unfinished = frames.pop() ?? '';
    for (const frame of frames) {
      const [, name = '', data = ''] = /^event: (\S+)\ndata: (.*)$/s.exec(frame) ?? [];
      for (const listener of topicListeners.get(name) ?? []) listener(JSON.parse(data));
    }
  }
}
