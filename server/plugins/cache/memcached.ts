import KeyvMemcache from '@keyv/memcache';
import type { Connection } from './remote.ts';

/** The part of memjs that can drop a socket. Its `close` waits for the other end. */
interface Client {
  readonly servers: readonly { error(reason: Error): void }[];
}

export function connect(url: URL): Connection {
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
  const store = new KeyvMemcache(url.host, options as object);
  const { servers } = store.client as Client;
  return { store, hangUp: () => servers.forEach((server) => server.error(new Error('Hung up.'))) };
}
