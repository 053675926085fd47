import KeyvRedis, { createClient, type RedisClientType } from '@keyv/redis';
import type { Connect, Connection } from './remote.ts';

function connect(url: URL): Connection {
  const stop = new AbortController();
  const client: RedisClientType = createClient({
    url: url.href,
    socket: { reconnectStrategy: false, signal: stop.signal },
  });
  return {
    store: new KeyvRedis(client, { throwOnErrors: true }),
    // The signal also ends a socket that is still connecting, which `destroy` would leave.
    hangUp: () => stop.abort(),
  };
}

export const prepare =
  (url: URL): Connect =>
  () =>
    connect(url);
