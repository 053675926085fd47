import type { JobQueue } from '../../../plugins/jobs/queue.ts';
import type { TicketRecord } from '../../kitchen/records.ts';
import type { TicketContext } from '../../kitchen/save-ticket.ts';
import { preferencesIn } from '../../preferences/records.ts';
import { type Paragraph, type PrinterRecord, printChit } from './records.ts';
import { type ChitContext, withinJobLimit } from './rules/chit.ts';
import { wordingOf } from './rules/wording.ts';

const queueOf = ({ Id }: PrinterRecord): string => `printer ${Id}`;

export async function chitContextOf({
  tx,
  now,
}: TicketContext): Promise<(printer: PrinterRecord) => ChitContext> {
  const { TimeZone: timeZone } = await preferencesIn(tx);
  return (printer) => ({ station: printer.Station, now, timeZone, words: wordingOf(printer) });
}

/** Each printer's chits, as jobs that run in order. */
export class ChitQueue {
  constructor(private readonly jobs: JobQueue) {}

  /** A test page has no `ticket`. */
  async add(
    { tx }: TicketContext,
    printer: PrinterRecord,
    paragraphs: readonly Paragraph[],
    ticket?: TicketRecord,
  ): Promise<void> {
    const chit = {
      PrinterId: printer.Id,
      Paragraphs: withinJobLimit(paragraphs, wordingOf(printer)),
      PrintJobId: paragraphs.some(({ Style }) => Style === 'picture') ? ticket?.PrintJobId : undefined,
    };
    const title = `Print ${ticket ? `ticket ${ticket.Number}` : 'a test page'} on ${printer.Name}`;
    await this.jobs.add(tx, printChit, chit, { title, queue: queueOf(printer) });
  }

  /** The ids of their jobs, as this host last heard of them. */
  waitingFor(printer: PrinterRecord): number[] {
    const queue = queueOf(printer);
    return this.jobs.list().flatMap(({ Id, Queue }) => (Queue === queue ? Id : []));
  }
}
