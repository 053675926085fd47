export interface Rate {
  /** How many may come at once. */
  readonly burst: number;
  readonly perSecond: number;
}

// Whoever can make up addresses must not be able to fill the memory with them.
const maxParties = 10_000;

/** A token bucket for each party. It is written here because the usual libraries take no clock and allow no debt. */
export class TokenBuckets {
  private readonly buckets = new Map<string, { left: number; at: number }>();

  constructor(
    private readonly rate: Rate,
    private readonly clock: () => number,
  ) {}

  /** Takes one and gives 0 or, if none is left, gives the seconds until there is one. */
  take(party: string): number {
    const bucket = this.bucketOf(party);
    if (bucket.left < 1) return Math.ceil((1 - bucket.left) / this.rate.perSecond);
    bucket.left -= 1;
    return 0;
  }

  /** Corrects a cost once it is known. It may leave a debt, and a negative amount gives back. */
  charge(party: string, amount: number): void {
    this.bucketOf(party).left -= amount;
  }

  private bucketOf(party: string): { left: number } {
    const { burst, perSecond } = this.rate;
    const now = this.clock();
    let bucket = this.buckets.get(party);
    if (!bucket) {
      if (this.buckets.size >= maxParties) this.buckets.delete(this.buckets.keys().next().value ?? '');
      bucket = { left: burst, at: now };
      this.buckets.set(party, bucket);
    }
    // The clock may have been set back.
    bucket.left = Math.min(burst, bucket.left + (Math.max(0, now - bucket.at) / 1000) * perSecond);
    bucket.at = now;
    return bucket;
  }
}
