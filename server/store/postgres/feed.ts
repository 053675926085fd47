import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type Change, notifyAll, RESET } from '../driver.ts';
import { StoreRefused } from '../errors.ts';
import { connectionOptions, sever, unreachable } from './connections.ts';
import { toAsciiJson } from './text.ts';

export const channel = 'ticketrail';
export const pubSubChannel = 'ticketrail_notes';

/** A notification holds less than 8,000 bytes. */
const pieceLength = 7800;
const pieceFormat = /^(?<commit>\S+) (?<index>\d+)\/(?<count>\d+) (?<text>.*)$/s;

const beatMs = 1000;
const silentBeats = 4;
const connectMs = 5000;
const retryMs = 250;
/** Notifications follow a commit at once, so a longer silence means that they are being lost. */
const deliveryMs = 5000;
const probeChannel = 'ticketrail_probe';

/** PostgreSQL delivers the notifications of one commit together and in order, so they can be joined again. */
export function toNotifications(commit: string, changes: readonly Change[]): string[] {
  const json = toAsciiJson(changes);
  const count = Math.ceil(json.length / pieceLength);
  return Array.from({ length: count }, (_, index) => {
    return `${commit} ${index + 1}/${count} ${json.slice(index * pieceLength, (index + 1) * pieceLength)}`;
  });
}

function parseChanges(json: string): readonly Change[] {
  try {
    const changes: unknown = JSON.parse(json);
    if (Array.isArray(changes)) return changes as Change[];
  } catch {
    // Handled as any other notification that Ticketrail did not send.
  }
  return [RESET];
}

/** A pooler in transaction mode accepts LISTEN and then delivers nothing, so only a real notification proves it. */
async function probe(url: string, listener: pg.Client): Promise<void> {
  const token = randomUUID();
  const heard = new Promise<true>((resolve) =>
    listener.on('notification', ({ payload }) => payload === token && resolve(true)),
  );
  const sender = new pg.Client({
    ...connectionOptions(url),
    connectionTimeoutMillis: connectMs,
    query_timeout: connectMs,
  });
  try {
    await sender.on('error', () => {}).connect();
    await sender.query('select pg_notify($1, $2)', [probeChannel, token]);
  } finally {
    sever(sender);
  }
  if (await withinDeadline(heard)) return;
  throw new StoreRefused(
    'The database does not deliver notifications (LISTEN and NOTIFY), so screens would miss changes. ' +
      'If it is behind a pooler such as PgBouncer, use session mode or connect directly.',
  );
}

/** Nothing when `promise` takes too long. */
export async function withinDeadline<T>(promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  // What arrived while this process was stalled is read before the immediate runs.
  const late = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => setImmediate(resolve, undefined), deliveryMs)),
  );
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/**
 * Hears every commit of every host. A host's own changes come this way too, because only then do listeners get
 * all changes in the order of their commits, and an old version never follows a new one onto a screen.
 */
export class Feed {
  /** Why it is not live, if the database can be reached all the same. */
  refusal: string | undefined;
  readonly pubSubListeners = new Set<(payload: string) => void>();
  readonly #listeners = new Set<(changes: readonly Change[]) => void>();
  readonly #awaited = new Map<string, (heard: boolean) => void>();
  readonly #closing = new AbortController();
  readonly #url: string;
  readonly #onSilence: () => void;
  #client: pg.Client | undefined;
  #live = false;
  #pieces = '';
  #lastTrip: Promise<unknown> = Promise.resolve();
  #nextTrip: Promise<void> | undefined;

  constructor(url: string, onSilence: () => void) {
    this.#url = url;
    this.#onSilence = onSilence;
  }

  get live(): boolean {
    return this.#live;
  }

  async connect(): Promise<void> {
    const client = new pg.Client({ ...connectionOptions(this.#url), connectionTimeoutMillis: connectMs });
    this.#client = client;
    client.on('error', () => this.#lose(client));
    client.on('notification', ({ channel: from, payload = '' }) => {
      if (from === channel) this.#hear(payload);
      if (from === pubSubChannel) notifyAll(this.pubSubListeners, payload);
    });
    try {
      await client.connect();
      const text = `listen ${channel}; listen ${pubSubChannel}; listen ${probeChannel}`;
      await client.query({ text, query_timeout: connectMs } as pg.QueryConfig);
      await probe(this.#url, client);
      this.#closing.signal.throwIfAborted();
      this.refusal = undefined;
      this.#live = true;
      this.#watch(client);
    } catch (error) {
      sever(client);
      throw error;
    }
  }

  subscribe(listener: (changes: readonly Change[]) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /**
   * Resolves once listeners have every commit made before the call: PostgreSQL sends the notifications it owes
   * before it finishes an answer. Callers that arrive during one round trip share the next.
   */
  catchUp(): Promise<void> {
    if (!this.#live) return Promise.reject(unreachable());
    this.#nextTrip ??= this.#lastTrip.then(async () => {
      this.#nextTrip = undefined;
      if (!this.#live || !this.#client) throw unreachable();
      await this.#client.query('select').catch((error: unknown) => Promise.reject(unreachable(error)));
    });
    this.#lastTrip = this.#nextTrip.catch(() => {});
    return this.#nextTrip;
  }

  /** Call before committing. Resolves to true once listeners have that commit, or to false if they will not. */
  expect(commit: string): Promise<boolean> {
    if (!this.#live) return Promise.resolve(false);
    return new Promise((resolve) => this.#awaited.set(commit, resolve));
  }

  /** For when a commit was not heard. It connects again, which shows whether notifications still arrive. */
  distrust(): void {
    if (this.#client) this.#lose(this.#client);
  }

  forget(commit: string): void {
    this.#awaited.delete(commit);
  }

  announce(changes: readonly Change[]): void {
    if (changes.length > 0) notifyAll(this.#listeners, changes);
  }

  close(): void {
    this.#closing.abort();
    if (!this.#client) return;
    sever(this.#client);
    this.#lose(this.#client);
  }

  #hear(payload: string): void {
    const { commit = '', index, count, text = '' } = pieceFormat.exec(payload)?.groups ?? {};
    this.#pieces += text;
    if (index !== count) return;
    const changes = parseChanges(this.#pieces);
    this.#pieces = '';
    this.announce(changes);
    this.#awaited.get(commit)?.(true);
  }

  /** Counts beats and not time, so that a stall of this process is not mistaken for a silent database. */
  #watch(client: pg.Client): void {
    let unanswered = 0;
    const timer = setInterval(() => {
      if (unanswered++ === 0) {
        this.catchUp().then(
          () => (unanswered = 0),
          () => this.#lose(client),
        );
      } else if (unanswered > silentBeats) {
        sever(client);
        this.#onSilence();
      }
    }, beatMs).unref();
    client.once('end', () => clearInterval(timer));
  }

  #lose(client: pg.Client): void {
    if (client !== this.#client || !this.#live) return;
    this.#live = false;
    this.#pieces = '';
    sever(client);
    for (const resolve of this.#awaited.values()) resolve(false);
    void this.#reconnect();
  }

  async #reconnect(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      try {
        await this.connect();
        return this.announce([RESET]);
      } catch (error) {
        this.refusal = error instanceof StoreRefused ? error.message : undefined;
        await sleep(retryMs, undefined, { signal }).catch(() => {});
      }
    }
  }
}
