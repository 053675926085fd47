import { setMaxListeners } from 'node:events';
import type { Connect } from './remote.ts';

/** A place that keeps what it has confirmed, across its own restarts too. */
export interface DurableStore {
  /** Makes the folder or table, if it is not there. */
  create(): Promise<unknown>;
  get(key: string): Promise<string | undefined>;
  /** `expires` is in milliseconds since 1970. */
  set(key: string, text: string, expires: number): Promise<unknown>;
  delete(key: string): Promise<unknown>;
  /** Deletes what has expired, for a store that does not do so by itself. */
  sweep?(now: number): Promise<void>;
}

const sweepMs = 60 * 60_000;
/** A disk or a cloud is slower than a cache server nearby. */
const timeoutMs = 2000;

/** `open` gets a signal that aborts when the connection is given up. `maxLength` is in characters. */
export const durable =
  (open: (signal: AbortSignal) => DurableStore, maxLength?: number): Connect =>
  () => {
    const stop = new AbortController();
    // Each request under way listens to it.
    setMaxListeners(0, stop.signal);
    const store = open(stop.signal);
    // What a sweep fails to delete is never read, and the next sweep finds it again.
    const sweep = (): void => void store.sweep?.(Date.now()).catch(() => {});
    const timer = setInterval(sweep, sweepMs).unref();
    let creating: Promise<void> | undefined;
    const created = (): Promise<void> => (creating ??= store.create().then(sweep));
    return {
      isDurable: true,
      timeoutMs,
      maxLength,
      store: {
        get: (key) => created().then(() => store.get(key)),
        set: (key, text, ttl = 0) => created().then(() => store.set(key, text as string, Date.now() + ttl)),
        delete: (key) => created().then(() => store.delete(key)),
        // Keyv asks for the method, and the cache client never calls it.
        clear: () => Promise.reject(new Error('This cache cannot be cleared.')),
      },
      hangUp() {
        clearInterval(timer);
        stop.abort();
      },
    };
  };
