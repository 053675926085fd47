import type { Chunk } from '../../formats/codec.ts';

export interface RingLimits {
  readonly entries: number;
  readonly bytes: number;
}

interface Slot<Item> {
  readonly item: Item;
  /** Counts every byte ever written, so it tells age as well as place. */
  readonly start: number;
  readonly lengths: readonly number[];
}

const lengthOf = (part: Chunk): number => part.length;

function sum(parts: readonly Chunk[], sizeOf: (part: Chunk) => number): number {
  let size = 0;
  for (const part of parts) size += sizeOf(part);
  return size;
}

function copy(part: Chunk, buffer: Buffer, at: number): number {
  if (typeof part === 'string') return buffer.write(part, at);
  buffer.set(part, at);
  return part.length;
}

/**
 * The latest items, numbered from 1, each with some parts of text or bytes. The parts are copied into one buffer
 * that is written round and round, so they cost the garbage collector nothing and cannot outgrow the limit.
 */
export class Ring<Item> {
  private slots: (Slot<Item> | undefined)[] = [];
  private buffer?: Buffer;
  private written = 0;
  private oldest = 1;
  private next = 1;

  constructor(private readonly limits: RingLimits) {}

  /** An item that is larger than the whole ring is not kept. */
  add(item: Item, parts: readonly Chunk[]): void {
    const { entries, bytes } = this.limits;
    const buffer = (this.buffer ??= Buffer.allocUnsafeSlow(bytes));
    const room = bytes - (this.written % bytes);
    // No character takes more than three bytes, so only near the end do they have to be counted.
    if (sum(parts, lengthOf) * 3 > room) {
      const size = sum(parts, Buffer.byteLength);
      if (size > bytes) return;
      if (size > room) this.written += room;
    }

    const start = this.written;
    const lengths: number[] = [];
    for (const part of parts) {
      const length = part.length > 0 ? copy(part, buffer, this.written % bytes) : 0;
      lengths.push(length);
      this.written += length;
    }
    while (
      this.next - this.oldest >= entries ||
      (this.slot(this.oldest)?.start ?? Infinity) < this.written - bytes
    )
      this.slots[this.oldest++ % entries] = undefined;
    this.slots[this.next++ % entries] = { item, start, lengths };
  }

  item(id: number): Item | undefined {
    return this.slot(id)?.item;
  }

  /** Views of the buffer, which hold only until the next `add`. */
  parts(id: number): Buffer[] {
    const { buffer } = this;
    const slot = this.slot(id);
    if (!buffer || !slot) return [];
    let at = slot.start % this.limits.bytes;
    return slot.lengths.map((length) => buffer.subarray(at, (at += length)));
  }

  /** Newest first. */
  *ids(before = Infinity): Iterable<number> {
    for (let id = Math.min(before, this.next) - 1; id >= this.oldest; id--) yield id;
  }

  /** The numbering goes on, so that an old link never leads to another item. */
  clear(): void {
    this.slots = [];
    this.buffer = undefined;
    this.oldest = this.next;
  }

  private slot(id: number): Slot<Item> | undefined {
    return id >= this.oldest && id < this.next ? this.slots[id % this.limits.entries] : undefined;
  }
}
