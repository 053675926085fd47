import type { Change } from './driver.ts';
import { ignore } from './files/disk.ts';
import { Layer, type Write } from './layer.ts';

/** The transactions that become durable together. */
export class Batch {
  readonly layer = new Layer();
  readonly changes: Change[] = [];
  resolve: () => void = ignore;
  reject: (error: unknown) => void = ignore;
  readonly durable = new Promise<void>((resolve, reject) => {
    this.resolve = resolve;
    this.reject = reject;
  });

  add(writes: readonly Write[], changes: readonly Change[]): Promise<void> {
    for (const [table, id, record] of writes) this.layer.set(table, id, record);
    for (const change of changes) this.changes.push(change);
    return this.durable;
  }
}
