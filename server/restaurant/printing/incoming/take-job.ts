import { issueTicket } from '../../kitchen/create-ticket.ts';
import { selectTicketsIn } from '../../kitchen/history.ts';
import type { LineRecord, TicketRecord } from '../../kitchen/records.ts';
import { strike, toLines } from '../../kitchen/rules/lines.ts';
import { cancel, isUnfinished } from '../../kitchen/rules/tickets.ts';
import { saveTicket, type TicketContext } from '../../kitchen/save-ticket.ts';
import { orderLimits } from '../../limits.ts';
import { type MenuIndex, menuOf } from '../../menu/menu-index.ts';
import { businessDayIn } from '../../preferences/records.ts';
import { isBlank, type Paper } from './decode/paper.ts';
import { partsOf } from './decode/pictures.ts';
import type { RawJob } from './decode/splitter.ts';
import { isAnyOrdered, strikesFor } from './earlier-tickets.ts';
import type { ChitLine } from './read/body.ts';
import type { Chit } from './read/chit.ts';
import { chitOf, paperOf, printedOf, productOf } from './reading.ts';
import { type PrintJobRecord, type PrintPortRecord, printJobs } from './records.ts';
import { storeData } from './stored-jobs.ts';

export interface Arrival {
  readonly raw: RawJob;
  readonly port?: PrintPortRecord;
  readonly sender: string;
  readonly receivedAt: Date;
}

type Draft = Parameters<typeof issueTicket>[1];

const nonEmpty = <T>(list: readonly T[]): T[] | undefined => (list.length > 0 ? [...list] : undefined);

/** A line's quantity is whole, so a part of a portion is one dish with a note. */
function linesOf(read: readonly ChitLine[], paper: Paper, menu: MenuIndex, station?: string): LineRecord[] {
  const dishes = read.map(({ quantity, name, modifiers, course, seat, heading }) => ({
    Name: name,
    Quantity: Number.isInteger(quantity) ? quantity : 1,
    Notes: [!Number.isInteger(quantity) && `× ${quantity}`, heading].filter(Boolean).join(', ') || undefined,
    Modifiers: nonEmpty(modifiers),
    Course: course || undefined,
    Seat: seat || undefined,
    product: productOf(menu, name, paper),
  }));
  // The till has chosen the station. It may print the same dish for another too, which the menu would send back here.
  return toLines(dishes).map((line) => (station ? { ...line, Station: station } : line));
}

const openTicketsOfPort = async ({ tx }: TicketContext, { PrintPortId }: Draft): Promise<TicketRecord[]> =>
  (await selectTicketsIn(tx, { open: true })).filter(
    (ticket) => ticket.PrintJobId !== undefined && ticket.PrintPortId === PrintPortId,
  );

/** Gives the tickets that it changed or made. */
async function applyVoids(
  context: TicketContext,
  draft: Draft,
  voids: readonly ChitLine[],
  linesFor: (read: readonly ChitLine[]) => LineRecord[],
): Promise<number[]> {
  const open = await openTicketsOfPort(context, draft);
  const changed = new Map<number, TicketRecord>();
  const unmatched = voids.filter((read) => {
    const tickets = open.map((ticket) => changed.get(ticket.Id) ?? ticket).filter(isUnfinished);
    const strikes = linesFor([read]).flatMap((voided) => strikesFor(voided, draft, tickets));
    for (const { ticket, line, quantity } of strikes)
      changed.set(ticket.Id, strike(changed.get(ticket.Id) ?? ticket, line.Id, quantity, context.now));
    return strikes.length === 0;
  });
  for (const [id, ticket] of changed)
    await saveTicket(
      context,
      ticket,
      open.find(({ Id }) => Id === id),
    );
  if (unmatched.length === 0) return [...changed.keys()];

  // A voided ticket stays on its stations' screens until a cook acknowledges it, and nobody can pull it.
  const card = await issueTicket(context, { ...draft, Lines: linesFor(unmatched) });
  await saveTicket(context, cancel(card, context.now), card);
  return [...changed.keys(), card.Id];
}

function outcomeOf({ doubt, lines }: Chit, isRepeat: boolean): PrintJobRecord['Outcome'] {
  if (isRepeat) return 'Reprint';
  return doubt ? 'AsPrinted' : lines.every(({ isVoid }) => isVoid) ? 'Void' : 'Read';
}

/** Stores a job together with all that it means for the kitchen. One that prints nothing leaves no trace. */
export async function takeJob(
  context: TicketContext,
  { raw, port, sender, receivedAt }: Arrival,
): Promise<PrintJobRecord | undefined> {
  const { tx, now } = context;
  const paper = paperOf(raw, port);
  if (isBlank(paper)) return undefined;
  const menu = await menuOf(context.store);
  const chit = chitOf(paper, menu);
  const Id = await tx.counters.next(printJobs.counter);
  const { PrintedText, PrintedRed } = printedOf(paper);
  const draft: Draft = {
    Lines: [],
    Table: chit.table?.slice(0, orderLimits.label),
    Server: chit.server?.slice(0, orderLimits.label),
    Guest: chit.guest?.slice(0, orderLimits.label),
    IsTakeAway: chit.isTakeaway,
    Notes: chit.notes.join('\n') || undefined,
    Allergies: nonEmpty(chit.allergies),
    TicketId: /^\d{1,9}$/.test(chit.check ?? '') ? Number(chit.check) : undefined,
    CheckNumber: chit.check,
    PrintedText,
    PrintedRed: nonEmpty(PrintedRed),
    HasImage: paper.picture ? true : undefined,
    ImageParts: paper.picture && partsOf(paper.picture).length,
    PrintJobId: Id,
    PrintPortId: port?.Id,
    Station: port?.Station,
  };

  const linesFor = (read: readonly ChitLine[]): LineRecord[] => linesOf(read, paper, menu, port?.Station);
  const voids = chit.lines.filter(({ isVoid }) => isVoid);
  const wanted = chit.lines.filter(({ isVoid }) => !isVoid);
  // Some tills print a held course twice: with the order, and again when it is fired. Others print it only then.
  const firesOrdered =
    chit.fire !== undefined && isAnyOrdered(linesFor(wanted), draft, await openTicketsOfPort(context, draft));
  const isRepeat = chit.isReprint || firesOrdered;

  const TicketIds: number[] = [];
  if (isRepeat || chit.doubt) {
    const flag = isRepeat ? { IsReprint: true } : { IsUnread: true };
    TicketIds.push((await issueTicket(context, { ...draft, ...flag, Notes: chit.fire })).Id);
  } else {
    // Voids go first, or one could strike the dish that replaces it.
    if (voids.length > 0) TicketIds.push(...(await applyVoids(context, draft, voids, linesFor)));
    if (wanted.length > 0)
      TicketIds.push((await issueTicket(context, { ...draft, Lines: linesFor(wanted) })).Id);
  }

  const Day = await businessDayIn(tx, now);
  const dishes = chit.lines
    .map(({ quantity, name, isVoid }) => `${isVoid ? '−' : ''}${quantity} ${name}`)
    .join(', ');
  const summary = chit.doubt ?? dishes;
  const job = {
    Id,
    Day,
    DataId: await storeData(tx, raw, Day),
    ReceivedAt: receivedAt,
    PortId: port?.Id,
    PortName: port?.Name ?? 'ePOS',
    Sender: sender,
    Outcome: outcomeOf(chit, isRepeat),
    Table: draft.Table,
    Summary: summary.length > 120 ? `${summary.slice(0, 120)}…` : summary,
    TicketIds,
  };
  await tx.of(printJobs).put(job);
  return job;
}
