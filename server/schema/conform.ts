import { fieldPath, isRecord } from './bind.ts';
import { isWritable } from './dates.ts';
import { type Dto, perType, type Type } from './type.ts';

class WrongType extends Error {
  readonly path: (string | number)[] = [];
}

/** Gives the value itself if it is right, and a corrected copy if it is merely loose. */
type Conformer = (value: unknown) => unknown;

function kindOf(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'a Date';
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Promise) return 'a promise';
  return typeof value === 'string' ? 'text' : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

function refuse(value: unknown, expected: string): never {
  throw new WrongType(`must be ${expected}, not ${kindOf(value)}`);
}

function at(step: string | number, conformer: Conformer, value: unknown): unknown {
  try {
    return value == null ? value : conformer(value);
  } catch (error) {
    if (error instanceof WrongType) error.path.unshift(step);
    throw error;
  }
}

// A number or a URL has one obvious text. A plain object or a promise has none.
const asText: Conformer = (value) => {
  if (typeof value === 'string') return value;
  const hasText = !Array.isArray(value) && (value as object).toString !== Object.prototype.toString;
  return hasText && typeof value !== 'function' ? String(value) : refuse(value, 'text');
};

const asDate: Conformer = (value) => {
  if (kindOf(value) !== 'a Date') return refuse(value, 'a Date');
  if (!isWritable(value as Date)) throw new WrongType('must be in the years 1 to 9999');
  return value;
};

function record(value: unknown, members: readonly (readonly [string, Conformer])[]): unknown {
  if (!isRecord(value) || value instanceof Promise) return refuse(value, 'an object');
  let copy: Dto | undefined;
  for (const [name, conformer] of members) {
    const conformed = at(name, conformer, value[name]);
    if (Object.is(conformed, value[name])) continue;
    copy ??= Object.fromEntries(members.map(([key]) => [key, value[key]]));
    copy[name] = conformed;
  }
  return copy ?? value;
}

const conformerOf: (type: Type) => Conformer = perType((type: Type): Conformer => {
  switch (type.kind) {
    case 'text':
      return asText;
    case 'bool':
      return (value) =>
        value === 0 || value === 1 || typeof value === 'boolean'
          ? Boolean(value)
          : refuse(value, 'true or false');
    case 'date':
      return asDate;
    case 'map':
      return (value) =>
        record(
          value,
          Object.keys(value as Dto).map((key) => [key, asText]),
        );
    case 'dto': {
      const members = type.members.map(({ name, type: of }) => [name, conformerOf(of)] as const);
      return (value) => record(value, members);
    }
    case 'list': {
      const conformer = conformerOf(type.of);
      return (value) => {
        if (!Array.isArray(value)) return refuse(value, 'a list');
        const entries = value.map((entry, index) => at(index, conformer, entry));
        return entries.every((entry, index) => Object.is(entry, value[index]))
          ? (value as unknown[])
          : entries;
      };
    }
    default:
      return (value) => (typeof value === 'number' ? value : refuse(value, 'a number'));
  }
});

/**
 * Makes sure that every format can write a value that code has made, or throws a TypeError that names the field.
 * `subject` starts that sentence. A missing value passes, since formats leave it out.
 */
export function conform(type: Type, value: unknown, subject: string): unknown {
  try {
    return value == null ? value : conformerOf(type)(value);
  } catch (error) {
    if (!(error instanceof WrongType)) throw error;
    const field = fieldPath(error.path);
    throw new TypeError(`${subject}${field && `: ${field}`} ${error.message}.`, { cause: error });
  }
}
