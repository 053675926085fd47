import { formatDate } from '../schema/dates.ts';
import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import { camelCase, type Dto, perType, type Type } from '../schema/type.ts';
import { type Codec, type Format, sliceLength, slicesOf, type WireOptions } from './codec.ts';
import { decodeText } from './text.ts';

type Writer = (value: unknown) => string;

// Most text needs no escape, and finding that out is quicker than JSON.stringify.
const needsEscape = /[^ !#-[\]-\ud7ff]/;
const quote: Writer = (value) =>
  needsEscape.test(value as string) ? JSON.stringify(value) : `"${value as string}"`;

const writeEntries = (entries: readonly unknown[], write: Writer): string =>
  entries.map((entry) => (entry == null ? 'null' : write(entry))).join(',');

function writers(keyOf: (name: string) => string): (type: Type) => Writer {
  const writerOf: (type: Type) => Writer = perType((type: Type): Writer => {
    switch (type.kind) {
      case 'text':
        return quote;
      case 'date':
        return (value) => `"${formatDate(value as Date)}"`;
      case 'list': {
        const write = writerOf(type.of);
        return (value) => `[${writeEntries(value as unknown[], write)}]`;
      }
      case 'dto': {
        const members = type.members.map(({ name, type }) => ({
          name,
          key: `"${keyOf(name)}":`,
          write: writerOf(type),
        }));
        return (value) => {
          let json = '';
          for (const { name, key, write } of members) {
            const member = (value as Dto)[name];
            if (member != null) json += (json ? ',' : '') + key + write(member);
          }
          return `{${json}}`;
        };
      }
      default:
        return JSON.stringify;
    }
  });
  return writerOf;
}

const camelWriter = writers(camelCase);
const pascalWriter = writers((name) => name);

export const toJson = (value: unknown, type: Type, { pascalCase }: WireOptions = {}): string =>
  (pascalCase ? pascalWriter : camelWriter)(type)(value);

const isLong = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > sliceLength;

function* encode(value: unknown, type: Type, options: WireOptions = {}): Iterable<string> {
  let separator = '';
  if (type.kind === 'list' && isLong(value)) {
    for (const slice of slicesOf(value)) {
      yield (separator || '[') + writeEntries(slice, (entry) => toJson(entry, type.of, options));
      separator = ',';
    }
    yield ']';
  } else if (type.kind === 'dto' && type.members.some(({ name }) => isLong((value as Dto)[name]))) {
    for (const { name, type: memberType } of type.members) {
      if ((value as Dto)[name] == null) continue;
      yield `${separator || '{'}"${options.pascalCase ? name : camelCase(name)}":`;
      yield* encode((value as Dto)[name], memberType, options);
      separator = ',';
    }
    yield '}';
  } else {
    yield toJson(value, type, options);
  }
}

function checkDepth(text: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') inString = !inString;
    else if (inString) at += char === '\\' ? 1 : 0;
    else if (char === '}' || char === ']') depth--;
    else if ((char === '{' || char === '[') && ++depth > limits.depth) {
      throw new Unreadable(`The JSON is nested more than ${limits.depth} levels deep at position ${at}.`);
    }
  }
}

function decode(body: Uint8Array, _type: Type, charset?: string): unknown {
  const text = decodeText(body, charset);
  if (text.trim() === '') return undefined;
  checkDepth(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Unreadable(`The body is not valid JSON: ${(error as Error).message}.`);
  }
}

const codec: Codec = { decode, encode };

export const json: Format = {
  name: 'json',
  contentType: 'application/json; charset=utf-8',
  mediaTypes: ['application/json', 'text/json'],
  codec: () => codec,
};
