import type { Store } from '../store/store.ts';

/** What the restaurant's services take from the host's container. */
export interface Dependencies {
  readonly store: Store;
  /** Milliseconds since 1970. */
  readonly clock: () => number;
}
