import type { Chunk } from '../../formats/codec.ts';

export interface RingLimits {
  readonly entries: number;
  readonly bytes: number;
}

interface Slot<Item> {
  readonly item: Item;
  /** Counts every byte ever written, so it tells age as well as place. */
  start: number;
  readonly lengths: number[];
}

const lengthOf = (part: Chunk): number => (typeof part === 'string' ? Buffer.byteLength(part) : part.length);

/**
 * The latest items, numbered from 1, each with some parts of text or bytes. The parts are copied into one buffer
 * that is written round and round, and the items are used again. So the ring cannot outgrow its limits, and leaves
 * the garbage collector nothing to carry along.
 */
export class Ring<Item> {
  private slots: Slot<Item>[] = [];
  private buffer?: Buffer;
  private written = 0;
  private oldest = 1;
  private next = 1;

  constructor(
    private readonly limits: RingLimits,
    private readonly blank: () => Item,
  ) {}

  /** Gives the item to fill in, or nothing if the parts are larger than the whole ring. */
  add(parts: readonly Chunk[]): Item | undefined {
    const { entries, bytes } = this.limits;
    const room = bytes - (this.written % bytes);
    // No character of a string takes more than three bytes, so most parts need no counting.
    let size = parts.reduce((sum, part) => sum + part.length * 3, 0);
    if (size > room) size = parts.reduce((sum, part) => sum + lengthOf(part), 0);
    if (size > bytes) return undefined;
    if (size > room) this.written += room;

    if (this.next - this.oldest === entries) this.oldest++;
    const slot = (this.slots[this.next++ % entries] ??= { item: this.blank(), start: 0, lengths: [] });
    slot.start = this.written;
    slot.lengths.length = parts.length;
    parts.forEach((part, index) => (slot.lengths[index] = this.write(part)));
    while ((this.slot(this.oldest)?.start ?? Infinity) < this.written - bytes) this.oldest++;
    return slot.item;
  }

  /** It holds only until the next `add`. */
  item(id: number): Item | undefined {
    return this.slot(id)?.item;
  }

  /** Views of the buffer, which hold only until the next `add`. */
  parts(id: number): Buffer[] {
    const slot = this.slot(id);
    if (!slot) return [];
    const { buffer = Buffer.alloc(0) } = this;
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

  private write(part: Chunk): number {
    if (part.length === 0) return 0;
    const buffer = (this.buffer ??= Buffer.allocUnsafeSlow(this.limits.bytes));
    const at = this.written % buffer.length;
    if (typeof part !== 'string') buffer.set(part, at);
    const length = typeof part === 'string' ? buffer.write(part, at) : part.length;
    this.written += length;
    return length;
  }

  private slot(id: number): Slot<Item> | undefined {
    return id >= this.oldest && id < this.next ? this.slots[id % this.limits.entries] : undefined;
  }
}
