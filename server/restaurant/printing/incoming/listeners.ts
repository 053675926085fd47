import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { listenOnOtherLoopback } from '../../../host/other-loopback.ts';
import { PrintConnection } from './connection.ts';
import type { RawJob } from './decode/splitter.ts';
import { printLimits } from './rules.ts';

/** Resolves once the job is on disk, and gives false if it was refused. */
export type StoreJob = (job: RawJob) => Promise<boolean>;

export interface ListenerOptions {
  /** Gives nothing to turn the connection away. */
  readonly accept: (socket: Socket) => StoreJob | undefined;
  readonly onRefusal: (reason: string) => void;
}

/** One open print port, and the connections that came through it. */
export class PrintListener {
  private readonly connections = new Set<PrintConnection>();
  private readonly server: Server;
  private otherLoopback?: Server;

  private constructor(
    readonly hostname: string,
    private readonly options: ListenerOptions,
  ) {
    // A till may close its side and then wait for "printed".
    this.server = createServer({ allowHalfOpen: true, noDelay: true, keepAlive: true }, (socket) =>
      this.connect(socket),
    );
  }

  /** `hostname` is that of the host, where `*` means every address. */
  static async open(hostname: string, port: number, options: ListenerOptions): Promise<PrintListener> {
    const listener = new PrintListener(hostname, options);
    await once(listener.server.listen(port, hostname === '*' ? undefined : hostname), 'listening');
    listener.server.on('error', (error) => options.onRefusal(error.message));
    listener.otherLoopback = await listenOnOtherLoopback(listener.server, hostname);
    return listener;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  /** Frees the port at once, and resolves when the jobs that have arrived are stored. */
  async close(): Promise<void> {
    this.server.close();
    this.otherLoopback?.close();
    for (const connection of this.connections) connection.close();
    await Promise.all([...this.connections].map(({ finished }) => finished));
  }

  private connect(socket: Socket): void {
    const store = this.makeRoom(socket.remoteAddress) ? this.options.accept(socket) : undefined;
    if (!store) return void socket.resetAndDestroy();
    const connection = new PrintConnection(socket, store);
    this.connections.add(connection);
    void connection.finished.then(() => this.connections.delete(connection));
    socket.on('data', () => this.limitMemory(connection));
  }

  /** Connections that say nothing give way, oldest first, so that they cannot shut a till out. */
  private makeRoom(address: string | undefined): boolean {
    const open = [...this.connections];
    const own = open.filter((other) => other.address === address);
    const crowd =
      own.length >= printLimits.connectionsOfAddress
        ? own
        : open.length >= printLimits.connections
          ? open
          : [];
    if (crowd.length === 0) return true;
    const idle = crowd.find(({ isIdle }) => isIdle);
    if (!idle) {
      this.options.onRefusal('There were too many connections at once.');
      return false;
    }
    idle.close();
    this.connections.delete(idle);
    return true;
  }

  private limitMemory(growing: PrintConnection): void {
    if (growing.bytesInMemory < printLimits.jobBytes / 16) return;
    let bytes = 0;
    for (const { bytesInMemory } of this.connections) bytes += bytesInMemory;
    if (bytes <= printLimits.bytesOfPort) return;
    this.options.onRefusal('Too many large jobs arrived at once.');
    growing.close();
  }
}
