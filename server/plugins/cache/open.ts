import { CacheClient } from './client.ts';
import type { Connection, KeyvStore, RemoteOptions } from './remote.ts';

/** The cache's address cannot be used. The message does not quote it, since it may hold a password. */
export class CacheRefused extends Error {
  override readonly name = 'CacheRefused';
}

const redis = () => import('./redis.ts');
const memcached = () => import('./memcached.ts');
const drivers = new Map([
  ['redis:', redis],
  ['rediss:', redis],
  ['memcache:', memcached],
  ['memcached:', memcached],
]);

function parse(address: string): URL | undefined {
  try {
    const url = new URL(address);
    decodeURIComponent(url.username + url.password);
    return url.hostname && /^\/?\d*$/.test(url.pathname) ? url : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Gives a client for the cache at a URL, in any Keyv store or, with neither, in memory. A cache that is down
 * does not keep a host from starting.
 */
export async function openCache(
  where?: string | KeyvStore,
  options: RemoteOptions = {},
): Promise<CacheClient> {
  if (!where || where === 'memory') return new CacheClient();
  if (typeof where !== 'string') return clientOn(() => ({ store: where }), options);

  const url = parse(where);
  const driver = url && drivers.get(url.protocol);
  if (!driver) {
    throw new CacheRefused(
      'The cache address must look like redis://host:6379 or memcached://host:11211. Leave it out to cache in memory.',
    );
  }
  const namespace = url.searchParams.get('namespace') ?? options.namespace;
  if (namespace !== undefined && !/^[\w.-]{1,64}$/.test(namespace)) {
    throw new CacheRefused(
      "The cache's namespace must be 1 to 64 letters, digits, dots, dashes or underscores.",
    );
  }
  const { connect } = await driver();
  return clientOn(() => connect(url), { ...options, namespace });
}

async function clientOn(connect: () => Connection, options: RemoteOptions): Promise<CacheClient> {
  const { RemoteBackend } = await import('./remote.ts');
  const backend = new RemoteBackend(connect, options);
  await backend.probe();
  return new CacheClient(backend);
}
