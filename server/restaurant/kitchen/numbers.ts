import { dto, id, int, list, text } from '../../schema/field.ts';
import { collection } from '../../store/collection.ts';
import { businessDayIn } from '../preferences/records.ts';
import { openTicketsIn, type StoredTicket } from './history.ts';
import { numberCounterOf, type TicketRecord } from './records.ts';
import type { TicketContext } from './save-ticket.ts';

// Numbers count from 1 in each business day, and pass over those that an open ticket of another day still has.

/** There is one record. It spares each new order a search of the open tickets. */
const numbering = collection(
  'numbering',
  dto('Numbering', {
    Id: id().default(0),
    BusinessDay: text().about('On which a number was last given'),
    Taken: list(int()).about("What the day's counter must pass over"),
  }),
  { silent: true, recoverFromBackup: false },
);

const longestMealMs = 6 * 60 * 60_000;

const isRecent = (receivedAt: number, now: number): boolean => now - receivedAt < longestMealMs;

type Holder = Pick<StoredTicket, 'isPulled' | 'state' | 'receivedAt'>;

/** A client that only pulls never says that it is done, and its numbers must start again each day too. */
const isGivenUp = ({ isPulled, state, receivedAt }: Holder, now: number): boolean =>
  isPulled === true && state === 'Cooking' && !isRecent(receivedAt, now);

export const holdsNumber = ({ ClosedAt, IsPulled, State, ReceivedAt }: TicketRecord, now: number): boolean =>
  ClosedAt === undefined &&
  !isGivenUp({ isPulled: IsPulled, state: State, receivedAt: ReceivedAt.getTime() }, now);

const numberHolders = async (
  { tx, now }: TicketContext,
  matches: (ticket: StoredTicket) => boolean,
): Promise<StoredTicket[]> =>
  (await openTicketsIn(tx)).filter((ticket) => matches(ticket) && !isGivenUp(ticket, now));

const numbersHeldFrom = async (context: TicketContext, least: number): Promise<number[]> =>
  (await numberHolders(context, ({ number }) => number >= least)).map(({ number }) => number);

export async function nextNumber(context: TicketContext, day: string): Promise<number> {
  const { tx } = context;
  const stored = await tx.of(numbering).get(0);
  const isSameDay = stored?.BusinessDay === day;
  const counted = await tx.counters.next(numberCounterOf(day));
  const taken = new Set(isSameDay ? stored.Taken : await numbersHeldFrom(context, counted));

  let number = counted;
  while (taken.has(number)) number++;
  if (isSameDay && number === counted) return number;
  await tx.counters.raise(numberCounterOf(day), number);
  await tx
    .of(numbering)
    .put({ Id: 0, BusinessDay: day, Taken: [...taken].filter((other) => other > number) });
  return number;
}

/**
 * The number for a party that comes back to the board after its `last` ticket left. Guests who sit through the start
 * of a business day keep theirs, unless it is somebody else's by now.
 */
export async function numberOnReturn(context: TicketContext, last: TicketRecord): Promise<number> {
  const { tx, now } = context;
  const day = await businessDayIn(tx, now);
  const isOwn = ({ id, orderId, originalId = Number(id) }: StoredTicket): boolean =>
    last.OrderId === undefined ? originalId === (last.OriginalId ?? last.Id) : orderId === last.OrderId;
  const isSameVisit = last.BusinessDay === day || isRecent(last.ReceivedAt.getTime(), now);
  const isRival = (other: StoredTicket): boolean => other.number === last.Number && !isOwn(other);
  if (!isSameVisit || (await numberHolders(context, isRival)).length > 0) return nextNumber(context, day);

  const stored = await tx.of(numbering).get(0);
  if (stored && last.Number > (await tx.counters.last(numberCounterOf(stored.BusinessDay))))
    await tx.of(numbering).put({ ...stored, Taken: [...stored.Taken, last.Number] });
  return last.Number;
}
