import type { Socket } from 'node:net';
import { Mutex } from 'async-mutex';
import { isLoopbackName, plainAddress } from '../../../host/address.ts';
import { HttpError } from '../../../host/errors.ts';
import type { AppSelfHost } from '../../../host/host.ts';
import type { Store } from '../../../store/store.ts';
import type { PrintListener, StoreJob } from './listeners.ts';
import { type PrintPortRecord, printPorts } from './records.ts';

function explain({ code, message }: NodeJS.ErrnoException, port: number): string {
  if (code === 'EADDRINUSE') return `Port ${port} is in use by another program.`;
  return code === 'EACCES'
    ? `The system does not let this program use port ${port}.`
    : `Cannot listen on port ${port}: ${message}`;
}

/** Keeps the stored print ports open, at the address where the host listens and nowhere else. */
export class PrintPorts {
  private wanted: readonly PrintPortRecord[] = [];
  private readonly listeners = new Map<number, PrintListener>();
  private readonly problems = new Map<number, string>();
  /** Opened for a request that has yet to commit. */
  private readonly reserved = new Set<number>();
  private readonly closing = new Set<Promise<void>>();
  private readonly mutex = new Mutex();
  private readonly stopping = new AbortController();

  constructor(
    private readonly host: AppSelfHost,
    private readonly store: Store,
    private readonly onRefusal: (reason: string) => void,
  ) {}

  get broken(): PrintPortRecord[] {
    return this.wanted.filter(({ Port }) => this.problems.has(Port));
  }

  stateOf({ Port }: PrintPortRecord): { IsListening: boolean; Problem?: string } {
    return {
      IsListening: this.listeners.has(Port),
      Problem: this.host.address ? this.problems.get(Port) : 'The host is stopped.',
    };
  }

  /** A port that cannot be had is tried again at the next call. */
  sync(): Promise<void> {
    return this.mutex.runExclusive(async () => {
      const { store } = this;
      if (!this.stopping.signal.aborted && store.health().available)
        this.wanted = await store.of(printPorts).allCached();
      const hostname = this.stopping.signal.aborted ? undefined : this.host.address?.hostname;
      const ports = new Set([...this.reserved, ...this.wanted.map(({ Port }) => Port)]);
      for (const [port, listener] of this.listeners)
        if (listener.hostname !== hostname || !ports.has(port)) this.release(port, listener);
      for (const port of this.problems.keys()) if (!hostname || !ports.has(port)) this.problems.delete(port);
      for (const port of hostname ? ports : []) {
        if (!this.listeners.has(port))
          await this.open(port).catch((error: Error) => this.problems.set(port, explain(error, port)));
      }
    });
  }

  /** Opens a port before it is stored, so that one that is taken is refused. It stays open until `until` resolves. */
  reserve(port: number, until: Promise<unknown>): Promise<number> {
    return this.mutex.runExclusive(async () => {
      const opened = this.listeners.has(port)
        ? port
        : await this.open(port).catch((error: Error) => {
            throw new HttpError(409, 'PortUnavailable', explain(error, port));
          });
      this.reserved.add(opened);
      void until.then(() => this.reserved.delete(opened));
      return opened;
    });
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.sync();
    await Promise.all(this.closing);
  }

  private async open(port: number): Promise<number> {
    const { PrintListener } = await import('./listeners.ts');
    const hostname = this.host.address?.hostname ?? '127.0.0.1';
    const listener = await PrintListener.open(hostname, port, {
      accept: (socket) => this.accept(socket, hostname),
      onRefusal: this.onRefusal,
    });
    this.listeners.set(listener.port, listener);
    this.problems.delete(port);
    return listener.port;
  }

  private release(port: number, listener: PrintListener): void {
    this.listeners.delete(port);
    const closed: Promise<void> = listener.close().finally(() => this.closing.delete(closed));
    this.closing.add(closed);
  }

  /** Without its store the host is a printer that is off, which a till notices. */
  private accept({ localPort, localAddress, remoteAddress }: Socket, hostname: string): StoreJob | undefined {
    const { host, store, stopping } = this;
    if (!remoteAddress || hostname !== host.address?.hostname || !store.health().available) return undefined;
    const address = plainAddress(remoteAddress);
    const isThisComputer =
      address === '127.0.0.1' || (isLoopbackName(address) && remoteAddress === localAddress);
    // A port that was made a moment ago is not in the list yet.
    const find = (ports: readonly PrintPortRecord[]): number | undefined =>
      ports.find(({ Port }) => Port === localPort)?.Id;
    let portId = find(this.wanted);

    return async (job) => {
      try {
        const { submitJob } = await import('./submit.ts');
        portId ??= find(await store.of(printPorts).allCached()) ?? 0;
        const refusal = await submitJob(host, job, {
          portId,
          from: isThisComputer ? undefined : address,
          signal: stopping.signal,
        });
        if (refusal !== undefined) this.onRefusal(refusal);
        return refusal === undefined;
      } catch (err) {
        host.logger.error({ err }, 'A print job was lost');
        this.onRefusal("The host's log has the cause.");
        return false;
      }
    };
  }
}
