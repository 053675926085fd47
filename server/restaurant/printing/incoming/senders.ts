import { found, HttpError } from '../../../host/errors.ts';
import type { TicketContext } from '../../kitchen/save-ticket.ts';
import { isBlank } from './decode/paper.ts';
import type { RawJob } from './decode/splitter.ts';
import { paperOf } from './reading.ts';
import {
  heldPrintJobs,
  type PrintJobRecord,
  type PrintPortRecord,
  type PrintSenderRecord,
  printPorts,
  printSenders,
} from './records.ts';
import { printLimits } from './rules.ts';
import { pack, unpack } from './stored-jobs.ts';
import { takeJob } from './take-job.ts';

export interface Sender {
  readonly Address: string;
  /** A browser lends its address to every site that it visits, so each site is allowed by itself. */
  readonly Site?: string;
  /** It is this computer, or it has a key. */
  readonly isTrusted: boolean;
}

const nameOf = ({ Address, Site }: Pick<Sender, 'Address' | 'Site'>): string =>
  Site ? `${Address} (${Site})` : Address;

function refuseBeyond(amount: number, most: number, what: string): void {
  if (amount > most)
    throw new HttpError(
      429,
      'TooManyHeldJobs',
      `The job was refused: at most ${most} ${what} until an admin allows or discards them.`,
    );
}

/** Makes tickets of the job if its sender may print, and otherwise holds it. */
export async function receiveJob(
  context: TicketContext,
  raw: RawJob,
  port: PrintPortRecord | undefined,
  sender: Sender,
): Promise<{ IsHeld: boolean; Job?: PrintJobRecord }> {
  const { tx } = context;
  const { Address, Site } = sender;
  const receivedAt = new Date(context.now);
  const senders = sender.isTrusted ? [] : await tx.of(printSenders).allCached();
  const known = senders.find((other) => other.Address === Address && other.Site === Site);
  if (sender.isTrusted || known?.IsAllowed)
    return { IsHeld: false, Job: await takeJob(context, { raw, port, sender: nameOf(sender), receivedAt }) };

  const paper = paperOf(raw, port);
  if (isBlank(paper)) return { IsHeld: false };
  const packed = pack(raw);
  const HeldBytes = (known?.HeldBytes ?? 0) + packed.Bytes.length;
  const waiting = senders.filter(({ IsAllowed }) => !IsAllowed).length + (known ? 0 : 1);
  refuseBeyond(waiting, printLimits.waitingSenders, 'new addresses have their jobs held');
  refuseBeyond((known?.HeldJobIds.length ?? 0) + 1, printLimits.heldJobs, 'jobs of one address are held');
  refuseBeyond(HeldBytes / 2 ** 20, printLimits.heldMebibytes, 'MiB of the jobs of one address are held');

  const { Id } = await tx.of(heldPrintJobs).add({ PortId: port?.Id, ReceivedAt: receivedAt, ...packed });
  if (known) await tx.of(printSenders).put({ ...known, HeldBytes, HeldJobIds: [...known.HeldJobIds, Id] });
  else {
    const Preview = paper.rows.slice(0, 12).map(({ text }) => text);
    await tx
      .of(printSenders)
      .add({ Address, Site, IsAllowed: false, HeldBytes, HeldJobIds: [Id], HeldSince: receivedAt, Preview });
  }
  return { IsHeld: true };
}

/** Its held jobs go to the kitchen in the order in which they came. */
export async function allowSender(context: TicketContext, id: number): Promise<PrintSenderRecord> {
  const { tx } = context;
  const sender = found(await tx.of(printSenders).get(id));
  for (const heldId of sender.HeldJobIds) {
    const held = await tx.of(heldPrintJobs).get(heldId);
    if (!held) continue;
    const port = held.PortId === undefined ? undefined : await tx.of(printPorts).get(held.PortId);
    await takeJob(context, { raw: unpack(held), port, sender: nameOf(sender), receivedAt: held.ReceivedAt });
    await tx.of(heldPrintJobs).delete(heldId);
  }
  const allowed = {
    ...sender,
    IsAllowed: true,
    HeldJobIds: [],
    HeldBytes: 0,
    HeldSince: undefined,
    Preview: [],
  };
  await tx.of(printSenders).put(allowed);
  return allowed;
}
