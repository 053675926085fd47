import { EventEmitter, once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fault } from './contracts.ts';
import type { PrinterAddress } from './rules/address.ts';
import { faults } from './rules/faults.ts';

export class PrinterFault extends Error {
  override readonly name = 'PrinterFault';

  constructor(readonly fault: Fault) {
    super(`The printer ${faults[fault].problem}.`);
  }
}

const connectMs = 3000;
const pollMs = 1000;

/** `DLE EOT 2`, which a printer answers at once, even while it prints or has stopped. */
const askStatus = Buffer.from([0x10, 0x04, 0x02]);
const statusBits: readonly (readonly [number, Fault])[] = [
  [0x04, 'CoverOpen'],
  [0x20, 'NoPaper'],
  [0x40, 'Error'],
];

/** One conversation with an ESC/POS printer. Its methods throw a `PrinterFault`. */
export class PrinterConnection {
  private readonly news = new EventEmitter();
  private statusReplies = 0;
  private fault?: Fault;
  private isAwaitingPrint = false;
  private hasPrinted = false;
  private hasFailed = false;
  private bytesToSkip = 0;

  private constructor(
    private readonly socket: Socket,
    private readonly signal: AbortSignal,
  ) {
    const abort = (): void => void socket.destroy(new Error('Aborted'));
    signal.addEventListener('abort', abort);
    socket
      .on('data', (bytes: Buffer) => bytes.forEach((byte) => this.read(byte)))
      .on('error', () => (this.hasFailed = true))
      .on('close', () => signal.removeEventListener('abort', abort));
    for (const event of ['connect', 'data', 'close']) socket.on(event, () => this.news.emit('news'));
  }

  static async open({ hostname, port }: PrinterAddress, signal: AbortSignal): Promise<PrinterConnection> {
    signal.throwIfAborted();
    const socket = connect({ host: hostname, port, noDelay: true, autoSelectFamily: true });
    const connection = new PrinterConnection(socket, signal);
    if (await connection.until(() => socket.readyState === 'open' && !socket.pending, connectMs))
      return connection;
    connection.close();
    throw new PrinterFault('Unreachable');
  }

  get hasAnswered(): boolean {
    return this.statusReplies > 0;
  }

  /** Says whether the printer answered, and so is ready. */
  async checkStatus(waitMs: number): Promise<boolean> {
    this.socket.write(askStatus);
    const hasAnswered = await this.until(() => this.hasAnswered, waitMs);
    if (this.fault) throw new PrinterFault(this.fault);
    if (!hasAnswered && this.socket.destroyed) throw new PrinterFault('Unreachable');
    return hasAnswered;
  }

  /** Gives false if the printer did not confirm the chit in time, although it kept saying that it is ready. */
  async print(bytes: Buffer, waitMs: number): Promise<boolean> {
    this.isAwaitingPrint = true;
    this.socket.write(bytes);
    const isOver = (): boolean => this.hasPrinted || this.fault !== undefined;
    let unanswered = 0;
    // A printer that runs out of paper says nothing until it is asked.
    for (let waited = 0; waited < waitMs && !isOver(); waited += pollMs) {
      const replies = this.statusReplies;
      if (waited > 0) this.socket.write(askStatus);
      if (!(await this.until(isOver, pollMs)) && this.socket.destroyed) throw new PrinterFault('Interrupted');
      unanswered = this.statusReplies > replies ? 0 : unanswered + 1;
    }
    if (this.hasPrinted) return true;
    if (this.fault || unanswered > 1) throw new PrinterFault(this.fault ?? 'Interrupted');
    return false;
  }

  /** For a printer that answers nothing. All that can be known is that it took the bytes without an error. */
  async printUnconfirmed(bytes: Buffer, waitMs: number): Promise<void> {
    this.socket.end(bytes);
    await this.until(() => false, waitMs);
    if (this.hasFailed || !this.socket.writableFinished) throw new PrinterFault('Interrupted');
  }

  close(): void {
    this.socket.destroy();
  }

  /** The kinds of reply differ in their fixed bits. */
  private read(byte: number): void {
    if (this.bytesToSkip > 0) this.bytesToSkip--;
    // Four bytes of automatic status, which a till that shares the printer may have turned on.
    else if ((byte & 0x93) === 0x10) this.bytesToSkip = 3;
    else if ((byte & 0x93) === 0x12) {
      this.statusReplies++;
      this.fault ??= statusBits.find(([bit]) => byte & bit)?.[1];
    } else if ((byte & 0x90) === 0 && this.isAwaitingPrint) {
      if (byte & 0x0c) this.fault = 'NoPaper';
      else this.hasPrinted = true;
    }
  }

  /** Gives false once the time is up or the connection has closed. */
  private async until(isMet: () => boolean, waitMs: number): Promise<boolean> {
    const waiting = new AbortController();
    const { signal } = waiting;
    const timeUp = sleep(waitMs, 'time up', { signal }).catch(() => {});
    while (!isMet() && !this.socket.destroyed) {
      if ((await Promise.race([timeUp, once(this.news, 'news', { signal })])) === 'time up') break;
    }
    waiting.abort();
    this.signal.throwIfAborted();
    return isMet();
  }
}
