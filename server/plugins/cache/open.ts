import { MissingPackage } from '../peer.ts';
import { CacheRefused, refuseAddress } from './address.ts';
import { CacheClient } from './client.ts';
import type { Connect, KeyvStore, RemoteOptions } from './remote.ts';

interface Provider {
  /** Refuses an address that it cannot use, and reaches no server yet. */
  prepare(url: URL): Connect | Promise<Connect>;
}

const redis = () => import('./redis.ts');
const memcached = () => import('./memcached.ts');
const providers = new Map<string, () => Promise<Provider>>([
  ['redis:', redis],
  ['rediss:', redis],
  ['memcache:', memcached],
  ['memcached:', memcached],
  ['file:', () => import('./file.ts')],
  ['dynamodb:', () => import('./dynamodb.ts')],
  ['azure-table:', () => import('./azure-table.ts')],
]);

const forms = 'redis://host:6379, memcached://host:11211, file:///folder, dynamodb://… or azure-table://…';

function parse(address: string): URL | undefined {
  try {
    const url = new URL(address);
    decodeURIComponent(url.username + url.password);
    return url.protocol === 'file:' || (url.hostname && /^\/?\d*$/.test(url.pathname)) ? url : undefined;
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

  const url = parse(where) ?? refuseAddress(forms);
  const load = providers.get(url.protocol) ?? refuseAddress(forms);
  const namespace = url.searchParams.get('namespace') ?? options.namespace;
  if (namespace !== undefined && !/^[\w.-]{1,64}$/.test(namespace)) {
    throw new CacheRefused(
      "The cache's namespace must be 1 to 64 letters, digits, dots, dashes or underscores.",
    );
  }
  try {
    return await clientOn(await (await load()).prepare(url), { ...options, namespace });
  } catch (cause) {
    throw cause instanceof MissingPackage ? new CacheRefused(cause.message, { cause }) : cause;
  }
}

async function clientOn(connect: Connect, options: RemoteOptions): Promise<CacheClient> {
  const { RemoteBackend } = await import('./remote.ts');
  const backend = new RemoteBackend(connect, options);
  await backend.probe();
  return new CacheClient(backend);
}
