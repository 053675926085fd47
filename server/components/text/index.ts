// ticketrail/text. It runs in browsers too, where the main entry does not, so it exports the fields again.

import type { Codec } from '../../formats/codec.ts';
import { codec as csv } from '../../formats/csv.ts';
import { toJson as writeJson } from '../../formats/json.ts';
import { parseJson } from '../../formats/json-parser.ts';
import { parseJsv } from '../../formats/jsv-parser.ts';
import { jsvWriter } from '../../formats/jsv-writer.ts';
import { Quota } from '../../formats/quota.ts';
import { codec as xml } from '../../formats/xml.ts';
import { parseXml } from '../../formats/xml-parser.ts';
import { bind } from '../../schema/bind.ts';
import { conform } from '../../schema/conform.ts';
import { Unreadable } from '../../schema/errors.ts';
import { type AnyField, asField, type InputOf, type ValueOf } from '../../schema/field.ts';
import type { ArgumentsOf, Message, RequestOf } from '../../schema/message.ts';
import type { Type } from '../../schema/type.ts';
import { type Plain, plainCsv, plainJson, plainJsv, readPlainCsv, toPlain } from './plain.ts';
import { plainXml, readPlainXml } from './plain-xml.ts';

export {
  bool,
  choice,
  dataContract,
  date,
  dto,
  id,
  int,
  list,
  map,
  number,
  text,
} from '../../schema/field.ts';
export { baseConvert, fromHex, rot13, toHex, urlDecode, urlEncode } from './encodings.ts';

export interface Serializer {
  (value: unknown): string;
  <F extends AnyField>(value: InputOf<F>, field: F): string;
  <M extends Message>(request: ArgumentsOf<M>, message: M): string;
}

export interface Deserializer<Undeclared = unknown> {
  (text: string): Undeclared;
  <F extends AnyField>(text: string, field: F): ValueOf<F>;
  <M extends Message>(text: string, message: M): RequestOf<M>;
}

type Declared = AnyField | Message;

const isMessage = (declared: Declared): declared is Message => Boolean((declared as Message)?.request);
const typeOf = (declared: Declared): Type =>
  isMessage(declared) ? declared.request : asField(declared, 'The second argument').type;

const serializer =
  (typed: (value: unknown, type: Type) => string, plain: (value: Plain) => string): Serializer =>
  (value: unknown, declared?: Declared) => {
    if (declared === undefined || value == null) return plain(toPlain(value));
    const type = typeOf(declared);
    return typed(conform(type, value, 'The value'), type);
  };

function deserializer<Undeclared>(
  plain: (text: string) => Undeclared,
  typed: (text: string, type: Type) => unknown = plain,
): Deserializer<Undeclared> {
  return ((given: string, declared?: Declared) => {
    if (typeof given !== 'string') throw new TypeError(`Expected text to read, not ${typeof given}.`);
    // A file that .NET wrote starts with a byte order mark.
    const text = given.replace(/^\ufeff/, '');
    if (declared === undefined) return plain(text);
    const type = typeOf(declared);
    const value = bind(type, typed(text, type));
    if (value !== undefined) return value;
    if (!isMessage(declared) && declared.traits.optional) return declared.traits.fallback;
    throw new Unreadable('The text holds no value.');
  }) as Deserializer<Undeclared>;
}

/** The mark says that the bytes are UTF-8, whatever the text declares or starts with. */
const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(`\ufeff${text}`);

const encodeWith = (codec: Codec) => (value: unknown, type: Type) => [...codec.encode(value, type)].join('');
const decodeWith = (codec: Codec) => (text: string, type: Type) => codec.decode(bytesOf(text), type);

export const toJson: Serializer = serializer(
  (value, type) => writeJson(value, type, { pascalCase: true }),
  plainJson,
);
export const toJsv: Serializer = serializer((value, type) => jsvWriter(type)(value), plainJsv);
export const toCsv: Serializer = serializer(encodeWith(csv), plainCsv);
export const toXml: Serializer = serializer(encodeWith(xml), plainXml);

export const fromJson: Deserializer = deserializer((text) => parseJson(text));
export const fromJsv: Deserializer = deserializer((text) =>
  text.trim() === '' ? undefined : parseJsv(text, new Quota()),
);
export const fromCsv: Deserializer<Record<string, string>[]> = deserializer(readPlainCsv, decodeWith(csv));
export const fromXml: Deserializer = deserializer(
  (text) => readPlainXml(parseXml(bytesOf(text))),
  decodeWith(xml),
);
