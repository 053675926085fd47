import { useSyncExternalStore } from 'react';

/**
 * The tickets that are in some passing state. Each card watches its own id, so marking one draws that card again, and
 * not the board with its hundreds of others.
 */
export class Marks {
  private readonly counts = new Map<number, number>();
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  has(id: number): boolean {
    return this.counts.has(id);
  }

  /** Until the function that it gives is called. A ticket that was marked twice must be released twice. */
  add(ids: readonly number[]): () => void {
    this.count(ids, 1);
    return () => this.count(ids, -1);
  }

  addFor(ms: number, ids: readonly number[]): void {
    if (ids.length > 0) setTimeout(this.add(ids), ms);
  }

  private count(ids: readonly number[], step: number): void {
    for (const id of ids) {
      const count = (this.counts.get(id) ?? 0) + step;
      if (count > 0) this.counts.set(id, count);
      else this.counts.delete(id);
    }
    for (const listener of this.listeners) listener();
  }
}

export const useMark = (marks: Marks, id: number): boolean =>
  useSyncExternalStore(marks.subscribe, () => marks.has(id));
