import type { AnyField, InputOf, ValueOf } from '../../schema/field.ts';
import { Typed } from './typed.ts';

export class RedisList<F extends AnyField> extends Typed<F> {
  /** Adds at the end, and gives the new length. */
  async push(...values: InputOf<F>[]): Promise<number> {
    const texts = values.map((value) => this.encode(value));
    return texts.length === 0 ? this.size() : this.client.rPush(this.key, texts);
  }

  pop(): Promise<ValueOf<F> | undefined> {
    return this.one(this.client.rPop(this.key));
  }

  shift(): Promise<ValueOf<F> | undefined> {
    return this.one(this.client.lPop(this.key));
  }

  /** Both ends count, and -1 is the last. */
  range(first = 0, last = -1): Promise<ValueOf<F>[]> {
    return this.many(this.client.lRange(this.key, first, last));
  }

  size(): Promise<number> {
    return this.client.lLen(this.key);
  }
}

export class RedisSet<F extends AnyField> extends Typed<F> {
  /** Gives whether it was new. */
  async add(value: InputOf<F>): Promise<boolean> {
    return (await this.client.sAdd(this.key, this.encode(value))) > 0;
  }

  async has(value: InputOf<F>): Promise<boolean> {
    return Boolean(await this.client.sIsMember(this.key, this.encode(value)));
  }

  async delete(value: InputOf<F>): Promise<boolean> {
    return (await this.client.sRem(this.key, this.encode(value))) > 0;
  }

  all(): Promise<ValueOf<F>[]> {
    return this.many(this.client.sMembers(this.key));
  }

  size(): Promise<number> {
    return this.client.sCard(this.key);
  }
}

export class RedisSortedSet<F extends AnyField> extends Typed<F> {
  /** Gives whether it was new. One that was there gets the new score. */
  async add(value: InputOf<F>, score: number): Promise<boolean> {
    return (await this.client.zAdd(this.key, { value: this.encode(value), score })) > 0;
  }

  async score(value: InputOf<F>): Promise<number | undefined> {
    return (await this.client.zScore(this.key, this.encode(value))) ?? undefined;
  }

  async delete(value: InputOf<F>): Promise<boolean> {
    return (await this.client.zRem(this.key, this.encode(value))) > 0;
  }

  /** By rank, the lowest score first. Both ends count, and -1 is the last. */
  range(first = 0, last = -1): Promise<ValueOf<F>[]> {
    return this.many(this.client.zRange(this.key, first, last));
  }

  rangeByScore(min: number, max: number): Promise<ValueOf<F>[]> {
    return this.many(this.client.zRangeByScore(this.key, min, max));
  }

  size(): Promise<number> {
    return this.client.zCard(this.key);
  }
}

export class RedisHash<F extends AnyField> extends Typed<F> {
  async set(name: string, value: InputOf<F>): Promise<void> {
    await this.client.hSet(this.key, name, this.encode(value));
  }

  get(name: string): Promise<ValueOf<F> | undefined> {
    return this.one(this.client.hGet(this.key, name));
  }

  async delete(name: string): Promise<boolean> {
    return (await this.client.hDel(this.key, name)) > 0;
  }

  async all(): Promise<Map<string, ValueOf<F>>> {
    const entries = Object.entries(await this.client.hGetAll(this.key));
    return new Map(entries.map(([name, text]) => [name, this.decode(text)]));
  }

  size(): Promise<number> {
    return this.client.hLen(this.key);
  }
}
