import { formatNamed } from '../../client/formats.ts';
import { toJson } from '../../formats/json.ts';
import { GetAllTicketsInQueueRequest, type Ticket } from '../../restaurant/kitchen/contracts/queue.ts';
import type { Type } from '../../schema/type.ts';
import { plain, plainJson } from '../terminal.ts';

const pad = (number: number): string => String(number).padStart(2, '0');

export const timeOf = (date: Date): string =>
  [date.getHours(), date.getMinutes(), date.getSeconds()].map(pad).join(':');

const dayOf = (date: Date): string =>
  [date.getFullYear(), date.getMonth() + 1, date.getDate()].map(pad).join('-');

const placed = (date: Date): string =>
  dayOf(date) === dayOf(new Date()) ? timeOf(date) : `${dayOf(date)} ${timeOf(date)}`;

function rowsOf({ TicketId, TableNumber, ServerId, Timestamp, Orders = [] }: Ticket): string[][] {
  const head = [
    String(TicketId),
    String(TableNumber || '-'),
    String(ServerId || '-'),
    Timestamp ? placed(Timestamp) : '-',
  ];
  const lines = Orders.map(({ Quantity, Name, Notes }) => [
    String(Quantity),
    plain(Notes ? `${Name} (${Notes})` : Name),
  ]);
  const [first = ['-', '-'], ...rest] = lines;
  return [[...head, ...first], ...rest.map((line) => [...head.map(() => ''), ...line])];
}

/** The dish comes last, so that the width of its characters cannot upset a column. */
export function table(tickets: readonly Ticket[]): string {
  if (tickets.length === 0) return 'No tickets are waiting.';
  const heading = ['TICKET', 'TABLE', 'SERVER', 'PLACED', 'QTY', 'DISH'];
  const rows = [heading, ...tickets.flatMap(rowsOf)];
  const widths = heading
    .slice(0, -1)
    .map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const lines = rows.map((row) => row.map((cell, at) => cell.padStart(widths[at] ?? 0)).join('  '));
  return `${lines.join('\n')}\n\n${tickets.length} ${tickets.length === 1 ? 'ticket is' : 'tickets are'} waiting.`;
}

export const isDocument = (format: string): boolean => ['json', 'jsv', 'xml', 'csv'].includes(format);

/** One line, or for CSV one row a ticket. Only JSON keeps control characters, since it can escape them. */
export async function document(tickets: readonly Ticket[], format: string): Promise<string> {
  const type = GetAllTicketsInQueueRequest.response as Type;
  if (format === 'json') return plainJson(toJson(tickets, type));
  const disarmed = tickets.map((ticket) => ({
    ...ticket,
    Orders: ticket.Orders?.map((line) => ({
      ...line,
      Name: plain(line.Name),
      Notes: line.Notes && plain(line.Notes),
    })),
  }));
  const codec = await formatNamed(format).codec();
  // As for a download, no cell can become a formula. Trimming drops the byte order mark, which trips scripts.
  return [...codec.encode(disarmed, type, { download: true })].join('').trim();
}
