// ticketrail/redis. Keys and JSON are laid out as ServiceStack's typed client does it.

import type { RedisClientType } from '@redis/client';
import { importPeer } from '../../plugins/peer.ts';
import type { AnyField } from '../../schema/field.ts';
import { recordType } from '../declared.ts';
import { RedisRecords } from './records.ts';
import { RedisHash, RedisList, RedisSet, RedisSortedSet } from './structures.ts';

export type { RedisHash, RedisList, RedisRecords, RedisSet, RedisSortedSet };

export class Redis {
  /** `client` is node-redis's, for every other command. */
  constructor(readonly client: RedisClientType) {}

  of<F extends AnyField>(record: F): RedisRecords<F> {
    return new RedisRecords(this.client, `ids:${recordType(record).name}`, record);
  }

  list<F extends AnyField>(key: string, entry: F): RedisList<F> {
    return new RedisList(this.client, key, entry);
  }

  set<F extends AnyField>(key: string, entry: F): RedisSet<F> {
    return new RedisSet(this.client, key, entry);
  }

  sortedSet<F extends AnyField>(key: string, entry: F): RedisSortedSet<F> {
    return new RedisSortedSet(this.client, key, entry);
  }

  hash<F extends AnyField>(key: string, entry: F): RedisHash<F> {
    return new RedisHash(this.client, key, entry);
  }

  /** Waits for the commands under way. */
  async close(): Promise<void> {
    if (this.client.isReady) await this.client.close();
    else if (this.client.isOpen) this.client.destroy();
  }
}

/** Fails if the server cannot be reached. Later it reconnects by itself, and commands fail at once meanwhile. */
export async function openRedis(url: string): Promise<Redis> {
  if (!/^rediss?:\/\/./.test(url)) throw new TypeError('The address must look like redis://host:6379.');
  const { createClient } = await importPeer('@redis/client', () => import('@redis/client'));
  let hasConnected = false;
  const client: RedisClientType = createClient({
    url,
    disableOfflineQueue: true,
    socket: { reconnectStrategy: (retries) => hasConnected && Math.min(100 * retries, 1000) },
  });
  // Each failure also reaches the command that it affects. Unheard, it would end the process.
  await client.on('error', () => {}).connect();
  hasConnected = true;
  return new Redis(client);
}
