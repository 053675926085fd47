import { Packr } from 'msgpackr/pack';
import { serviceStackNamespace } from '../schema/errors.ts';
import { type Dto, type DtoType, type Member, perType, type Type } from '../schema/type.ts';
import type { WireOptions } from './codec.ts';
import { msgpackPlaces } from './layout.ts';
import { isLong } from './long.ts';
import { dateForms } from './msgpack-dates.ts';
import { wellFormed } from './text.ts';

export const nil = Uint8Array.of(0xc0);

const packer = new Packr({ useRecords: false });
const entriesPerChunk = 200;
const [str8, str16] = [0xd9, 0xda];

function header(fixed: number, wide: number, length: number): Uint8Array {
  if (length < 0x10) return Uint8Array.of(fixed | length);
  if (length < 0x10000) return Uint8Array.of(wide, length >>> 8, length);
  return Uint8Array.of(wide + 1, length >>> 24, length >>> 16, length >>> 8, length);
}

const arrayHeader = (length: number): Uint8Array => header(0x90, 0xdc, length);
const mapHeader = (size: number): Uint8Array => header(0x80, 0xde, size);

/** MessagePack had no str8 before 2013, and msgpackr cannot be told to avoid it. */
function packWithoutStr8(root: unknown): Uint8Array {
  const bytes: number[] = [];
  const append = (more: Uint8Array): void => more.forEach((byte) => bytes.push(byte));
  function write(value: unknown): void {
    if (Array.isArray(value)) {
      append(arrayHeader(value.length));
      value.forEach(write);
    } else if (value instanceof Map) {
      append(mapHeader(value.size));
      [...(value as Map<unknown, unknown>)].flat().forEach(write);
    } else {
      const packed = packer.pack(value);
      if (packed[0] === str8) bytes.push(str16, 0);
      append(packed.subarray(packed[0] === str8 ? 1 : 0));
    }
  }
  write(root);
  return Uint8Array.from(bytes);
}

/** Gives what to pack for a value. */
type Shaper = (value: unknown) => unknown;

const shapeMap: Shaper = (map) =>
  new Map(
    Object.entries(map as Record<string, string>).map(([key, text]) => [wellFormed(key), wellFormed(text)]),
  );

/** Writes the MessagePack that one kind of client reads. */
class Dialect {
  constructor(
    private readonly dateForm: keyof typeof dateForms,
    private readonly isLegacy: boolean,
    private readonly usesMaps: boolean,
  ) {}

  *chunks(value: unknown, type: Type): Iterable<Uint8Array> {
    if (!isLong(type)(value)) yield this.pack(value, type);
    else if (type.kind === 'dto') yield* this.recordChunks(value as Dto, type);
    else if (type.kind === 'list') {
      const list = value as unknown[];
      yield arrayHeader(list.length);
      for (let at = 0; at < list.length; at += entriesPerChunk) {
        const slice = list.slice(at, at + entriesPerChunk);
        if (slice.some(isLong(type.of))) for (const entry of slice) yield* this.chunks(entry, type.of);
        else yield this.pack(slice, type).subarray(arrayHeader(slice.length).length);
      }
    }
  }

  private *recordChunks(dto: Dto, type: DtoType): Iterable<Uint8Array> {
    const places = this.placesOf(type).filter(
      (member) => !this.usesMaps || (member && dto[member.name] != null),
    );
    yield (this.usesMaps ? mapHeader : arrayHeader)(places.length);
    for (const member of places) {
      if (member && this.usesMaps) yield this.packShaped(member.name);
      yield* member ? this.chunks(dto[member.name], member.type) : [nil];
    }
  }

  private pack(value: unknown, type: Type): Uint8Array {
    return this.packShaped(this.shaperOf(type)(value));
  }

  private packShaped(shaped: unknown): Uint8Array {
    return this.isLegacy ? packWithoutStr8(shaped) : packer.pack(shaped);
  }

  /** The error types of 3.9 have no Meta. */
  private placesOf(type: DtoType): readonly (Member | undefined)[] {
    const lacksMeta = this.isLegacy && type.namespace === serviceStackNamespace;
    return msgpackPlaces(type).filter((member) => !lacksMeta || member?.name !== 'Meta');
  }

  private readonly shaperOf: (type: Type) => Shaper = perType((type: Type): Shaper => {
    const shape = this.shaperOfPresent(type);
    return (value) => (value == null ? null : shape(value));
  });

  private shaperOfPresent(type: Type): Shaper {
    switch (type.kind) {
      case 'text':
        return wellFormed as Shaper;
      case 'date':
        return dateForms[this.dateForm] as Shaper;
      case 'map':
        return shapeMap;
      case 'list': {
        const shape = this.shaperOf(type.of);
        return (list) => (list as unknown[]).map(shape);
      }
      case 'dto':
        return this.recordShaper(type) as Shaper;
      default:
        return (value) => value;
    }
  }

  private recordShaper(type: DtoType): (dto: Dto) => unknown {
    const places = this.placesOf(type).map(
      (member) => member && { name: member.name, shape: this.shaperOf(member.type) },
    );
    if (!this.usesMaps) return (dto) => places.map((place) => (place ? place.shape(dto[place.name]) : null));
    return (dto) => {
      const map = new Map<string, unknown>();
      for (const place of places)
        if (place && dto[place.name] != null) map.set(place.name, place.shape(dto[place.name]));
      return map;
    };
  }
}

const dialects = new Map<string, Dialect>();

export function writeMsgpack(value: unknown, type: Type, options: WireOptions): Iterable<Uint8Array> {
  const { msgpackLegacy = false, msgpackMaps = false, msgpackTimestamps, localDates } = options;
  const ticks = localDates ? 'local' : 'utc';
  const dateForm = msgpackLegacy ? 'milliseconds' : msgpackTimestamps ? 'timestamp' : ticks;
  const key = `${dateForm} ${msgpackMaps}`;
  const dialect = dialects.get(key) ?? new Dialect(dateForm, msgpackLegacy, msgpackMaps);
  dialects.set(key, dialect);
  return dialect.chunks(value, type);
}
