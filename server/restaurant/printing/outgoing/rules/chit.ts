import { tableOf } from '../../../dish.ts';
import type { LineRecord, TicketRecord } from '../../../kitchen/records.ts';
import { isLineFor, isSameStation, isTicketFor, isUnrouted } from '../../../kitchen/rules/routing.ts';
import { isUnfinished, stationsOf } from '../../../kitchen/rules/tickets.ts';
import type { Paragraph, PrinterRecord } from '../records.ts';
import { changesBetween, linesToMake, partyChanges } from './changes.ts';

// What a chit says, whatever printer it goes to.

export interface ChitContext {
  /** Absent for expo. */
  readonly station: string | undefined;
  readonly now: number;
  readonly timeZone?: string;
}

/** The paragraph, or none if it has no text. */
function say(Style: Paragraph['Style'], ...texts: (string | number | false | undefined)[]): Paragraph[] {
  const Texts = texts.filter(Boolean).map(String);
  return Texts.length > 0 ? [{ Style, Texts }] : [];
}

const rule: Paragraph = { Style: 'rule', Texts: [] };

export const reprintBanner: readonly Paragraph[] = [
  ...say('banner', 'REPRINT'),
  ...say('plain', 'Check that it is not made twice.'),
];

export const takeoverBanner: readonly Paragraph[] = [
  ...say('banner', 'SCREEN DOWN'),
  ...say('plain', 'This was on the screen.', 'Check that it is not made twice.'),
];

const clocks = new Map<string | undefined, Intl.DateTimeFormat>();

function timeOf(instant: number | Date, timeZone: string | undefined): string {
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone });
  clocks.set(timeZone, clock);
  return clock.format(instant);
}

function heading(ticket: TicketRecord, { station, timeZone }: ChitContext, at: number | Date): Paragraph[] {
  const { Number, IsTakeAway, Guest, Server, ServerId, Allergies = [], Notes } = ticket;
  const [table, server] = [tableOf(ticket), Server ?? ServerId];
  return [
    ...say('title', `#${Number}${table ? ` Table ${table}` : ''}`, IsTakeAway && 'TAKEAWAY'),
    ...say(
      'plain',
      `${station ?? 'Expo'}, ${timeOf(at, timeZone)}`,
      Guest && `Guest: ${Guest}`,
      server && `Server: ${server}`,
    ),
    ...say('warning', Allergies.length > 0 && `ALLERGY: ${Allergies.join(', ')}`),
    ...say('dish', Notes && `Note: ${Notes}`),
    rule,
  ];
}

const detailsOf = ({ Modifiers = [], Notes, Seat }: LineRecord): string[] => [
  ...Modifiers,
  ...(Notes ? [Notes] : []),
  ...(Seat ? [`Seat ${Seat}`] : []),
];

const dish = (line: LineRecord, mark?: 'VOID' | 'ADD' | 'NOW' | 'DONE'): Paragraph[] => [
  ...say(
    mark === 'VOID' ? 'void' : 'dish',
    `${mark ? `${mark} ` : ''}${line.Quantity} ${line.KitchenName ?? line.Name}`,
  ),
  ...say('detail', ...detailsOf(line)),
];

function byCourse(lines: readonly LineRecord[], print: (line: LineRecord) => Paragraph[]): Paragraph[] {
  const courses = [...new Set(lines.map(({ Course = 0 }) => Course))].sort((a, b) => a - b);
  return courses.flatMap((course) => [
    ...say('plain', course && `-- Course ${course} --`),
    ...lines.filter(({ Course = 0 }) => Course === course).flatMap(print),
  ]);
}

/** A chit that a till printed and that could not be read goes out as it came. */
const asPrinted = ({ PrintedText = [], HasImage }: TicketRecord): Paragraph[] => [
  ...say('plain', ...PrintedText),
  ...(HasImage ? [{ Style: 'picture' as const, Texts: [] }] : []),
];

function footing(ticket: TicketRecord, { station }: ChitContext): Paragraph[] {
  if (station === undefined || ticket.State === 'Voided') return [];
  const others = stationsOf(ticket).filter((other) => !isSameStation(other, station));
  const isShared = linesToMake(ticket, station).some(isUnrouted);
  const notes = say(
    'plain',
    others.length > 0 && `Also at: ${others.join(', ')}`,
    isShared && 'Dishes that are not on the menu go to every station.',
  );
  return notes.length > 0 ? [rule, ...notes] : [];
}

function bannerOf(ticket: TicketRecord): Paragraph[] {
  if (ticket.State === 'Voided') return say('banner', 'VOID');
  if (ticket.IsHeld) return say('banner', 'HOLD');
  if (ticket.MovedFromId) return [...say('banner', 'MOVED'), ...say('plain', 'Do not make it again.')];
  return say('banner', ticket.FiredAt ? 'FIRE' : ticket.IsAddition && 'ADDITION', ticket.RushedAt && 'RUSH');
}

/** The station's part of a ticket as it now stands. */
export function wholeChit(ticket: TicketRecord, context: ChitContext): Paragraph[] {
  const lines = ticket.Lines.filter((line) => isLineFor(line, context.station));
  const markOf = ({ IsRemoved, IsDone }: LineRecord): 'VOID' | 'DONE' | undefined =>
    IsRemoved || ticket.State === 'Voided' ? 'VOID' : IsDone ? 'DONE' : undefined;
  return [
    ...bannerOf(ticket),
    ...heading(ticket, context, ticket.ReceivedAt),
    ...(lines.length > 0 ? byCourse(lines, (line) => dish(line, markOf(line))) : asPrinted(ticket)),
    ...footing(ticket, context),
  ];
}

function changeChit(ticket: TicketRecord, before: TicketRecord, context: ChitContext): Paragraph[] {
  const lines = linesToMake(ticket, context.station);
  const { voided, changed, added } = changesBetween(before, ticket, context.station);
  const isWanted = before.Lines.length > 0 ? lines.length > 0 : ticket.State !== 'Voided';
  const party = isWanted ? partyChanges(before, ticket) : [];
  const isChange = changed.length + added.length + party.length > 0;
  if (!isChange && voided.length === 0) return [];

  const dishes = [
    ...voided.flatMap((line) => dish(line, 'VOID')),
    ...changed.flatMap(({ from, to }) => [
      ...dish(to, 'NOW'),
      ...say(
        'plain',
        `  was: ${detailsOf(from).join(', ') || 'as on the menu'}`,
        from.Course !== to.Course && `  course: ${to.Course || 'none'}, was ${from.Course || 'none'}`,
      ),
    ]),
    ...added.flatMap((line) => dish(line, 'ADD')),
  ];
  const unchanged = lines.map(({ Quantity, KitchenName, Name }) => `  ${Quantity} ${KitchenName ?? Name}`);
  return [
    ...say('banner', isChange ? 'CHANGE' : 'VOID'),
    ...heading(ticket, context, context.now),
    ...say('dish', ...party),
    ...(dishes.length > 0 ? dishes : say('plain', lines.length > 0 && 'Already ordered:', ...unchanged)),
  ];
}

/** What a station must be told of a new or changed ticket. It is empty if that is nothing, as after a bump. */
export function chitFor(
  ticket: TicketRecord,
  before: TicketRecord | undefined,
  context: ChitContext,
): Paragraph[] {
  if (!isTicketFor(ticket, context.station)) return [];
  if (ticket.IsHeld) return before && !before.IsHeld ? wholeChit(ticket, context) : [];
  if (!before && ticket.MovedFromId && !isUnfinished(ticket)) return [];
  if (!before) return [...(ticket.IsReprint ? reprintBanner : []), ...wholeChit(ticket, context)];
  if (before.IsHeld) {
    // The kitchen has had no paper for it, so it need not hear of what was struck meanwhile.
    const fired = { ...ticket, Lines: linesToMake(ticket, undefined) };
    return linesToMake(fired, context.station).length > 0 ? wholeChit(fired, context) : [];
  }
  const isVoidedWithoutLines = before.Lines.length === 0 && ticket.State === 'Voided';
  if (isVoidedWithoutLines) return before.State === 'Voided' ? [] : wholeChit(ticket, context);
  return changeChit(ticket, before, context);
}

const samples: Record<PrinterRecord['Encoding'], string> = {
  multilingual: 'Crème, Żurek, Şiş, Борщ, Γύρος',
  gb18030: '宫保鸡丁',
  big5: '宮保雞丁',
  shiftjis: '天ぷらうどん',
  ksc5601: '김치찌개',
  tis620: 'ผัดไทย',
};

export const testPage = ({ Name, Address, Encoding }: PrinterRecord, context: ChitContext): Paragraph[] => [
  ...say('banner', 'TEST PAGE'),
  ...say('title', Name),
  ...say('plain', `${context.station ?? 'Expo'}, ${timeOf(context.now, context.timeZone)}`, Address),
  rule,
  ...say('plain', 'The dashes should fill one row.', 'These letters should be legible:', samples[Encoding]),
  ...say('warning', 'Allergies and voids look like this.'),
];

/** A little under what the payload of a job may have. */
const maxJsonLength = 900_000;

/** Only a ticket from before there were limits can be too long. Its order must be saved all the same. */
export function withinJobLimit(paragraphs: readonly Paragraph[]): Paragraph[] {
  let length = 0;
  const kept = paragraphs.filter(
    (paragraph) => (length += JSON.stringify(paragraph).length + 1) < maxJsonLength,
  );
  return [
    ...kept,
    ...say('warning', kept.length < paragraphs.length && 'TOO LONG: see the screen for the rest.'),
  ];
}
