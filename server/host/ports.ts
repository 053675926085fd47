import { createServer, type RequestListener, type Server } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { Mutex } from 'async-mutex';
import type { Address } from './address.ts';
import { connectedPair } from './in-process.ts';
import { Listener, type ListenOptions } from './listener.ts';

export interface Acceptor {
  readonly serve: RequestListener;
  readonly connected: (socket: Socket) => void;
  readonly failed: (error: Error) => void;
}

/** Where a host can be reached just now. Changes run one at a time, so two clicks cannot open two ports. */
export class Ports {
  private listener?: Listener;
  private inProcess?: Server;
  private readonly mutex = new Mutex();
  private readonly draining = new Set<Promise<void>>();

  constructor(private readonly acceptor: Acceptor) {}

  get address(): Address | undefined {
    return this.listener?.address;
  }

  /** Listens at `address` instead of where it did. If it cannot, it stays where it was. */
  listen(address: Address, options: ListenOptions): Promise<Address> {
    return this.mutex.runExclusive(async () => {
      const old = this.listener;
      if (old?.address.port === address.port) this.release();
      try {
        return await this.open(address, options);
      } catch (error) {
        if (old && !this.listener) await this.open(old.address, old.options);
        throw error;
      }
    });
  }

  async close(): Promise<void> {
    await this.mutex.runExclusive(() => this.release());
    await Promise.all(this.draining);
  }

  connect(): Duplex {
    const [near, far] = connectedPair();
    this.inProcess ??= createServer(this.acceptor.serve);
    this.inProcess.emit('connection', far);
    return near;
  }

  private async open(address: Address, options: ListenOptions): Promise<Address> {
    const listener = await Listener.open(address, options, this.acceptor.serve);
    listener.server.on('connection', this.acceptor.connected).on('error', this.acceptor.failed);
    this.release();
    this.listener = listener;
    return listener.address;
  }

  // Not awaited: the request that asked for the move is among those being drained.
  private release(): void {
    const drained: Promise<void> | undefined = this.listener
      ?.drain()
      .finally(() => drained && this.draining.delete(drained));
    if (drained) this.draining.add(drained);
    this.listener = undefined;
  }
}
