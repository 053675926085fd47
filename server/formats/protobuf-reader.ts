import protobuf, { type Long, type Reader } from 'protobufjs/minimal.js';
import { lastDate, unsetDate } from '../schema/dates.ts';
import { Unreadable } from '../schema/errors.ts';
import type { Dto, Type } from '../schema/type.ts';
import { withoutZone } from '../schema/zones.ts';
import { protoDateUnitsMs } from './layout.ts';
import { fieldsOf, type WireField, wire, wireTypeOf } from './protobuf-layout.ts';
import { Quota } from './quota.ts';

const ticksUnit = 5;
const extremeUnit = 15;
/** protobuf-net names a date's kind only when it is told to. */
const utcKind = 1;

const toBigInt = (value: Long | number): bigint =>
  typeof value === 'number' ? BigInt(value) : (BigInt(value.high) << 32n) | BigInt(value.low >>> 0);

function timeOf(count: bigint, unit: number): number {
  if (unit === extremeUnit) return count < 0 ? unsetDate : lastDate;
  // Division rounds towards zero, and a time before 1970 must round down like any other.
  if (unit === ticksUnit) return Number((count < 0 ? count - 9999n : count) / 10_000n);
  return Number(count) * (protoDateUnitsMs[unit] ?? Number.NaN);
}

class MessageReader {
  /** The fields that are being read, for an error to name. */
  readonly path: string[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly quota: Quota,
  ) {}

  message(type: Type): unknown {
    const { reader } = this;
    const excess = this.quota.count();
    if (excess) throw new Error(excess);
    const fields = fieldsOf(type);
    const values: Dto = {};
    while (reader.pos < reader.len) {
      const tag = reader.tag();
      const field = fields[(tag >>> 3) - 1];
      if (field) this.field(field, tag & 7, values);
      else this.skip(tag);
    }
    for (const { name, type, optional } of fields) {
      // An empty list takes no bytes, so it looks the same as a missing one.
      if (!optional && (type.kind === 'list' || type.kind === 'map')) values[name] ??= [];
      const pairs = type.kind === 'map' && (values[name] as { Key?: string; Value?: string }[] | undefined);
      if (pairs) values[name] = Object.fromEntries(pairs.map(({ Key = '', Value = '' }) => [Key, Value]));
    }
    return type.kind === 'dto' ? values : values[''];
  }

  private field({ name, type, of }: WireField, wireType: number, values: Dto): void {
    this.path.push(name);
    if (of === type) values[name] = this.value(of, wireType);
    else {
      const list = (values[name] ??= []) as unknown[];
      const isPacked = wireType === wire.delimited && wireTypeOf(of) !== wire.delimited;
      if (isPacked) this.delimited(() => this.packed(of, list));
      else this.append(list, this.value(of, wireType));
    }
    this.path.pop();
  }

  private packed(of: Type, list: unknown[]): void {
    while (this.reader.pos < this.reader.len) this.append(list, this.value(of, wireTypeOf(of)));
  }

  private append(list: unknown[], entry: unknown): void {
    if (list.push(entry) > this.quota.maxLength) throw new Error(`more than ${this.quota.maxLength} entries`);
  }

  private value(type: Type, wireType: number): unknown {
    const { reader } = this;
    if (type.kind === 'number' && wireType === wire.fixed32) return reader.float();
    if (wireType !== wireTypeOf(type))
      throw new Error(`expected wire type ${wireTypeOf(type)}, not ${wireType}`);
    switch (type.kind) {
      case 'int':
        // Read as 64 bits, so that a number beyond 32 bits is refused and not truncated.
        return toBigInt(reader.int64());
      case 'number':
        return reader.double();
      case 'bool':
        return reader.bool();
      case 'text':
        return reader.stringVerify();
      case 'date':
        return this.delimited(() => this.date());
      default:
        return this.delimited(() => this.message(type));
    }
  }

  private date(): Date {
    const { reader } = this;
    let count = 0n;
    let unit = 0;
    let kind = 0;
    while (reader.pos < reader.len) {
      const tag = reader.tag();
      if (tag === 1 << 3) count = toBigInt(reader.sint64());
      else if (tag === 2 << 3) unit = reader.uint32();
      else if (tag === 3 << 3) kind = reader.uint32();
      else if (tag >>> 3 > 2) this.skip(tag);
      else throw new Error('expected a count and a unit of time');
    }
    const time = timeOf(count, unit);
    return kind === utcKind || unit === extremeUnit ? new Date(time) : withoutZone(time);
  }

  private delimited<T>(read: () => T): T {
    const { reader } = this;
    const outer = reader.len;
    const end = reader.uint32() + reader.pos;
    if (end > outer) throw new RangeError();
    reader.len = end;
    const value = read();
    if (reader.pos !== end) throw new RangeError();
    reader.len = outer;
    return value;
  }

  private skip(tag: number): void {
    if (tag >>> 3 === 0) throw new Error('no field has the number 0');
    // Groups are refused, since they could nest without limit.
    if (!Object.values<number>(wire).includes(tag & 7)) throw new Error(`wire type ${tag & 7} is not read`);
    this.reader.skipType(tag & 7);
  }
}

export function readProtobuf(body: Uint8Array, type: Type, maxLength?: number): unknown {
  const reader = new protobuf.Reader(body);
  const messages = new MessageReader(reader, new Quota(maxLength));
  try {
    return messages.message(type);
  } catch (error) {
    const field = messages.path.filter(Boolean).join('.');
    const problem = error instanceof RangeError ? 'it ends too soon' : (error as Error).message;
    throw new Unreadable(
      `The Protocol Buffers message is not valid at byte ${reader.pos}${field && `, in ${field}`}: ${problem}.`,
    );
  }
}
