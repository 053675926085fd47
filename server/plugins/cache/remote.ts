import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { Keyv } from 'keyv';
import type { Backend } from './backend.ts';

/** A Keyv adapter or a `Map`. Spelled out, so that the package's types do not need Keyv installed. */
export interface KeyvStore {
  get(key: string): unknown;
  set(key: string, value: unknown, ttl?: number): unknown;
  delete(key: string): unknown;
  clear(): unknown;
}

export interface Connection {
  readonly store: KeyvStore;
  /** Must not wait for the other end. */
  readonly hangUp?: () => void;
  /** It never comes back from a failure with an older copy of its data. */
  readonly isDurable?: boolean;
  /** For a caller that has chosen none. */
  readonly timeoutMs?: number;
  /** Of a packed value, in characters. */
  readonly maxLength?: number | undefined;
}

export type Connect = () => Connection;

export interface RemoteOptions {
  /** Separates the installations that share a cache. */
  readonly namespace?: string | undefined;
  /** How long a request waits for the cache before it does without. */
  readonly timeoutMs?: number;
  /** Hears why the cache is being bypassed, once for each outage. */
  readonly onOutage?: (error: unknown) => void;
}

const defaultTimeoutMs = 250;
const connectMs = 2000;
const restMs = 1000;
const maxOwed = 10_000;
/** Memcached refuses a value of a megabyte. */
const defaultMaxLength = 1_000_000;

/** Memcached takes only short keys without spaces, and a request's text should not show in any cache's keys. */
const hashed = (key: string): string => createHash('sha256').update(key, 'utf16le').digest('base64url');

function inTime<T>(work: Promise<T>, ms = defaultTimeoutMs): Promise<T> {
  return new Promise((resolve, reject) => {
    // If this process was the slow one, the answer has arrived, and is read in the next iteration of the event loop.
    const giveUp = () => setImmediate(() => reject(new Error(`No answer within ${ms} ms.`)));
    const timer = setTimeout(giveUp, ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function unpack(packed: string | undefined): unknown {
  try {
    return packed === undefined ? undefined : deserialize(Buffer.from(packed, 'base64'));
  } catch {
    return undefined;
  }
}

interface Link extends Connection {
  readonly keyv: Keyv<string>;
}

interface Change {
  command(keyv: Keyv<string>, name: string): Promise<unknown>;
  hasStarted: boolean;
  readonly done: Promise<boolean>;
}

async function put(keyv: Keyv<string>, key: string, packed: string, ttl: number): Promise<void> {
  if (!(await keyv.set(key, packed, ttl))) throw new Error('The cache refused a value.');
}

/**
 * A Keyv store that may fail or hang. After either, requests bypass it while it is tried afresh in the
 * background, so commands never pile up behind a dead socket.
 */
export class RemoteBackend implements Backend {
  readonly shared = true;
  available = true;
  onRecovery?: () => void;
  /** Keys whose old value may have outlived a `set` or `delete`, where other hosts would find it. */
  readonly #owed = new Set<string>();
  /** The last change to each key that is under way. A disk or a cloud does not take requests in order. */
  readonly #changing = new Map<string, Change>();
  #hasAnswered = false;
  /** Deleting the owed keys will not be enough to rid the store of old values. */
  #mayBeOutdated = false;
  #link: Link | undefined;
  #retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly connect: Connect,
    private readonly options: RemoteOptions,
  ) {}

  async get(key: string): Promise<unknown> {
    const name = hashed(key);
    await this.#changing.get(name)?.done;
    return unpack((await this.#try((keyv) => keyv.get(name)))?.result);
  }

  async set(key: string, value: unknown, ttl: number): Promise<boolean> {
    // JSON would turn dates into text.
    const packed = serialize(value).toString('base64');
    const maxLength = this.#link?.maxLength ?? defaultMaxLength;
    if (packed.length > maxLength) return this.delete(key).then(() => false);
    return this.#change(hashed(key), (keyv, name) => put(keyv, name, packed, ttl));
  }

  async delete(key: string): Promise<void> {
    await this.#change(hashed(key), (keyv, name) => keyv.delete(name));
  }

  close(): void {
    clearTimeout(this.#retry);
    this.#hangUp();
    this.#link = undefined;
  }

  /** Connects, and puts the store to use if it is quick enough and takes writes. Never fails. */
  async probe(): Promise<void> {
    this.#retry = undefined;
    const link = (this.#link ??= this.#open());
    const { timeoutMs } = link;
    try {
      await inTime(link.keyv.get('probe'), connectMs + (timeoutMs ?? 0));
      await inTime(put(link.keyv, 'probe', '', connectMs), timeoutMs);
      for (const name of this.#owed) {
        await inTime(link.keyv.delete(name), timeoutMs);
        this.#owed.delete(name);
      }
      if (this.#retry) return;
      this.available = this.#hasAnswered = true;
      if (this.#mayBeOutdated) this.onRecovery?.();
      this.#mayBeOutdated = false;
    } catch (error) {
      this.#fail(link, error);
    }
  }

  /** Waits for the change to this key that is under way. Of several that wait, only the last needs to be made. */
  #change(name: string, command: Change['command']): Promise<boolean> {
    const last = this.#changing.get(name);
    if (last && !last.hasStarted) return Object.assign(last, { command }).done;
    const done = Promise.resolve(last?.done).then(async () => {
      change.hasStarted = true;
      const isDone = (await this.#try((keyv) => change.command(keyv, name))) !== undefined;
      if (!isDone) this.#owe(name);
      if (this.#changing.get(name) === change) this.#changing.delete(name);
      return isDone;
    });
    const change: Change = { command, hasStarted: false, done };
    this.#changing.set(name, change);
    return done;
  }

  #owe(name: string): void {
    if (this.#owed.size < maxOwed) this.#owed.add(name);
    else this.#mayBeOutdated = true;
  }

  async #try<T>(command: (keyv: Keyv<string>) => Promise<T>): Promise<{ result: T } | undefined> {
    const link = this.#link;
    if (!link || !this.available) return undefined;
    try {
      const result = await inTime(command(link.keyv), link.timeoutMs);
      return this.available ? { result } : undefined;
    } catch (error) {
      this.#fail(link, error);
      return undefined;
    }
  }

  #open(): Link {
    const connection = this.connect();
    const { namespace = 'ticketrail', timeoutMs = connection.timeoutMs } = this.options;
    const keyv = new Keyv<string>({ store: connection.store, namespace, throwOnErrors: true });
    const link = { ...connection, timeoutMs, keyv };
    // A connection that breaks while idle counts too: the server may come back with an older copy of its data.
    link.keyv.on('error', (error: unknown) => this.#fail(link, error));
    return link;
  }

  #fail(link: Link, error: unknown): void {
    if (link !== this.#link || this.#retry) return;
    if (this.available) this.options.onOutage?.(error);
    this.available = false;
    this.#mayBeOutdated ||= this.#hasAnswered && !link.isDurable;
    this.#retry = setTimeout(() => void this.probe(), restMs).unref();
    this.#hangUp();
  }

  /** A store that was given ready-made looks after its own connection, and is kept. */
  #hangUp(): void {
    const hangUp = this.#link?.hangUp;
    if (!hangUp) return;
    this.#link = undefined;
    hangUp();
  }
}
