import { nameKey } from '../../text.ts';
import type { LineRecord, TicketRecord } from '../records.ts';

// Which station sees a line or a ticket, and in what order.

// A board compares the same few names once for every line in the kitchen.
const stationKeys = new Map<string, string>();

function stationKey(name: string): string {
  if (stationKeys.size > 256) stationKeys.clear();
  let key = stationKeys.get(name);
  if (key === undefined) stationKeys.set(name, (key = nameKey(name)));
  return key;
}

export const isSameStation = (a: string, b: string): boolean => a === b || stationKey(a) === stationKey(b);

/** A till named a dish that the menu lacks, so every station sees it. */
export const isUnmatched = ({ ProductId }: LineRecord): boolean => ProductId === undefined;

export const isLineFor = (line: LineRecord, station: string): boolean =>
  isUnmatched(line) || (line.Station !== undefined && isSameStation(line.Station, station));

/** A ticket without lines belongs to no station, so all of them see it rather than none. */
export const isForEveryStation = ({ Lines }: TicketRecord): boolean =>
  Lines.length === 0 || Lines.some(isUnmatched);

export const isTicketFor = (ticket: TicketRecord, station: string): boolean =>
  isForEveryStation(ticket) || ticket.Lines.some((line) => isLineFor(line, station));

/** The latest rush first, then by arrival. */
export const queueOrder = (a: TicketRecord, b: TicketRecord): number =>
  (b.RushedAt?.getTime() ?? 0) - (a.RushedAt?.getTime() ?? 0) || a.Id - b.Id;
