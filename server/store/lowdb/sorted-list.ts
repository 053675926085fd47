const CHUNK = 256;

/** The position of the first item that is not before the one sought. */
function seek<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Keeps its items in short chunks, so that taking the first does not move all the others. */
export class SortedList<T> {
  readonly #chunks: T[][] = [];

  constructor(readonly compare: (a: T, b: T) => number) {}

  add(item: T): void {
    const { at, chunk, position } = this.#place(item);
    if (!chunk) return void this.#chunks.push([item]);
    chunk.splice(position, 0, item);
    if (chunk.length >= 2 * CHUNK) this.#chunks.splice(at + 1, 0, chunk.splice(CHUNK));
  }

  /** `item` must be in the list. */
  remove(item: T): void {
    const { at, chunk, position } = this.#place(item);
    chunk?.splice(position, 1);
    if (chunk?.length === 0) this.#chunks.splice(at, 1);
  }

  find(fits: (item: T) => boolean): T | undefined {
    for (const chunk of this.#chunks) {
      const item = chunk.find(fits);
      if (item) return item;
    }
    return undefined;
  }

  #place(item: T): { at: number; chunk?: T[]; position: number } {
    const isBefore = (other?: T): boolean => other !== undefined && this.compare(other, item) < 0;
    const firstNotBefore = seek(this.#chunks, (chunk) => isBefore(chunk[chunk.length - 1]));
    const at = Math.min(firstNotBefore, this.#chunks.length - 1);
    const chunk = this.#chunks[at];
    return { at, chunk, position: chunk ? seek(chunk, isBefore) : 0 };
  }
}
