import type { RedisClientType } from '@redis/client';
import { bind } from '../../schema/bind.ts';
import { type AnyField, asField, type ValueOf } from '../../schema/field.ts';
import type { Dto, Type } from '../../schema/type.ts';
import { checked, storedJson } from '../declared.ts';

/** Redis compares members as text, so the order of a map's keys must not show. */
function withSortedMaps(type: Type, value: unknown): unknown {
  if (value == null) return value;
  if (type.kind === 'map')
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  if (type.kind === 'list') return (value as unknown[]).map((entry) => withSortedMaps(type.of, entry));
  if (type.kind !== 'dto') return value;
  return Object.fromEntries(
    type.members.map(({ name, type }) => [name, withSortedMaps(type, (value as Dto)[name])]),
  );
}

/** A key whose values have a declared type. */
export class Typed<F extends AnyField> {
  protected readonly type: Type;

  constructor(
    protected readonly client: RedisClientType,
    readonly key: string,
    field: F,
  ) {
    this.type = asField(field, `The type of ${key}`).type;
  }

  /** Text is stored bare. */
  protected encode(value: unknown): string {
    const valid = checked(this.type, value);
    return typeof valid === 'string' ? valid : storedJson(this.type, withSortedMaps(this.type, valid));
  }

  protected decode(text: string): ValueOf<F> {
    try {
      return bind(this.type, this.type.kind === 'text' ? text : JSON.parse(text));
    } catch (cause) {
      // Not the 400 that `bind` stands for: the caller did nothing wrong.
      throw new TypeError(`A value of ${this.key} does not fit its type. ${(cause as Error).message}`, {
        cause,
      });
    }
  }

  protected async one(reply: Promise<string | null>): Promise<ValueOf<F> | undefined> {
    const text = await reply;
    return text === null ? undefined : this.decode(text);
  }

  protected async many(reply: Promise<(string | null)[]>): Promise<ValueOf<F>[]> {
    return (await reply).flatMap((text) => (text === null ? [] : [this.decode(text)]));
  }
}
