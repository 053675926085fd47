import { found, HttpError, refuseInvalid } from '../../../host/errors.ts';
import { handle, type Service } from '../../../host/handler.ts';
import type { AppSelfHost } from '../../../host/host.ts';
import type { JobQueue } from '../../../plugins/jobs/queue.ts';
import type { RequestOf } from '../../../schema/message.ts';
import type { Dependencies } from '../../dependencies.ts';
import { type TicketRecord, tickets } from '../../kitchen/records.ts';
import { isSameStation, isTicketFor } from '../../kitchen/rules/routing.ts';
import { contextOf } from '../../kitchen/save-ticket.ts';
import { type ChitQueue, chitContextOf } from './chit-queue.ts';
import {
  CreatePrinter,
  DeletePrinter,
  GetPrinter,
  GetPrinterStates,
  GetPrinters,
  maxPrinters,
  type Printer,
  PrintTestPage,
  ReprintTicket,
  UpdatePrinter,
} from './contracts.ts';
import { isOwnPort } from './own-ports.ts';
import { type PrinterRecord, printers } from './records.ts';
import { formatPrinterAddress, parsePrinterAddress } from './rules/address.ts';
import { reprintBanner, testPage, wholeChit } from './rules/chit.ts';
import { wordingOf } from './rules/wording.ts';
import type { Spooler } from './spooler.ts';
import type { TicketPrinting } from './ticket-printing.ts';

interface Parts {
  readonly host: AppSelfHost;
  readonly jobs: JobQueue;
  readonly queue: ChitQueue;
  readonly spooler: Spooler;
  readonly ticketPrinting: TicketPrinting;
}

/** The printers of these stations, or else expo's. Expo without one of its own uses those of the stations. */
function printersFor(
  ticket: TicketRecord,
  stations: readonly string[],
  all: readonly PrinterRecord[],
): PrinterRecord[] {
  const ofExpo = all.filter(({ Station }) => Station === undefined);
  const ofTicket = all.filter(({ Station }) => Station !== undefined && isTicketFor(ticket, Station));
  if (stations.length === 0) return ofExpo.length > 0 ? ofExpo : ofTicket;
  const own = ofTicket.filter(({ Station = '' }) => stations.some((name) => isSameStation(name, Station)));
  return own.length > 0 ? own : ofExpo;
}

export const printersOf = ({ host, jobs, queue, spooler, ticketPrinting }: Parts): Service<Dependencies> =>
  function printerService(dependencies) {
    const { store } = dependencies;

    const toPrinter = (printer: PrinterRecord): Printer => ({
      ...printer,
      ...spooler.stateOf(printer),
      Waiting: queue.waitingFor(printer).length,
    });

    /** It may ask DNS, so it runs before the transaction opens, which would hold up orders. */
    async function checked<Sent extends RequestOf<typeof CreatePrinter>>(sent: Sent): Promise<Sent> {
      if (sent.Language === 'zh' && sent.Encoding !== 'gb18030') {
        const Message = 'Chinese headings need a printer with Simplified Chinese letters (Encoding gb18030).';
        refuseInvalid([{ ErrorCode: 'MissingLetters', FieldName: 'Language', Message }]);
      }
      const address = found(parsePrinterAddress(sent.Address));
      if (await isOwnPort(address, host, store)) {
        const Message = "Address is one of Ticketrail's own ports. Give the printer's address.";
        refuseInvalid([{ ErrorCode: 'OwnPort', FieldName: 'Address', Message }]);
      }
      const Station = sent.Station?.trim() || undefined;
      return { ...sent, Name: sent.Name.trim(), Address: formatPrinterAddress(address), Station };
    }

    return [
      handle(GetPrinters, async () => {
        await jobs.refresh();
        return { Printers: (await store.of(printers).all()).map(toPrinter) };
      }),

      handle(GetPrinter, async ({ Id }) => {
        await jobs.refresh();
        return toPrinter(found(await store.of(printers).get(Id)));
      }),

      handle(GetPrinterStates, async () => ({
        Printers: (await store.of(printers).all()).map((printer) => ({
          Name: printer.Name,
          Station: printer.Station,
          Fault: spooler.stateOf(printer).Fault,
        })),
      })),

      handle(CreatePrinter, async (request, call) => {
        const printer = await checked(request);
        const stored = (await call.transaction(store)).of(printers);
        if ((await stored.all()).length >= maxPrinters)
          throw new HttpError(409, 'TooManyPrinters', `There may be at most ${maxPrinters} printers.`);
        return toPrinter(await stored.add(printer));
      }),

      handle(UpdatePrinter, async (request, call) => {
        const sent = await checked(request);
        const context = await contextOf(call, dependencies);
        const old = found(await context.tx.of(printers).get(sent.Id));
        const printer = { ...sent, HasAnswered: sent.Address === old.Address ? old.HasAnswered : undefined };
        await context.tx.of(printers).put(printer);
        if (printer.Mode === 'Always') await ticketPrinting.forget(context, printer);
        return toPrinter(printer);
      }),

      handle(DeletePrinter, async ({ Id }, call) => {
        await jobs.refresh();
        const context = await contextOf(call, dependencies);
        const printer = found(await context.tx.of(printers).get(Id));
        await context.tx.of(printers).delete(Id);
        await ticketPrinting.forget(context, printer);
        for (const jobId of queue.waitingFor(printer)) await jobs.discard(context.tx, jobId);
      }),

      handle(PrintTestPage, async ({ Id }, call) => {
        const context = await contextOf(call, dependencies);
        const printer = found(await context.tx.of(printers).get(Id));
        await queue.add(context, printer, testPage(printer, (await chitContextOf(context))(printer)));
      }),

      handle(ReprintTicket, async ({ Id, Stations = [] }, call) => {
        const context = await contextOf(call, dependencies);
        const ticket = found(await context.tx.of(tickets).get(Id));
        const chosen = printersFor(ticket, Stations, await context.tx.of(printers).all());
        if (chosen.length === 0)
          throw new HttpError(409, 'NoPrinter', `There is no printer for ticket ${ticket.Number} here.`);
        const contextFor = await chitContextOf(context);
        for (const printer of chosen)
          await queue.add(
            context,
            printer,
            [...reprintBanner(wordingOf(printer)), ...wholeChit(ticket, contextFor(printer))],
            ticket,
          );
        return { Printers: chosen.map(({ Name }) => Name) };
      }),
    ];
  };
