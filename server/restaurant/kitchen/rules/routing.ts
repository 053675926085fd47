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

/** A till named a dish that the menu lacks. */
export const isUnmatched = ({ ProductId }: LineRecord): boolean => ProductId === undefined;

/** What a screen shows: one station, several, or the whole kitchen (expo) when it names none. */
export type Screen = string | readonly string[] | undefined;

export const stationsOn = (screen: Screen): readonly string[] =>
  typeof screen === 'string' ? (screen ? [screen] : []) : (screen ?? []);

export const isExpo = (screen: Screen): boolean => !screen?.length;

/** Nobody knows who makes it, so every station sees it. */
export const isUnrouted = (line: LineRecord): boolean => isUnmatched(line) && line.Station === undefined;

function shows(screen: Screen, station: string): boolean {
  if (typeof screen === 'string') return isSameStation(screen, station);
  return screen?.some((shown) => isSameStation(shown, station)) ?? false;
}

export const isLineFor = (line: LineRecord, screen: Screen): boolean =>
  isExpo(screen) || (line.Station === undefined ? isUnmatched(line) : shows(screen, line.Station));

/** A ticket without lines or a station belongs to none, so all of them see it. */
export const isForEveryStation = ({ Lines, Station }: TicketRecord): boolean =>
  Lines.length === 0 ? Station === undefined : Lines.some(isUnrouted);

export function isTicketFor({ Lines, Station }: TicketRecord, screen: Screen): boolean {
  if (Lines.length > 0) return Lines.some((line) => isLineFor(line, screen));
  return Station === undefined || isExpo(screen) || shows(screen, Station);
}

export const queuePositionOf = ({ QueuePosition, Id }: TicketRecord): number => QueuePosition ?? Id;

/** The latest rush first, then by arrival or firing. */
export const queueOrder = (a: TicketRecord, b: TicketRecord): number =>
  (b.RushedAt?.getTime() ?? 0) - (a.RushedAt?.getTime() ?? 0) ||
  queuePositionOf(a) - queuePositionOf(b) ||
  a.Id - b.Id;
