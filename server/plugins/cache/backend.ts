/** Where a cache client keeps values. It never fails, and never keeps a request waiting for long. */
export interface Backend {
  /** Other hosts may use it too. */
  readonly shared: boolean;
  /** False from a failure until it answers again. */
  readonly available: boolean;
  /** Hears that it answers again, if that may be with values that have been replaced since. */
  onRecovery?: () => void;
  /** `undefined` for a miss. */
  get(key: string): Promise<unknown>;
  /** Gives whether the value was stored. */
  set(key: string, value: unknown, ttl: number): Promise<boolean>;
  delete(key: string): Promise<void>;
  close(): void;
}
