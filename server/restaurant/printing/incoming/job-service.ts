import type { Call } from '../../../host/call.ts';
import { found } from '../../../host/errors.ts';
import { endpoint, handle, type Service } from '../../../host/handler.ts';
import { historyReader } from '../../../store/internal.ts';
import type { Store } from '../../../store/store.ts';
import { access } from '../../access.ts';
import type { Dependencies } from '../../dependencies.ts';
import { tickets } from '../../kitchen/records.ts';
import {
  AllowPrintSender,
  CountHeldPrintJobs,
  DeletePrintSender,
  eposPath,
  GetPrintJob,
  GetPrintJobs,
  GetPrintSenders,
  type PrintSender,
  printJobImagePath,
  TakePrintJob,
  ticketImagePath,
} from './contracts.ts';
import { heldPrintJobs, type PrintSenderRecord, printJobs, printPorts, printSenders } from './records.ts';

// Many restaurants never print, so the decoder and the reader are loaded with the first job.

const toSender = (sender: PrintSenderRecord): PrintSender => ({
  ...sender,
  HeldJobs: sender.HeldJobIds.length,
});

const idIn = (text = ''): number => found(/^\d{1,9}$/.test(text) ? Number(text) : undefined);

async function sendPicture({ ctx }: Call, store: Store, PrintJobId?: number): Promise<void> {
  const [{ pictureOf }, { partsOf, toPng }] = await Promise.all([
    import('./stored-jobs.ts'),
    import('./decode/pictures.ts'),
  ]);
  const picture = found(await pictureOf(store, { PrintJobId }));
  const png = toPng(ctx.query.part ? found(partsOf(picture)[Number(ctx.query.part) - 1]) : picture);
  // No id is given twice, even after a restore.
  ctx.set({
    'Content-Type': 'image/png',
    'Cache-Control': 'private, max-age=3600',
    'X-Content-Type-Options': 'nosniff',
  });
  ctx.body = Buffer.from(png);
}

export function printJobsOf(onRefusal: (reason: string) => void): Service<Dependencies> {
  const printJobService: Service<Dependencies> = ({ store, clock }) => [
    handle(TakePrintJob, async ({ Id, Language, From }, call) => {
      const { receiveJob } = await import('./senders.ts');
      const { caller } = call;
      // The request log names the till, and not this computer, which only passes the job on.
      if (From && caller && call.inProcess)
        call.caller = { id: caller.id, name: `Till at ${From}`, may: (permission) => caller.may(permission) };
      const tx = await call.transaction(store);
      const port = found(await tx.of(printPorts).get(Id));
      const raw = { language: Language, bytes: call.body ?? new Uint8Array() };
      const result = await receiveJob({ store, tx, now: clock() }, raw, port, {
        Address: From ?? 'This computer',
        isTrusted: !From,
      });
      call.subject = result.Job?.TicketIds.map((id) => `/tickets/${id}`).join('\n');
      return result;
    }),

    handle(GetPrintJobs, async ({ Size }) => {
      const newest = historyReader(store, printJobs, () => ({
        key: 'newest',
        newestFirst: true,
        matches: () => true,
        countIn: ({ tallies }) => tallies.reduce((sum, { count }) => sum + count, 0),
        where: () => [],
      }));
      const { records, total } = await newest.page(undefined, { offset: 0, limit: Size });
      return { PrintJobs: [...records], Total: total };
    }),

    handle(GetPrintJob, async ({ Id }) => {
      const { readAgain } = await import('./reading.ts');
      return readAgain(store, found(await store.of(printJobs).get(Id)));
    }),

    handle(GetPrintSenders, async () => ({
      PrintSenders: (await store.of(printSenders).allCached()).map(toSender),
    })),

    handle(CountHeldPrintJobs, async () => ({
      Count: (await store.of(printSenders).allCached()).flatMap(({ HeldJobIds }) => HeldJobIds).length,
    })),

    handle(AllowPrintSender, async ({ Id }, call) => {
      const { allowSender } = await import('./senders.ts');
      return toSender(await allowSender({ store, tx: await call.transaction(store), now: clock() }, Id));
    }),

    handle(DeletePrintSender, async ({ Id }, call) => {
      const tx = await call.transaction(store);
      for (const heldId of found(await tx.of(printSenders).get(Id)).HeldJobIds)
        await tx.of(heldPrintJobs).delete(heldId);
      await tx.of(printSenders).delete(Id);
    }),

    endpoint(
      `GET ${ticketImagePath('{Id}')}`,
      {
        access: access.read,
        summary: 'The picture that a till printed, as a PNG. ?part=1 gives the first of its ImageParts',
      },
      async (call, { Id }) =>
        sendPicture(call, store, found(await store.of(tickets).get(idIn(Id))).PrintJobId),
    ),

    endpoint(
      `GET ${printJobImagePath('{Id}')}`,
      { summary: 'The picture of a print job, as a PNG' },
      (call, { Id }) => sendPicture(call, store, idIn(Id)),
    ),

    endpoint(
      `POST ${eposPath}`,
      { access: access.public, summary: 'Take a print job in ePOS. That of a new address is held' },
      async (call) => (await import('./epos-request.ts')).answerEpos(call, { store, clock }, onRefusal),
    ),
  ];
  return printJobService;
}
