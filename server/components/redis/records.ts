import type { AnyField, InputOf, ValueOf } from '../../schema/field.ts';
import type { Dto, DtoType } from '../../schema/type.ts';
import { checkedWithoutId, hasWholeId, type IdOf, type Lacking } from '../declared.ts';
import { Typed } from './typed.ts';

/** Moves the counter past an id that the caller chose, so that no later record replaces this one. */
const countPast = `if tonumber(redis.call('get', KEYS[1]) or 0) < tonumber(ARGV[1]) then redis.call('set', KEYS[1], ARGV[1]) end`;

export class RedisRecords<F extends AnyField> extends Typed<F> {
  declare protected readonly type: DtoType;

  /** Adds or replaces. A record without its whole-number Id gets the next one. */
  async store(record: Lacking<InputOf<F>, 'Id'>): Promise<ValueOf<F>> {
    const [isCounted, counter] = [hasWholeId(this.type), `seq:${this.type.name}`];
    const identified =
      isCounted && !(record as Dto).Id
        ? { ...checkedWithoutId(this.type, record), Id: await this.client.incr(counter) }
        : record;
    const text = this.encode(identified);
    const stored = this.decode(text);
    const id = String((stored as Dto).Id);
    const batch = this.client.multi().set(this.keyOf(id), text).sAdd(this.key, id);
    await (isCounted ? batch.eval(countPast, { keys: [counter], arguments: [id] }) : batch).exec();
    return stored;
  }

  get(id: IdOf<ValueOf<F>>): Promise<ValueOf<F> | undefined> {
    return this.one(this.client.get(this.keyOf(id)));
  }

  /** Leaves out those that are missing. */
  async getMany(ids: readonly IdOf<ValueOf<F>>[]): Promise<ValueOf<F>[]> {
    return ids.length === 0 ? [] : this.many(this.client.mGet(ids.map((id) => this.keyOf(id))));
  }

  /** In the order of their ids. */
  async all(): Promise<ValueOf<F>[]> {
    const ids = await this.client.sMembers(this.key);
    const sorted: unknown[] = hasWholeId(this.type) ? ids.map(Number).sort((a, b) => a - b) : ids.sort();
    return this.getMany(sorted as IdOf<ValueOf<F>>[]);
  }

  async delete(id: IdOf<ValueOf<F>>): Promise<boolean> {
    const member = String(id as unknown);
    const [deleted] = await this.client.multi().del(this.keyOf(id)).sRem(this.key, member).execTyped();
    return deleted > 0;
  }

  keyOf(id: unknown): string {
    return `urn:${this.type.name.toLowerCase()}:${String(id)}`;
  }
}
