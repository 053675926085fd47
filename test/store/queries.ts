import { fold, nameKey, numberIn } from '../../server/restaurant/text.ts';

// What each query means, written apart from the indexes and the SQL that answer it.

const mentions = (text, search) => text !== undefined && fold(text).includes(fold(search));

const isNumbered = ({ id, number, tableNumber }, search) =>
  numberIn(search) !== undefined && [id, number, tableNumber].includes(numberIn(search));

const isFor = (line, station) =>
  line.station === undefined ? line.productId === undefined : nameKey(line.station) === nameKey(station);

/** A ticket that has left the board is back in the place of its id. */
const placeOf = ({ id, queuePosition = id, closedAt }) => (closedAt === undefined ? queuePosition : id);

export const queueOrder = (a, b) =>
  (b.rushedAt ?? 0) - (a.rushedAt ?? 0) || placeOf(a) - placeOf(b) || a.id - b.id;

export const matchesOrder = (order, { day, search, searchProductIds }) =>
  (day === undefined || order.day === day) &&
  (search === undefined ||
    isNumbered(order, search) ||
    order.items.some((item) => mentions(item.notes, search) || searchProductIds?.includes(item.productId)));

export const matchesTicket = (ticket, { states, open, station, orderId, day, search }) =>
  (states === undefined || states.includes(ticket.state)) &&
  (open === undefined || open === (ticket.closedAt === undefined)) &&
  (orderId === undefined || ticket.orderId === orderId) &&
  (day === undefined || ticket.day === day) &&
  (station === undefined || ticket.lines.length === 0 || ticket.lines.some((line) => isFor(line, station))) &&
  (search === undefined ||
    isNumbered(ticket, search) ||
    ticket.lines.some((line) => mentions(line.name, search) || mentions(line.notes, search)));
