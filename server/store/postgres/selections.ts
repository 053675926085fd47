import { sql } from 'kysely';
import { fold, numberIn, type OrderQuery, type TicketQuery } from '../../restaurant/queries.ts';
import type { Condition, Selection } from './reads.ts';

// `matchesOrder` and `matchesTicket`, in SQL.

const anyLine = (condition: Condition): Condition =>
  sql`exists (select from ticket_lines p where p.ticket_id = t.id and (${condition}))`;

const anyItem = (condition: Condition): Condition =>
  sql`exists (select from order_items p where p.order_id = t.id and (${condition}))`;

/** Unlike `like`, `strpos` gives no character a meaning. */
const mentions = (column: string, search: string): Condition =>
  sql`strpos(${sql.ref(column)}, ${fold(search)}) > 0`;

function isNumbered(search: string): Condition {
  const number = numberIn(search);
  return number === undefined ? sql`false` : sql`${number} in (t.id, t.number, t.table_number)`;
}

export function orderSelection({ day, search, searchProductIds = [], sort }: OrderQuery): Selection {
  const where: Condition[] = [];
  if (day !== undefined) where.push(sql`t.day = ${day}`);
  if (search !== undefined) {
    const inItems = anyItem(
      sql`${mentions('p.folded_notes', search)} or p.product_id = any(${searchProductIds})`,
    );
    where.push(sql`(${isNumbered(search)} or ${inItems})`);
  }
  return { where, sort };
}

export function ticketSelection({
  states,
  open,
  station,
  orderId,
  day,
  search,
  sort,
}: TicketQuery): Selection {
  const where: Condition[] = [];
  if (states !== undefined) where.push(sql`t.state = any(${states})`);
  if (open !== undefined) where.push(open ? sql`t.closed_at is null` : sql`t.closed_at is not null`);
  if (orderId !== undefined) where.push(sql`t.order_id = ${orderId}`);
  if (day !== undefined) where.push(sql`t.day = ${day}`);
  if (station !== undefined) {
    const forStation = anyLine(sql`p.product_id is null or p.folded_station = ${fold(station)}`);
    where.push(sql`(${forStation} or not ${anyLine(sql`true`)})`);
  }
  if (search !== undefined) {
    const inLines = anyLine(
      sql`${mentions('p.folded_name', search)} or ${mentions('p.folded_notes', search)}`,
    );
    where.push(sql`(${isNumbered(search)} or ${inLines})`);
  }
  return { where, sort };
}
