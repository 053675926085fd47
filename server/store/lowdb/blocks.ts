import { BLOCK_SIZE, blockOf, byId, type Dated, type Shelf } from './segment.ts';

/** A run of consecutive ids. Each record is either in `slots` or on the `shelf`, never both. */
export class Block<T extends Dated> {
  readonly id: number;
  shelf: Shelf | undefined;
  /** How many records recent queries matched here. Dropped by any change. */
  counts: Map<string, number> | undefined;
  #slots: (T | undefined)[] = [];
  #size = 0;

  constructor(id: number) {
    this.id = id;
  }

  get(id: number): T | undefined {
    return this.#slots[id - this.id * BLOCK_SIZE];
  }

  set(id: number, record: T | undefined): void {
    this.#size += Number(record !== undefined) - Number(this.get(id) !== undefined);
    this.#slots[id - this.id * BLOCK_SIZE] = record;
    if (this.#size === 0) this.#slots = [];
    this.counts = undefined;
  }

  /** Those in the working set, by id. */
  records(): T[] {
    return this.#slots.filter((record) => record !== undefined);
  }
}

/** Orders or tickets, in blocks, so that a list can step over hundreds at a time. */
export class Blocks<T extends Dated> {
  /** By id. Replaced rather than changed, so that a reader may keep walking it. */
  inOrder: readonly Block<T>[] = [];
  readonly #byId = new Map<number, Block<T>>();

  readonly shelves = {
    get: (id: number): Shelf | undefined => this.#byId.get(id)?.shelf,
    set: (id: number, shelf: Shelf | undefined): void => {
      const block = this.#block(id);
      block.shelf = shelf;
      block.counts = undefined;
    },
    all: (): Shelf[] => this.inOrder.flatMap((block) => block.shelf ?? []),
  };

  get(id: number): T | undefined {
    return this.#byId.get(blockOf(id))?.get(id);
  }

  set(id: number, record: T | undefined): void {
    this.#block(blockOf(id)).set(id, record);
  }

  all(): T[] {
    return ([] as T[]).concat(...this.inOrder.map((block) => block.records()));
  }

  #block(id: number): Block<T> {
    const known = this.#byId.get(id);
    if (known) return known;
    const block = new Block<T>(id);
    const isLast = id > (this.inOrder.at(-1)?.id ?? -Infinity);
    this.#byId.set(id, block);
    this.inOrder = isLast ? this.inOrder.concat(block) : this.inOrder.concat(block).sort(byId);
    return block;
  }
}
