import { formatDate } from '../schema/dates.ts';
import { camelCase, perType, type Type } from '../schema/type.ts';
import { type Codec, type Format, type WireOptions, zoneOf } from './codec.ts';
import { parseJson } from './json-parser.ts';
import { decodeText } from './text.ts';
import { listWriter, partsOf, recordWriter, scalarWriter, type Writer } from './writer.ts';

// Most text needs no escape, and finding that out is quicker than JSON.stringify.
const needsEscape = /[^ !#-[\]-\ud7ff]/;
const quote = (text: string): string => (needsEscape.test(text) ? JSON.stringify(text) : `"${text}"`);

function writers(keyOf: (name: string) => string): (type: Type) => Writer {
  const writerOf: (type: Type) => Writer = perType((type: Type): Writer => {
    switch (type.kind) {
      case 'text':
        return scalarWriter(quote);
      case 'date':
        return scalarWriter((date: Date, zone) => `"${formatDate(date, '+00:00', zone)}"`);
      case 'map':
        return scalarWriter((map) => JSON.stringify(map));
      case 'bool':
        return scalarWriter((value: boolean) => (value ? 'true' : 'false'));
      case 'list':
        return listWriter(
          type,
          { open: '[', separator: ',', close: ']' },
          { writer: writerOf(type.of), absent: 'null' },
        );
      case 'dto':
        return recordWriter(
          type,
          { open: '{', separator: ',', close: '}' },
          type.members.map(({ name, type }) => ({
            name,
            before: `"${keyOf(name)}":`,
            writer: writerOf(type),
          })),
        );
      default:
        return scalarWriter((value: number) => (Number.isFinite(value) ? `${value}` : 'null'));
    }
  });
  return writerOf;
}

const camelWriter = writers(camelCase);
const pascalWriter = writers((name) => name);
const writerFor = (type: Type, options?: WireOptions): Writer =>
  options?.pascalCase ? pascalWriter(type) : camelWriter(type);

export const toJson = (value: unknown, type: Type, options?: WireOptions): string =>
  writerFor(type, options).write(value, zoneOf(options));

const codec: Codec = {
  decode: (body, _type, charset, maxLength) => parseJson(decodeText(body, charset), maxLength),
  encode: (value, type, options) => writerFor(type, options).chunks(value, zoneOf(options)),
  listParts: (type, options) => partsOf(writerFor(type, options), zoneOf(options)),
};

export const json: Format = {
  name: 'json',
  contentType: 'application/json; charset=utf-8',
  mediaTypes: ['application/json', 'text/json'],
  codec: () => codec,
};
