import { asField, dtoType, type Field, int } from '../schema/field.ts';
import { COUNTERS, type Id, RESET, type StoredRecord } from './driver.ts';
import { recordCodec } from './record-codec.ts';

export interface CollectionOptions {
  /** Its changes reach no listener. For bookkeeping that nobody watches. */
  readonly silent?: boolean;
  /** Whether recovery may take a lost record from a backup. Say false where an outdated record does harm. */
  readonly recoverFromBackup?: boolean;
  /** The name on disk of each field, at any depth, that is not stored in camelCase. It lets a field be renamed. */
  readonly storedNames?: Readonly<Record<string, string>>;
  /** The name on disk of the counter that gives its ids. */
  readonly counter?: string;
}

export interface Identified {
  readonly Id: Id;
}

declare const inferred: unique symbol;

/** A kind of stored record. `Draft` is what `add` takes. */
export interface Collection<T extends Identified = Identified, Draft = unknown>
  extends Required<Omit<CollectionOptions, 'storedNames'>> {
  readonly name: string;
  /** Its ids are whole numbers, which `add` gives out. Otherwise they are text that the writer chooses. */
  readonly isNumbered: boolean;
  encode(record: T): StoredRecord;
  decode(this: void, stored: StoredRecord): T;
  readonly [inferred]?: Draft;
}

export type RecordOf<C extends Collection> = ReturnType<C['decode']>;

type WithId<Value> = Value extends Identified ? Value : Omit<Value, 'Id'> & { Id: number };

export const defaultCounterOf = (name: string): string => `id:${name}`;

const maxIdLength = 200;
const [numberedId] = dtoType('', { Id: int() }).members;
const isReserved = (name: string): boolean =>
  name === COUNTERS || name === RESET.table || name.endsWith('Shelves');

export const isCollectionName = (name: string): boolean =>
  /^[A-Za-z][\w-]{0,62}$/.test(name) && !isReserved(name);

/**
 * Declares a collection. Both stores, transactions, backups, recovery and change events follow from this alone.
 * A record gets a numeric `Id` unless `record` declares one as text.
 */
export function declareCollection<Value extends object, Input>(
  name: string,
  record: Field<Value, Input>,
  options: CollectionOptions = {},
): Collection<WithId<Value>, Omit<Input, 'Id'>> {
  if (!isCollectionName(name)) {
    const reason = isReserved(name) ? 'the store uses it' : 'use up to 63 letters, digits, - and _';
    throw new TypeError(`'${name}' cannot name a collection: ${reason}.`);
  }
  const { type } = asField(record, `The record of ${name}`);
  if (type.kind !== 'dto') throw new TypeError(`The record of ${name} must be a dto('Name', { … }).`);

  const id = type.members.find((member) => member.name === 'Id') ?? numberedId;
  if (id?.type.kind !== 'int' && id?.type.kind !== 'text')
    throw new TypeError(`The Id of ${name} must be an int() or a text().`);
  const members = [{ ...id, optional: false }, ...type.members.filter((member) => member !== id)];
  const { encode, decode } = recordCodec({ ...type, members }, name, options.storedNames ?? {});

  return {
    name,
    isNumbered: id.type.kind === 'int',
    silent: options.silent ?? false,
    recoverFromBackup: options.recoverFromBackup ?? true,
    counter: options.counter ?? defaultCounterOf(name),
    encode(value) {
      const stored = encode(value) as StoredRecord;
      if (typeof stored.id === 'string' && stored.id.length > maxIdLength)
        throw new TypeError(`${name}.Id may have at most ${maxIdLength} characters.`);
      return stored;
    },
    decode: decode as (stored: StoredRecord) => WithId<Value>,
  };
}

const builtIn = new Set<string>();

/** The names of this package's own collections, which a service may not take. */
export const builtInCollections: ReadonlySet<string> = builtIn;

/** Declares one of this package's own collections. */
export const collection: typeof declareCollection = (name, record, options) => {
  builtIn.add(name);
  return declareCollection(name, record, options);
};
