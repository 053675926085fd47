import type { AppSelfHost } from '../../../host/host.ts';
import type { EventHub } from '../../../plugins/events/hub.ts';
import type { JobQueue } from '../../../plugins/jobs/queue.ts';
import type { Warning } from '../../../store/store.ts';
import type { Dependencies } from '../../dependencies.ts';
import { onTicketSaved } from '../../kitchen/save-ticket.ts';
import { ChitQueue } from './chit-queue.ts';
import { PrintersChanged } from './contracts.ts';
import type { PrinterState } from './driver.ts';
import { type PrinterRecord, printChit } from './records.ts';
import { faults } from './rules/faults.ts';
import { Screens } from './screens.ts';
import { printersOf } from './service.ts';
import { Spooler } from './spooler.ts';
import { TicketPrinting } from './ticket-printing.ts';

interface Parts extends Dependencies {
  readonly events: EventHub;
  readonly jobs: JobQueue;
  /** Whether a live screen shows just this station or, without one, all stations. */
  readonly hasOwnScreen: (station: string | undefined) => boolean;
  /** Hears when `warnings` may have changed. */
  readonly onWarnings: () => void;
}

/** Prints tickets on network printers. */
export class OutgoingPrinting {
  private readonly queue: ChitQueue;
  private readonly ticketPrinting: TicketPrinting;
  private spooler?: Spooler;
  private announced = '[]';

  constructor(private readonly parts: Parts) {
    this.queue = new ChitQueue(parts.jobs);
    this.ticketPrinting = new TicketPrinting(parts, this.queue, new Screens(parts.hasOwnScreen, parts.clock));
    onTicketSaved(parts.store, (context, ticket, before) =>
      this.ticketPrinting.ticketSaved(context, ticket, before),
    );
  }

  addTo(host: AppSelfHost<Dependencies>): void {
    const { queue, ticketPrinting } = this;
    const { store, jobs } = this.parts;
    const spooler = (this.spooler = new Spooler(host, store, () => this.announce()));
    jobs.handle(printChit, (chit, attempt) => spooler.print(chit, attempt));
    host.add(printersOf({ host, jobs, queue, spooler, ticketPrinting }));
  }

  start(every: (intervalMs: number, task: () => unknown) => void): void {
    every(1000, () => this.spooler?.checkIdlePrinters());
    every(1000, () => this.ticketPrinting.watch());
  }

  async close(): Promise<void> {
    await this.spooler?.close();
  }

  /** Anyone may read these, so they name no address. */
  warnings(): Warning[] {
    return this.states().flatMap(({ Name, Fault }) => {
      if (!Fault) return [];
      const { problem, advice } = faults[Fault];
      return {
        problem: `The printer ${Name} ${problem}.`,
        advice: `${advice} Its chits wait, and will print by themselves.`,
      };
    });
  }

  private states(): (PrinterRecord & PrinterState)[] {
    const { spooler } = this;
    return spooler?.printers.all().map((printer) => ({ ...printer, ...spooler.stateOf(printer) })) ?? [];
  }

  private announce(): void {
    const states = JSON.stringify(this.states());
    if (states === this.announced) return;
    this.announced = states;
    this.parts.events.publish(PrintersChanged, () => ({}));
    this.parts.onWarnings();
  }
}
