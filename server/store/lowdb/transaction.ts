import { ignore } from '../files/disk.ts';
import type { Change, Counter, Transaction } from '../store.ts';
import type { Archive } from './archive.ts';
import type { Commits } from './commits.ts';
import {
  type Data,
  type HistoryName,
  type Id,
  PREFERENCES,
  type Records,
  type TableName,
  type Write,
} from './data.ts';
import { View } from './view.ts';

const ANNOUNCED = new Set<TableName>(['products', 'orders', 'tickets', 'devices']);

function changesIn(writes: readonly Write[]): Change[] {
  const changes: object[] = [];
  for (const [table, id, record] of writes) {
    if (table === 'preferences') changes.push({ table, record });
    else if (ANNOUNCED.has(table)) changes.push(record ? { table, id, record } : { table, id });
  }
  return changes as Change[];
}

/** Starts out holding the turn. Each repository is made when asked for, since most transactions use two or three. */
export class LowdbTransaction implements Transaction {
  readonly view: View;
  readonly #commits: Commits;
  readonly #failureBefore: Error | undefined;
  #ended = false;

  constructor(data: Data, commits: Commits, archive: Archive) {
    this.view = new View(data, commits, archive);
    this.#commits = commits;
    this.#failureBefore = commits.lastFailure;
  }

  get products(): Transaction['products'] {
    return {
      get: async (id) => this.view.get('products', id),
      all: async () => this.view.all('products'),
      put: async (product) => this.write('products', product.id, product),
    };
  }

  get orders(): Transaction['orders'] {
    return {
      get: (id) => this.view.find('orders', id),
      put: (order) => this.#rewrite('orders', order.id, order),
      delete: async (id) => {
        if (await this.view.find('orders', id)) await this.#rewrite('orders', id, null);
      },
    };
  }

  get tickets(): Transaction['tickets'] {
    return {
      get: (id) => this.view.find('tickets', id),
      ofOrder: (orderId) => this.view.ticketsOf(orderId),
      claimNext: async () => this.view.firstQueued(),
      put: (ticket) => this.#rewrite('tickets', ticket.id, ticket),
    };
  }

  get devices(): Transaction['devices'] {
    return {
      get: async (id) => this.view.get('devices', id),
      all: async () => this.view.all('devices'),
      put: async (device) => this.write('devices', device.id, device),
      delete: async (id) => {
        if (this.view.get('devices', id)) this.write('devices', id, null);
      },
    };
  }

  get receipts(): Transaction['receipts'] {
    return {
      get: async (id) => this.view.get('receipts', id),
      put: async (receipt) => this.write('receipts', receipt.id, receipt),
    };
  }

  get preferences(): Transaction['preferences'] {
    return {
      get: async () => this.view.get('preferences', PREFERENCES),
      put: async (preferences) => this.write('preferences', PREFERENCES, preferences),
    };
  }

  get counters(): Transaction['counters'] {
    return {
      next: async (id) => {
        const value = this.#count(id) + 1;
        this.write('counters', id, { id, value });
        return value;
      },
      raise: async (id, value) => {
        if (value > this.#count(id)) this.write('counters', id, { id, value });
      },
    };
  }

  write<Name extends TableName>(table: Name, id: Id, record: Records[Name] | null): void {
    this.#expectOpen();
    this.view.own.set(table, id, record);
  }

  commit(): Promise<void> {
    return this.#commit(changesIn);
  }

  /** For moves to the archive, which change nothing that anyone can see. */
  commitUnannounced(): Promise<void> {
    return this.#commit(() => []);
  }

  async rollback(): Promise<void> {
    if (this.#ended) return;
    this.#end();
    // The caller is about to answer, perhaps with something it learnt from a staged write.
    await this.#commits.durable().catch(ignore);
  }

  async #commit(describe: (writes: readonly Write[]) => Change[]): Promise<void> {
    this.#expectOpen();
    try {
      const failure = this.#commits.lastFailure;
      if (failure && failure !== this.#failureBefore) throw failure;
      const writes = this.view.own.writes();
      return writes.length > 0 ? this.#commits.stage(writes, describe(writes)) : this.#commits.durable();
    } finally {
      this.#end();
    }
  }

  async #rewrite<Name extends HistoryName>(
    table: Name,
    id: number,
    record: Records[Name] | null,
  ): Promise<void> {
    const leaving = this.view.unshelve(table, id);
    if (leaving) await leaving;
    this.write(table, id, record);
  }

  #count(id: Counter): number {
    return this.view.get('counters', id)?.value ?? 0;
  }

  #expectOpen(): void {
    if (this.#ended) throw new Error('This transaction has ended.');
  }

  #end(): void {
    this.#ended = true;
    this.#commits.turns.release();
  }
}
