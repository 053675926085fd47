import type { Call } from '../../../host/call.ts';
import type { AppSelfHost } from '../../../host/host.ts';
import type { EventHub } from '../../../plugins/events/hub.ts';
import type { Warning } from '../../../store/store.ts';
import { today } from '../../conventions.ts';
import type { Dependencies } from '../../dependencies.ts';
import { eposPath, PrintJobsChanged, PrintSendersChanged } from './contracts.ts';
import { printJobsOf } from './job-service.ts';
import { printPortsOf } from './port-service.ts';
import { PrintPorts } from './ports.ts';
import { printJobs, printPorts, printSenders } from './records.ts';

interface Parts extends Dependencies {
  readonly events: EventHub;
  /** Hears when `warnings` may have changed. */
  readonly onWarnings: () => void;
}

const refusalShownMs = 15 * 60_000;
const announceMs = 250;
/** A job takes an id for every 2 kB, so this is about 8 MB. */
const dataIdsInMemory = 4000;

/** A till in a browser prints from its own site. Any site may ask, since the jobs of a new one are held. */
function allowEveryOrigin({ ctx }: Call): boolean {
  const { origin } = ctx.req.headers;
  if (!origin || ctx.path !== eposPath) return false;
  ctx.vary('Origin');
  ctx.set('Access-Control-Allow-Origin', origin);
  if (ctx.method !== 'OPTIONS') return false;
  ctx.set({
    'Access-Control-Allow-Methods': 'POST',
    'Access-Control-Allow-Headers': ctx.get('Access-Control-Request-Headers'),
    'Access-Control-Allow-Private-Network': 'true',
  });
  ctx.status = 204;
  return true;
}

/** Lets the host pose as a kitchen printer. */
export class IncomingPrinting {
  private ports?: PrintPorts;
  private isHolding = false;
  private refusal?: { readonly reason: string; readonly at: number };
  private announcement?: NodeJS.Timeout;
  /** The ids of the jobs' data that has yet to be archived. */
  private inMemory?: { readonly first: number; readonly last: number };

  constructor(private readonly parts: Parts) {}

  addTo(host: AppSelfHost<Dependencies>): void {
    const { store } = this.parts;
    const onRefusal = (reason: string): void => this.noteRefusal(reason);
    this.ports = new PrintPorts(host, store, onRefusal);
    const refresh = (): void =>
      void this.refresh().catch((err: unknown) =>
        host.logger.error({ err }, 'The print ports could not be read'),
      );

    let { address } = host;
    host
      .onRequest(allowEveryOrigin)
      // A request that moves or stops the host takes the print ports with it at once.
      .onAnswer(() => address !== (address = host.address) && refresh())
      .add(printPortsOf(store, this.ports), printJobsOf(onRefusal));
    store.onReset(refresh);
    store.of(printPorts).subscribe(() => {
      refresh();
      this.announce();
    });
    store.of(printSenders).subscribe(() => {
      refresh();
      this.parts.events.publish(PrintSendersChanged, () => ({}));
    });
    store.of(printJobs).subscribe((_id, job) => {
      if (job) this.inMemory = { first: this.inMemory?.first ?? job.DataId, last: job.DataId };
      this.announce();
    });
  }

  /** Resolves once the ports are open. */
  async start(every: (intervalMs: number, task: () => unknown) => void): Promise<void> {
    every(1000, () => this.refresh());
    every(1000, () => this.archivePictures());
    await this.refresh();
  }

  async close(): Promise<void> {
    await this.ports?.close();
  }

  /** Anyone may read these, so they name no address. */
  warnings(): Warning[] {
    const { refusal, ports } = this;
    const warnings = (ports?.broken ?? []).map(({ Name }) => ({
      problem: `The print port ${Name} is not open, so no till can print to it.`,
      advice: 'Print jobs, in the console, says why.',
    }));
    if (this.isHolding) {
      warnings.unshift({
        problem: 'Orders from a new till are on hold, and the kitchen cannot see them.',
        advice: 'In the console, open Print jobs, and allow the till or discard its jobs.',
      });
    }
    if (refusal && this.parts.clock() - refusal.at < refusalShownMs) {
      warnings.push({
        problem: `A print job did not reach the kitchen. ${refusal.reason}`,
        advice: "Compare the till's latest orders with the board.",
      });
    }
    return warnings;
  }

  private async refresh(): Promise<void> {
    const { store, onWarnings } = this.parts;
    const before = JSON.stringify(this.warnings());
    await this.ports?.sync();
    if (store.health().available)
      this.isHolding = (await store.of(printSenders).allCached()).some(({ IsAllowed }) => !IsAllowed);
    if (JSON.stringify(this.warnings()) !== before) onWarnings();
  }

  /** The store is tidied every few minutes, in which time pictures could fill memory. */
  private async archivePictures(): Promise<void> {
    if (!this.inMemory || this.inMemory.last - this.inMemory.first < dataIdsInMemory) return;
    this.inMemory = undefined;
    await this.parts.store.tidy(await today(this.parts));
  }

  private noteRefusal(reason: string): void {
    this.refusal = { reason, at: this.parts.clock() };
    this.parts.onWarnings();
  }

  private announce(): void {
    if (this.announcement) return;
    this.announcement = setTimeout(() => {
      this.announcement = undefined;
      this.parts.events.publish(PrintJobsChanged, () => ({}));
    }, announceMs).unref();
  }
}
