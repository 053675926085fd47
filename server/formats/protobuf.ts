import protobuf, { type Writer } from 'protobufjs/minimal.js';
import { offsetOf, unsetDate } from '../schema/dates.ts';
import { type Dto, perType, type Type } from '../schema/type.ts';
import type { Zone } from '../schema/zones.ts';
import { type Codec, type EncodeOptions, zoneOf } from './codec.ts';
import { protoDateUnitsMs } from './layout.ts';
import { chunkSize } from './long.ts';
import { fieldsOf, wireTypeOf } from './protobuf-layout.ts';
import { readProtobuf } from './protobuf-reader.ts';
import { wellFormed } from './text.ts';

type Write = (out: Writer, value: unknown, zone?: Zone) => unknown;

/** The format has no place for an offset, so in a zone it holds what the clocks there show. */
function writeDate(out: Writer, value: unknown, zone?: Zone): void {
  const date = value as Date | undefined;
  const time = date ? date.getTime() + (zone ? offsetOf(date, zone) : 0) : unsetDate;
  const unit = protoDateUnitsMs.findIndex((ms) => time % ms === 0);
  out.fork();
  out.uint32(1 << 3).sint64(time / (protoDateUnitsMs[unit] ?? 1));
  if (unit > 0) out.uint32(2 << 3).uint32(unit);
  out.ldelim();
}

const scalars: Partial<Record<Type['kind'], Write>> = {
  int: (out, value) => out.int32(value as number),
  number: (out, value) => out.double((value ?? 0) as number),
  bool: (out, value) => out.bool(value as boolean),
  text: (out, value) => out.string(wellFormed((value ?? '') as string)),
  date: writeDate,
};

/** One value, after its tag. */
function valueWriter(type: Type): Write {
  const scalar = scalars[type.kind];
  if (scalar) return scalar;
  const fields = fieldWriters(type);
  return (out, value, zone) => {
    out.fork();
    for (const { valueIn, tag, write, repeated } of fields) {
      const member = valueIn(value);
      if (member == null) continue;
      if (!repeated) write(out.uint32(tag), member, zone);
      else for (const entry of member as unknown[]) write(out.uint32(tag), entry, zone);
    }
    out.ldelim();
  };
}

interface FieldWriter {
  readonly valueIn: (message: unknown) => unknown;
  readonly tag: number;
  readonly repeated: boolean;
  readonly write: Write;
}

const pairsOf = (map: unknown): Dto[] | undefined =>
  map == null ? undefined : Object.entries(map).map(([Key, Value]: [string, unknown]) => ({ Key, Value }));

const fieldWriters: (type: Type) => readonly FieldWriter[] = perType((message: Type) =>
  fieldsOf(message).map(({ name, number, type, of }) => {
    // A list has no way to skip an entry, so a missing one is written as its type's zero.
    const valueIn = (value: unknown): unknown =>
      message.kind === 'dto' ? (value as Dto | undefined)?.[name] : value;
    return {
      valueIn: type.kind === 'map' ? (value: unknown) => pairsOf(valueIn(value)) : valueIn,
      tag: (number << 3) | wireTypeOf(of),
      repeated: of !== type,
      write: valueWriter(of),
    };
  }),
);

/** The outermost message has no length before it, so it can be cut after any field. */
function* encode(value: unknown, type: Type, options?: EncodeOptions): Iterable<Uint8Array> {
  const zone = zoneOf(options);
  let out = protobuf.Writer.create();
  for (const { valueIn, tag, write, repeated } of fieldWriters(type)) {
    const member = valueIn(value);
    if (member == null) continue;
    for (const entry of repeated ? (member as unknown[]) : [member]) {
      write(out.uint32(tag), entry, zone);
      if (out.len < chunkSize) continue;
      yield out.finish();
      out = protobuf.Writer.create();
    }
  }
  yield out.finish();
}

export const codec: Codec = {
  decode: (body, type, _charset, maxLength) => readProtobuf(body, type, maxLength),
  encode,
  // A list is a repeated field, so it is its entries one after another.
  listParts: (type, options) => ({
    open: '',
    entry: (value) => [...encode([value], type, options)][0] ?? '',
    close: '',
  }),
};
