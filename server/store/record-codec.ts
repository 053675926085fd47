import { camelCase, type Dto, type DtoType, type Type } from '../schema/type.ts';

/** Converts between a declared value and its JSON on disk, where names are in camelCase and dates in milliseconds. */
export interface RecordCodec {
  /** Keeps the declared fields only, and throws a TypeError for a value that is not of its type. */
  encode(this: void, value: unknown): unknown;
  decode(this: void, stored: unknown): unknown;
}

type StoredNames = Readonly<Record<string, string>>;

const isObject = (value: unknown): value is Dto =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isText = (value: unknown): boolean => typeof value === 'string';
const unchanged = (value: unknown): unknown => value;
const copy = (value: unknown): unknown => (isObject(value) ? { ...value } : value);

const expectations: Record<Type['kind'], readonly [description: string, holds: (value: unknown) => boolean]> =
  {
    int: ['a whole number', Number.isSafeInteger],
    number: ['a number', Number.isFinite],
    bool: ['true or false', (value) => typeof value === 'boolean'],
    text: ['text', isText],
    date: ['a valid Date', (value) => value instanceof Date && !Number.isNaN(value.getTime())],
    map: ['a map of texts', (value) => isObject(value) && Object.values(value).every(isText)],
    list: ['a list', Array.isArray],
    dto: ['an object', isObject],
  };

/** `path` names the value in errors. */
export function recordCodec(type: Type, path: string, names: StoredNames): RecordCodec {
  const [description, holds] = expectations[type.kind];
  const { encode, decode } = conversionOf(type, path, names);
  return {
    decode,
    encode(value) {
      if (!holds(value)) throw new TypeError(`${path} must be ${description} to be stored.`);
      return encode(value);
    },
  };
}

// A record may have been stored under an earlier declaration, so decoding leaves alone what it does not expect.
function conversionOf(type: Type, path: string, names: StoredNames): RecordCodec {
  switch (type.kind) {
    case 'dto':
      return dtoConversion(type, path, names);
    case 'list': {
      const { encode, decode } = recordCodec(type.of, `${path}[]`, names);
      return {
        encode: (entries) => [...(entries as unknown[])].map(encode),
        decode: (stored) => (Array.isArray(stored) ? stored.map(decode) : stored),
      };
    }
    case 'date':
      return { encode: (date) => (date as Date).getTime(), decode: (time) => new Date(time as number) };
    case 'map':
      return { encode: copy, decode: copy };
    default:
      return { encode: unchanged, decode: unchanged };
  }
}

function dtoConversion({ members }: DtoType, path: string, names: StoredNames): RecordCodec {
  const fields = members.map(({ name, type, optional, fallback }) => {
    const { encode, decode } = recordCodec(type, `${path}.${name}`, names);
    const storedFallback = fallback === undefined ? undefined : encode(fallback);
    return { name, key: names[name] ?? camelCase(name), optional, storedFallback, encode, decode };
  });
  const twin = fields.find(({ key }, at) => fields.findIndex((other) => other.key === key) < at);
  if (twin) throw new TypeError(`${path}.${twin.name} would be stored under the name of another field.`);

  return {
    encode(value) {
      const stored: Dto = {};
      for (const { name, key, optional, storedFallback, encode } of fields) {
        const field = (value as Dto)[name];
        const encoded = field == null && optional ? storedFallback : encode(field);
        if (encoded !== undefined) stored[key] = encoded;
      }
      return stored;
    },
    decode(stored) {
      const value: Dto = {};
      for (const { name, key, storedFallback, decode } of fields) {
        const field = (stored as Dto)[key] ?? storedFallback;
        if (field !== undefined) value[name] = decode(field);
      }
      return value;
    },
  };
}
