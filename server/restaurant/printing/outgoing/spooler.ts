import { setMaxListeners } from 'node:events';
import type { AppSelfHost } from '../../../host/host.ts';
import type { Attempt } from '../../../plugins/jobs/job.ts';
import { Mirror } from '../../../store/mirror.ts';
import { type Store, transact } from '../../../store/store.ts';
import { pictureOf } from '../incoming/stored-jobs.ts';
import { PrinterDriver, type PrinterState } from './driver.ts';
import { isOwnPort } from './own-ports.ts';
import { type Chit, type PrinterRecord, printers } from './records.ts';
import { parsePrinterAddress } from './rules/address.ts';
import { reprintBanner, sequenceFooter } from './rules/chit.ts';
import { wordingOf } from './rules/wording.ts';

/** Sends queued chits to their printers, and watches the idle ones. */
export class Spooler {
  readonly printers: Mirror<PrinterRecord>;
  /** By address, since two stations may share one printer. */
  private readonly drivers = new Map<string, PrinterDriver>();
  private readonly checks = new Set<Promise<void>>();
  private readonly stopping = new AbortController();

  constructor(
    private readonly host: AppSelfHost,
    private readonly store: Store,
    private readonly onChange: () => void,
  ) {
    setMaxListeners(0, this.stopping.signal);
    this.printers = new Mirror(store, printers);
    this.printers.onChange(() => {
      for (const address of this.drivers.keys())
        if (this.at(address).length === 0) this.drivers.delete(address);
      onChange();
    });
  }

  stateOf({ Address }: PrinterRecord): PrinterState {
    return this.drivers.get(Address)?.state ?? { IsChecked: false, Confirms: true };
  }

  async print(chit: Chit, { signal, update, isRestored }: Attempt<Chit>): Promise<void> {
    const printer = await this.store.of(printers).get(chit.PrinterId);
    if (!printer) return;
    await this.printers.load();
    const { encodeChit } = await import('./encode.ts');
    const words = wordingOf(printer);
    const isMarked = chit.Paragraphs[0]?.Texts[0] === words.reprint;
    const banner = (chit.WasSent || isRestored) && !isMarked ? reprintBanner(words) : [];
    const picture = await pictureOf(this.store, chit);
    await this.driverOf(printer).print(async (sequence) => {
      const footer = sequence ? sequenceFooter(sequence, words) : [];
      const encoded = encodeChit([...banner, ...chit.Paragraphs, ...footer], printer, picture);
      // It is noted before the first byte goes, so that not even a crash lets a second copy print unmarked.
      await update({ ...chit, WasSent: true });
      return encoded;
    }, signal);
  }

  /** Does not wait for the answers, so that a printer that is off does not delay news of the others. */
  async checkIdlePrinters(): Promise<void> {
    if (!this.store.health().available) return;
    await this.printers.load();
    for (const printer of this.printers.all()) {
      const check = this.driverOf(printer)
        .checkIfDue(this.stopping.signal)
        .catch((err: unknown) => this.host.logger.error({ err }, 'A printer could not be checked'))
        .finally(() => this.checks.delete(check));
      this.checks.add(check);
    }
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.checks);
  }

  private at(address: string): PrinterRecord[] {
    return this.printers.all().filter(({ Address }) => Address === address);
  }

  private driverOf({ Address }: PrinterRecord): PrinterDriver {
    const known = this.drivers.get(Address);
    if (known) return known;
    const address = parsePrinterAddress(Address);
    if (!address) throw new TypeError(`'${Address}' is not the address of a printer.`);
    const driver = new PrinterDriver(address, {
      isOwnPort: () => isOwnPort(address, this.host, this.store),
      hasAnswered: () => this.at(Address).some(({ HasAnswered }) => HasAnswered),
      onAnswer: () => this.rememberAnswer(Address),
      onChange: this.onChange,
    });
    this.drivers.set(Address, driver);
    return driver;
  }

  private async rememberAnswer(address: string): Promise<void> {
    if (this.at(address).every(({ HasAnswered }) => HasAnswered)) return;
    await transact(this.store, async (tx) => {
      for (const printer of await tx.of(printers).all())
        if (printer.Address === address) await tx.of(printers).put({ ...printer, HasAnswered: true });
    });
  }
}
