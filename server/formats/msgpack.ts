import { Packr } from 'msgpackr/pack';
import { unsetDate } from '../schema/dates.ts';
import { type Dto, type DtoType, memberNamed, perType, type Type } from '../schema/type.ts';
import type { Codec, EncodeOptions } from './codec.ts';
import { msgpackPlaces } from './layout.ts';
import { isLong } from './long.ts';
import { parseMsgpack } from './msgpack-parser.ts';
import { wellFormed } from './text.ts';

// .NET's DateTime.ToBinary: ticks since year 1 in 62 bits, under two that say UTC or local.
const tickBits = 62;
const ticksPerMs = 10_000n;
const ticksPerDay = 86_400_000n * ticksPerMs;
const utcFlag = 1n << BigInt(tickBits);

const toTicks = (date: Date): bigint => (BigInt(date.getTime() - unsetDate) * ticksPerMs) | utcFlag;

function fromTicks(binary: bigint): unknown {
  const ticks = BigInt.asUintN(tickBits, binary);
  // An unset local time east of Greenwich is before year 1 in UTC, and wraps around.
  if (ticks > utcFlag - ticksPerDay) return undefined;
  // Too small for ticks, so probably milliseconds since 1970. It is left for `bind` to refuse.
  if (binary > ticksPerDay && binary <= Number.MAX_SAFE_INTEGER) return binary;
  return new Date(Number(ticks / ticksPerMs) + unsetDate);
}

function read(raw: unknown, type: Type): unknown {
  if (type.kind === 'date') return typeof raw === 'bigint' ? fromTicks(raw) : raw === 0 ? undefined : raw;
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
  }
  return fields;
}

/** Gives what msgpackr should pack for a value. */
type Shaper = (value: unknown) => unknown;

function shapers(shapeDate: (date: Date) => unknown): (type: Type) => Shaper {
  function present(type: Type): Shaper {
    switch (type.kind) {
      case 'text':
        return wellFormed as Shaper;
      case 'date':
        return shapeDate as Shaper;
      case 'map':
        return (map) =>
          new Map(
            Object.entries(map as Record<string, string>).map(([key, text]) => [
              wellFormed(key),
              wellFormed(text),
            ]),
          );
      case 'list': {
        const shape = shaperOf(type.of);
        return (list) => (list as unknown[]).map(shape);
      }
      case 'dto': {
        const places = msgpackPlaces(type).map(
          (member) => member && { name: member.name, shape: shaperOf(member.type) },
        );
        return (dto) => places.map((place) => (place ? place.shape((dto as Dto)[place.name]) : null));
      }
      default:
        return (value) => value;
    }
  }
  const shaperOf = perType((type: Type): Shaper => {
    const shape = present(type);
    return (value) => (value == null ? null : shape(value));
  });
  return shaperOf;
}

const withTicks = shapers(toTicks);
const withTimestamps = shapers((date) => date);
const packer = new Packr({ useRecords: false });
const entriesPerChunk = 200;

function arrayHeader(length: number): Uint8Array {
  if (length < 0x10) return Uint8Array.of(0x90 | length);
  if (length < 0x10000) return Uint8Array.of(0xdc, length >>> 8, length);
  return Uint8Array.of(0xdd, length >>> 24, length >>> 16, length >>> 8, length);
}

function* pack(value: unknown, type: Type, shaperOf: (type: Type) => Shaper): Iterable<Uint8Array> {
  if (type.kind === 'dto' && isLong(type)(value)) {
    yield arrayHeader(msgpackPlaces(type).length);
    for (const member of msgpackPlaces(type))
      yield* member ? pack((value as Dto)[member.name], member.type, shaperOf) : [nil];
  } else if (type.kind === 'list' && isLong(type)(value)) {
    const list = value as unknown[];
    yield arrayHeader(list.length);
    for (let at = 0; at < list.length; at += entriesPerChunk) {
      const slice = list.slice(at, at + entriesPerChunk);
      if (slice.some(isLong(type.of))) for (const entry of slice) yield* pack(entry, type.of, shaperOf);
      else yield packer.pack(shaperOf(type)(slice)).subarray(arrayHeader(slice.length).length);
    }
  } else {
    yield packer.pack(shaperOf(type)(value));
  }
}

const nil = Uint8Array.of(0xc0);

export const codec: Codec = {
  decode: (body, type, _charset, maxLength) =>
    body.length > 0 ? read(parseMsgpack(body, maxLength), type) : undefined,
  encode: (value, type, { msgpackTimestamps }: EncodeOptions = {}) =>
    // The stock client sends a request without fields as no bytes at all.
    type.kind === 'dto' && type.members.length === 0
      ? []
      : pack(value, type, msgpackTimestamps ? withTimestamps : withTicks),
  nothing: nil,
};
