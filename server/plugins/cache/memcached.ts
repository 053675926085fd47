import KeyvMemcache from '@keyv/memcache';
import type { Connect, Connection } from './remote.ts';

/** The part of memjs that can drop a socket. Its `close` waits for the other end. */
interface Client {
  readonly servers: readonly { error(reason: Error): void }[];
}

const thirtyDaysMs = 30 * 24 * 60 * 60_000;

/**
 * Memcached counts whole seconds, may be one early, and reads more than 30 days as a date in 1970. Keyv checks the
 * exact time on reading, so the server need only keep a value long enough. Zero means for good.
 */
class Memcached extends KeyvMemcache {
  override set(key: string, value: unknown, ttl = 0): Promise<void> {
    const ample = ttl + 2000;
    return super.set(key, value, ample > thirtyDaysMs ? 0 : ample);
  }
}

function connect(url: URL): Connection {
  const options = {
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    // In seconds, and longer than the caller waits, since the caller also does the retrying.
    timeout: 5,
    retries: 1,
    logger: { log() {} },
    // Keyv parses instead. The adapter would do it in a socket's callback, where a bad value ends the process.
    deserialize: String,
  };
  const store = new Memcached(url.host, options as object);
  const { servers } = store.client as Client;
  return { store, hangUp: () => servers.forEach((server) => server.error(new Error('Hung up.'))) };
}

export const prepare =
  (url: URL): Connect =>
  () =>
    connect(url);
