import { openCache } from '../../../server/plugins/cache/index.ts';
import { until } from './servers.ts';

// A busy machine must not pass for a cache that hangs.
export const patient = { timeoutMs: 20_000 };

export const isUp = (client) => client.warnings().length === 0;

export async function open(where, { onTestFinished }, options = patient) {
  const client = await openCache(where, options);
  onTestFinished(() => client.close());
  await until(() => isUp(client));
  return client;
}

/** Tries until the value is served from the cache: on a busy machine a command may be given up on. */
export const warm = (client, value) =>
  until(async () => {
    await client.remember('menu', 'key', () => value);
    return (await client.remember('menu', 'key', () => undefined)) === value;
  });
