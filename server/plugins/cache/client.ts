import { randomUUID } from 'node:crypto';
import type { Warning } from '../../store/store.ts';
import type { Backend } from './backend.ts';
import { memoryBackend } from './memory.ts';

const defaultTtl = 10 * 60_000;
const stampTtl = 24 * 60 * 60_000;

const passedBy: Warning = {
  problem: 'The cache does not answer, so requests are served without it.',
  advice: 'Check the cache server. Nothing is lost, and it is used again as soon as it answers.',
};

const newEra = (since: number) => ({ id: randomUUID(), since });

interface Dated {
  readonly value: unknown;
  readonly era: string;
  readonly at: number;
}

/** The cache, for services. No method fails when the cache does: a value is then simply not found. */
export class CacheClient {
  /**
   * Part of the key of everything in a group. Forgetting a token needs no request to the cache, so it cannot fail.
   * They are random and stay in this process, so nothing that an earlier run remembered is ever found.
   */
  readonly #tokens = new Map<string, string>();
  /** Values from before `since` are not believed, because an outage or a restore may have outdated them. */
  #era = newEra(Number.NEGATIVE_INFINITY);

  constructor(private readonly backend: Backend = memoryBackend()) {
    backend.onRecovery = () => this.forgetAll();
  }

  /** What `compute` gave for this key since the group was last dropped. Callers share it, so never change it. */
  async remember<T>(group: string, key: string, compute: () => T | Promise<T>, ttl = defaultTtl): Promise<T> {
    checkTtl(ttl);
    const stamp = this.backend.shared ? await this.#stampOf(group) : '';
    if (stamp === undefined) return compute();
    // The key is made first, so that a value which a write outdates meanwhile is stored under a key no longer read.
    const name = this.#tokenOf(group) + stamp + key;
    const kept = await this.backend.get(name);
    if (kept !== undefined) return kept as T;
    const value = await compute();
    // A value that cannot be kept is still the right answer.
    this.backend.set(name, value, ttl).catch(() => {});
    return value;
  }

  /** Outdates what was remembered in `group`, on every host that shares the cache. */
  async drop(group: string): Promise<void> {
    this.forget(group);
    if (this.backend.shared) await this.backend.delete(`stamp ${group}`);
  }

  /** Outdates a group on this host alone, which is enough for a change that every host is told of. */
  forget(group: string): void {
    this.#tokens.delete(group);
  }

  forgetAll(): void {
    this.#tokens.clear();
    this.#era = newEra(Date.now());
  }

  /** What `set` stored, on any host that shares the cache. */
  async get<T>(key: string): Promise<T | undefined> {
    const kept = (await this.backend.get(`value ${key}`)) as Dated | undefined;
    const { id, since } = this.#era;
    return kept && (kept.era === id || kept.at > since) ? structuredClone(kept.value as T) : undefined;
  }

  /** `ttl` is in milliseconds. */
  async set(key: string, value: unknown, ttl = defaultTtl): Promise<void> {
    checkTtl(ttl);
    const dated: Dated = { value: structuredClone(value), era: this.#era.id, at: Date.now() };
    await this.backend.set(`value ${key}`, dated, ttl);
  }

  delete(key: string): Promise<void> {
    return this.backend.delete(`value ${key}`);
  }

  warnings(): readonly Warning[] {
    return this.backend.available ? [] : [passedBy];
  }

  close(): void {
    this.backend.close();
  }

  #tokenOf(group: string): string {
    const token = this.#tokens.get(group) ?? randomUUID();
    this.#tokens.set(group, token);
    return token;
  }

  /** Like a token, but kept in the cache, where any host can delete it. Absent while the cache is down. */
  async #stampOf(group: string): Promise<string | undefined> {
    const kept = await this.backend.get(`stamp ${group}`);
    if (typeof kept === 'string') return kept;
    const stamp = randomUUID();
    return (await this.backend.set(`stamp ${group}`, stamp, stampTtl)) ? stamp : undefined;
  }
}

function checkTtl(ttl: number): void {
  if (Number.isSafeInteger(ttl) && ttl > 0) return;
  throw new RangeError(`A time to live must be a whole number of milliseconds above 0, not ${ttl}.`);
}
