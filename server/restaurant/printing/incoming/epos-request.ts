import { readBody } from '../../../host/body.ts';
import type { Call } from '../../../host/call.ts';
import { HttpError } from '../../../host/errors.ts';
import { isFromAnotherSite, mayBeRebound, peerOf } from '../../../host/provenance.ts';
import { transact } from '../../../store/store.ts';
import { access } from '../../access.ts';
import type { Dependencies } from '../../dependencies.ts';
import { nameKey } from '../../text.ts';
import { eposResponse, eposToEscpos } from './decode/epos.ts';
import { JobSplitter } from './decode/splitter.ts';
import { type PrintPortRecord, printPorts } from './records.ts';
import { printLimits } from './rules.ts';
import { receiveJob, type Sender } from './senders.ts';

function senderOf({ ctx, caller, isLocal }: Call): Sender {
  const { req } = ctx;
  const isPage = isFromAnotherSite(req) || mayBeRebound(req);
  const Site = isPage ? (req.headers.origin ?? 'an unknown site').slice(0, 200) : undefined;
  return { Address: peerOf(req), Site, isTrusted: isLocal || (caller?.may(access.order) ?? false) };
}

/** A till that cannot be told another device id sends `local_printer`, which stands for the first port. */
function portFor(device: string, ports: readonly PrintPortRecord[]): PrintPortRecord | undefined {
  const named = ports.find(({ Name, Port }) => String(Port) === device || nameKey(Name) === nameKey(device));
  return named ?? ports.find(({ Station }) => !Station) ?? ports[0];
}

async function print(call: Call, { store, clock }: Dependencies): Promise<void> {
  const { ctx } = call;
  const sender = senderOf(call);
  const port = portFor(ctx.URL.searchParams.get('devid') ?? '', await store.of(printPorts).allCached());
  if (!port && !sender.isTrusted) throw new HttpError(404, 'DeviceNotFound', 'The host has no print port.');
  call.body = await readBody(ctx.req, printLimits.jobBytes);

  const splitter = new JobSplitter();
  const steps = [...splitter.push(eposToEscpos(call.body)), ...splitter.end()];
  const jobs = steps.flatMap((step) => ('job' in step ? step.job : []));
  if (jobs.length > printLimits.eposJobs)
    throw new HttpError(413, 'PrintJobTooLarge', `The request has more than ${printLimits.eposJobs} cuts.`);
  await transact(store, async (tx) => {
    for (const job of jobs) await receiveJob({ store, tx, now: clock() }, job, port, sender);
  });
}

/** Answers as an Epson does, which is with 200 even when it has not printed. */
export async function answerEpos(
  call: Call,
  dependencies: Dependencies,
  onRefusal: (reason: string) => void,
): Promise<void> {
  let code = '';
  try {
    await print(call, dependencies);
  } catch (thrown) {
    const { status, message } = (call.error = HttpError.from(thrown));
    code = status === 400 ? 'SchemaError' : status === 404 ? 'DeviceNotFound' : 'PrintSystemError';
    if (code === 'PrintSystemError') onRefusal(message);
  }
  call.ctx.type = 'text/xml; charset=utf-8';
  call.ctx.body = eposResponse(code);
}
