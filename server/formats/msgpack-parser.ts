import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import { Quota } from './quota.ts';

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const timestampExtension = 0xff;

/**
 * Reads the standard's types and its timestamp. msgpackr's own reader has no limit on depth, believes any
 * length, and builds records, errors and regular expressions for whoever asks.
 */
class Parser {
  private at = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly quota: Quota,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  parse(): unknown {
    const value = this.value(1);
    if (this.at < this.bytes.length) this.fail('unexpected bytes after the value');
    return value;
  }

  private value(depth: number): unknown {
    const tag = this.unsigned(1);
    if (tag < 0x80) return tag;
    if (tag < 0x90) return this.map(tag & 0x0f, depth);
    if (tag < 0xa0) return this.list(tag & 0x0f, depth);
    if (tag < 0xc0) return this.text(tag & 0x1f);
    if (tag === 0xc0) return undefined;
    if (tag === 0xc1) return this.fail('0xc1 stands for nothing');
    if (tag <= 0xc3) return tag === 0xc3;
    // No field holds bytes, so these can only be text from a sender that does not tell the two apart.
    if (tag <= 0xc6) return this.text(this.unsigned(1 << (tag - 0xc4)));
    if (tag <= 0xc9) return this.timestamp(this.unsigned(1 << (tag - 0xc7)));
    if (tag === 0xca) return this.view.getFloat32(this.advance(4));
    if (tag === 0xcb) return this.view.getFloat64(this.advance(8));
    if (tag <= 0xce) return this.unsigned(1 << (tag - 0xcc));
    if (tag === 0xcf) return this.view.getBigUint64(this.advance(8));
    if (tag <= 0xd2) return this.signed(1 << (tag - 0xd0));
    if (tag === 0xd3) return this.view.getBigInt64(this.advance(8));
    if (tag <= 0xd8) return this.timestamp(1 << (tag - 0xd4));
    if (tag <= 0xdb) return this.text(this.unsigned(1 << (tag - 0xd9)));
    if (tag <= 0xdd) return this.list(this.unsigned(2 << (tag - 0xdc)), depth);
    if (tag <= 0xdf) return this.map(this.unsigned(2 << (tag - 0xde)), depth);
    return tag - 0x100;
  }

  private list(length: number, depth: number): unknown[] {
    if (depth > limits.depth) this.fail(`nested more than ${limits.depth} levels deep`);
    const excess = this.quota.count();
    if (excess) this.fail(excess);
    if (length > this.quota.maxLength) this.fail(`more than ${this.quota.maxLength} entries`);
    const entries: unknown[] = [];
    while (entries.length < length) entries.push(this.value(depth + 1));
    return entries;
  }

  private map(size: number, depth: number): Map<unknown, unknown> {
    const flat = this.list(size * 2, depth);
    const map = new Map<unknown, unknown>();
    for (let index = 0; index < flat.length; index += 2) map.set(flat[index], flat[index + 1]);
    return map;
  }

  private text(length: number): string {
    const start = this.advance(length);
    try {
      return utf8.decode(this.bytes.subarray(start, this.at));
    } catch {
      return this.fail('a string is not UTF-8', start);
    }
  }

  private timestamp(length: number): Date {
    if (this.unsigned(1) !== timestampExtension)
      this.fail('the only extension that is read is the timestamp');
    const at = this.advance(length);
    const date = (seconds: bigint | number, nanoseconds: number): Date =>
      new Date(Number(seconds) * 1000 + Math.floor(nanoseconds / 1e6));
    if (length === 4) return date(this.view.getUint32(at), 0);
    if (length === 8)
      return date(BigInt.asUintN(34, this.view.getBigUint64(at)), this.view.getUint32(at) >>> 2);
    if (length === 12) return date(this.view.getBigInt64(at + 4), this.view.getUint32(at));
    return this.fail('a timestamp has 4, 8 or 12 bytes', at);
  }

  private unsigned(size: number): number {
    const at = this.advance(size);
    return size === 1
      ? this.view.getUint8(at)
      : size === 2
        ? this.view.getUint16(at)
        : this.view.getUint32(at);
  }

  private signed(size: number): number {
    const spare = 32 - size * 8;
    return (this.unsigned(size) << spare) >> spare;
  }

  /** Gives where the bytes start. */
  private advance(size: number): number {
    if (this.at + size > this.bytes.length) this.fail('it ends too soon');
    this.at += size;
    return this.at - size;
  }

  private fail(problem: string, at = this.at): never {
    throw new Unreadable(`The MessagePack is not valid at byte ${at}: ${problem}.`);
  }
}

export const parseMsgpack = (bytes: Uint8Array, maxLength?: number): unknown =>
  new Parser(bytes, new Quota(maxLength)).parse();
