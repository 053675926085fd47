import { checkSize, LimitCheck } from '../check-limits.ts';
import { tableNumberIn } from '../dish.ts';
import { businessDayIn } from '../preferences/records.ts';
import { updatedParty, updatedWishes } from '../updates.ts';
import type { SentTicket } from './contracts/queue.ts';
import { nextNumber } from './numbers.ts';
import { type TicketRecord, tickets } from './records.ts';
import { byHeldCourse, type NamedDish, toLines } from './rules/lines.ts';
import { menuIn, saveTicket, type TicketContext } from './save-ticket.ts';

/** What a new ticket says. It is Queued from now, under the next number, unless the draft says otherwise. */
export type TicketDraft = Pick<TicketRecord, 'Lines'> &
  Partial<Omit<TicketRecord, 'Id' | 'Version' | 'BusinessDay'>>;

/** Gives it an id and a number, and leaves the saving to the caller. */
export async function newTicket(context: TicketContext, draft: TicketDraft): Promise<TicketRecord> {
  const { tx, now } = context;
  const day = await businessDayIn(tx, now);
  const number = draft.Number ?? (await nextNumber(context, day));
  // An object that starts with a spread and then gains fields is many times slower for V8 to build.
  return Object.assign({}, draft, {
    Id: await tx.counters.next(tickets.counter),
    Version: 1,
    BusinessDay: day,
    Number: number,
    State: draft.State ?? 'Queued',
    TableNumber: draft.TableNumber || (tableNumberIn(draft.Table) ?? 0),
    ServerId: draft.ServerId ?? 0,
    IsTakeAway: draft.IsTakeAway ?? false,
    TicketId: draft.TicketId || number,
    IsAddition: draft.IsAddition ?? false,
    IsBare: draft.IsBare ?? false,
    ReadyStations: draft.ReadyStations ?? [],
    Timestamp: draft.Timestamp ?? new Date(now),
    ReceivedAt: draft.ReceivedAt ?? new Date(now),
  });
}

export async function issueTicket(context: TicketContext, draft: TicketDraft): Promise<TicketRecord> {
  const ticket = await newTicket(context, draft);
  await saveTicket(context, ticket);
  return ticket;
}

/** Behind every ticket that there is, and before the next. */
export const endOfQueue = async ({ tx }: TicketContext): Promise<number> =>
  (await tx.counters.last(tickets.counter)) + 1;

/** Puts a till's ticket on the board. Each course that it holds gets a further ticket. `prefix` is its path in errors. */
export async function queueTicket(
  context: TicketContext,
  sent: SentTicket,
  prefix = '',
): Promise<TicketRecord> {
  const field = sent.Lines && !sent.Orders?.length ? 'Lines' : 'Orders';
  const lines: NonNullable<SentTicket['Lines']> = sent[field] ?? [];
  new LimitCheck()
    .party(sent, prefix)
    .dishes(lines, prefix + field)
    .enforce();

  const menu = await menuIn(context);
  const dishes = lines
    .filter(({ IsRemoved }) => !IsRemoved)
    .map(
      (line): NamedDish => ({
        Name: line.Name,
        Quantity: line.Quantity,
        ...updatedWishes(line),
        Notes: line.Notes,
        product: menu.named(line.Name),
      }),
    );
  const party = updatedParty(sent);
  checkSize({ Items: dishes, ...party }, prefix + field);

  const { TicketId, ServerId, IsTakeAway, Timestamp } = sent;
  const draftOf = (course: readonly NamedDish[]): TicketDraft => ({
    TicketId,
    ServerId,
    IsTakeAway,
    Timestamp,
    Lines: toLines(course),
    IsHeld: course[0]?.IsHeld,
    IsBare: sent[field] === undefined,
    ...party,
  });
  const courses = [dishes.filter(({ IsHeld }) => !IsHeld), ...byHeldCourse(dishes, (dish) => dish)];
  const [first = [], ...later] = courses.filter((course) => course.length > 0);
  const ticket = await issueTicket(context, draftOf(first));
  for (const course of later)
    await issueTicket(context, { ...draftOf(course), Number: ticket.Number, OriginalId: ticket.Id });
  return ticket;
}
