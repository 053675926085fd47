import { type Dto, type DtoType, memberNamed, type Type } from '../schema/type.ts';
import type { Codec } from './codec.ts';
import { msgpackPlaces } from './layout.ts';
import { readDate } from './msgpack-dates.ts';
import { parseMsgpack } from './msgpack-parser.ts';
import { nil, writeMsgpack } from './msgpack-writer.ts';

function read(raw: unknown, type: Type): unknown {
  if (type.kind === 'date') return readDate(raw);
  if (type.kind === 'list' && Array.isArray(raw)) return raw.map((entry) => read(entry, type.of));
  if (type.kind === 'map' && raw instanceof Map) return Object.fromEntries(namedIn(raw));
  return type.kind === 'dto' && (Array.isArray(raw) || raw instanceof Map) ? readDto(raw, type) : raw;
}

const namedIn = (map: Map<unknown, unknown>): [string, unknown][] =>
  [...map].filter((pair): pair is [string, unknown] => typeof pair[0] === 'string');

function readDto(raw: unknown[] | Map<unknown, unknown>, type: DtoType): Dto {
  const fields: Dto = {};
  const places = msgpackPlaces(type);
  for (const [key, value] of raw.entries()) {
    const member = typeof key === 'string' ? memberNamed(type, key) : typeof key === 'number' && places[key];
    if (member && value !== undefined) fields[member.name] = read(value, member.type);
    if (!member && typeof key === 'string') fields[key] = undefined;
  }
  return fields;
}

export const codec: Codec = {
  decode: (body, type, _charset, maxLength) =>
    body.length > 0 ? read(parseMsgpack(body, maxLength), type) : undefined,
  encode: (value, type, options = {}) =>
    // The stock client sends a request without fields as no bytes at all.
    type.kind === 'dto' && type.members.length === 0 ? [] : writeMsgpack(value, type, options),
  nothing: nil,
};
