import type { OperationTraffic, Traffic } from './contracts.ts';

const periodMs = 30_000;
const periodCount = 60;

// Each bucket is a tenth wider than the last, from 10 µs to over a minute, so a percentile is within 5%.
const shortestMs = 0.01;
const growth = Math.log(1.1);
const bucketCount = 168;

const bucketOf = (ms: number): number =>
  Math.max(0, Math.min(bucketCount - 1, Math.round(Math.log(ms / shortestMs) / growth)));

class Histogram {
  private count = 0;
  private errors = 0;
  private readonly buckets = new Uint32Array(bucketCount);

  add(bucket: number, failed: boolean): void {
    this.count++;
    if (failed) this.errors++;
    (this.buckets[bucket] as number)++;
  }

  merge({ count, errors, buckets }: Histogram): this {
    this.count += count;
    this.errors += errors;
    buckets.forEach((hits, bucket) => ((this.buckets[bucket] as number) += hits));
    return this;
  }

  summary(): Omit<OperationTraffic, 'Name'> {
    return {
      Count: this.count,
      Errors: this.errors,
      P50Ms: this.percentile(0.5),
      P95Ms: this.percentile(0.95),
    };
  }

  private percentile(share: number): number | undefined {
    if (this.count === 0) return undefined;
    let seen = 0;
    const bucket = this.buckets.findIndex((hits) => (seen += hits) >= this.count * share);
    return Number((shortestMs * Math.exp(bucket * growth)).toPrecision(3));
  }
}

/** Counts and latency by operation and over time, in a fixed amount of memory. */
export class TrafficMeter {
  private readonly operations = new Map<string, Histogram>();
  private readonly periods = new Map<number, Histogram>();

  add(operation: string | undefined, at: number, ms: number, failed: boolean): void {
    const bucket = bucketOf(ms);
    this.period(Math.floor(at / periodMs)).add(bucket, failed);
    if (!operation) return;
    let histogram = this.operations.get(operation);
    if (!histogram) this.operations.set(operation, (histogram = new Histogram()));
    histogram.add(bucket, failed);
  }

  report(now: number): Traffic {
    const first = Math.floor(now / periodMs) - periodCount + 1;
    const histograms = Array.from(
      { length: periodCount },
      (_, at) => this.periods.get(first + at) ?? new Histogram(),
    );
    return {
      Operations: Array.from(this.operations, ([Name, histogram]) => ({ Name, ...histogram.summary() })),
      Recent: histograms.reduce((sum, histogram) => sum.merge(histogram), new Histogram()).summary(),
      Periods: histograms.map((histogram, at) => ({
        At: new Date((first + at) * periodMs),
        ...histogram.summary(),
      })),
    };
  }

  private period(number: number): Histogram {
    let histogram = this.periods.get(number);
    if (histogram) return histogram;
    for (const old of this.periods.keys())
      if (Math.abs(number - old) >= periodCount) this.periods.delete(old);
    this.periods.set(number, (histogram = new Histogram()));
    return histogram;
  }
}
