import { Mutex } from 'async-mutex';
import { PrinterConnection, PrinterFault } from './connection.ts';
import type { Fault } from './contracts.ts';
import type { EncodedChit } from './encode.ts';
import type { PrinterAddress } from './rules/address.ts';

export interface DriverOptions {
  readonly isOwnPort: () => Promise<boolean>;
  /** Whether it has ever told its status, as the store remembers. */
  readonly hasAnswered: () => boolean;
  readonly onAnswer: () => Promise<void>;
  readonly onChange: () => void;
}

export interface PrinterState {
  readonly Fault?: Fault;
  readonly IsChecked: boolean;
  readonly Confirms: boolean;
}

const statusMs = 3000;
/** For a printer that was silent last time too, so that its chits do not each wait for nothing. */
const briefStatusMs = 250;
const confirmationMs = 4000;
const checkEveryMs = 4000;
/** Some printers tell their status but never confirm a chit. They would print it again without end. */
const maxUnconfirmed = 2;

/** Talks to the printer at one address, over one connection at a time, and remembers what it found. */
export class PrinterDriver {
  private readonly mutex = new Mutex();
  private fault?: Fault;
  private checkedAt?: number;
  private isMute = false;
  private unconfirmed = 0;
  private sequence = 0;

  constructor(
    private readonly address: PrinterAddress,
    private readonly options: DriverOptions,
  ) {}

  get state(): PrinterState {
    const Confirms = !this.isMute && this.unconfirmed < maxUnconfirmed;
    return { Fault: this.fault, IsChecked: this.checkedAt !== undefined, Confirms };
  }

  /** Asks an idle printer how it is, so that a fault is known before a chit needs it. */
  async checkIfDue(signal: AbortSignal): Promise<void> {
    if (this.mutex.isLocked() || performance.now() - (this.checkedAt ?? -Infinity) < checkEveryMs) return;
    await this.withConnection(signal, async () => {}).catch((error: unknown) => {
      if (!(error instanceof PrinterFault || signal.aborted)) throw error;
    });
  }

  /**
   * `prepare` runs once the printer is ready. If this throws after that, the chit may have printed. It is given a
   * number to print on the chit if the printer confirms nothing.
   */
  print(prepare: (sequence?: number) => Promise<EncodedChit>, signal: AbortSignal): Promise<void> {
    return this.withConnection(signal, async (connection) => {
      const { bytes, printingMs } = await prepare(this.isMute ? ++this.sequence : undefined);
      if (this.isMute) return connection.printUnconfirmed(bytes, statusMs + printingMs);
      const waitMs = (this.state.Confirms ? confirmationMs : 0) + printingMs;
      this.unconfirmed = (await connection.print(bytes, waitMs)) ? 0 : this.unconfirmed + 1;
      if (this.unconfirmed > 0 && this.state.Confirms) throw new PrinterFault('Interrupted');
    });
  }

  private withConnection(
    signal: AbortSignal,
    use: (connection: PrinterConnection) => Promise<void>,
  ): Promise<void> {
    return this.mutex.runExclusive(async () => {
      let connection: PrinterConnection | undefined;
      try {
        if (await this.options.isOwnPort()) throw new PrinterFault('OwnPort');
        connection = await PrinterConnection.open(this.address, signal);
        await this.expectReady(connection);
        await use(connection);
        this.note(undefined);
      } catch (error) {
        if (error instanceof PrinterFault) this.note(error.fault);
        throw error;
      } finally {
        connection?.close();
      }
    });
  }

  /** A printer behind a simple print server never answers, and must be printed to all the same. */
  private async expectReady(connection: PrinterConnection): Promise<void> {
    const { hasAnswered, onAnswer } = this.options;
    try {
      const isAnswered = await connection.checkStatus(this.isMute ? briefStatusMs : statusMs);
      if (!isAnswered && hasAnswered()) throw new PrinterFault('Silent');
      this.isMute = !isAnswered;
    } finally {
      if (connection.hasAnswered) await onAnswer();
    }
  }

  private note(fault: Fault | undefined): void {
    this.fault = fault;
    this.checkedAt = performance.now();
    this.options.onChange();
  }
}
