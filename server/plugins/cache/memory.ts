import type { Keyv } from 'keyv';
import type { Backend } from './backend.ts';

/** In characters of JSON. */
const capacity = 4_000_000;
/** Stands for the bookkeeping of an entry, so that very many small ones are bounded too. */
const overhead = 500;

/** A Keyv store that drops its oldest entries to stay within `capacity`. */
class BoundedStore {
  readonly #entries = new Map<string, { value: unknown; size: number }>();
  #size = 0;

  get(key: string): unknown {
    return this.#entries.get(key)?.value;
  }

  set(key: string, value: unknown): void {
    this.delete(key);
    const size = overhead + key.length + JSON.stringify(value).length;
    if (size > capacity) return;
    this.#entries.set(key, { value, size });
    this.#size += size;
    for (const oldest of this.#entries.keys()) {
      if (this.#size <= capacity) break;
      this.delete(oldest);
    }
  }

  delete(key: string): boolean {
    this.#size -= this.#entries.get(key)?.size ?? 0;
    return this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
    this.#size = 0;
  }
}

/** Keeps the very objects that it is given, so a hit costs no parsing. */
export function memoryBackend(): Backend {
  const store = new BoundedStore();
  const options = { store, useKeyPrefix: false, serialize: undefined, deserialize: undefined };
  let opening: Promise<Keyv<unknown>> | undefined;
  const keyv = () => (opening ??= import('keyv').then(({ Keyv }) => new Keyv<unknown>(options)));
  return {
    shared: false,
    available: true,
    get: async (key) => (await keyv()).get(key),
    set: async (key, value, ttl) => (await keyv()).set(key, value, ttl),
    async delete(key) {
      await (await keyv()).delete(key);
    },
    close: () => store.clear(),
  };
}
