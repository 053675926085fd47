import { tableOf } from '../../../dish.ts';
import type { LineRecord, TicketRecord } from '../../../kitchen/records.ts';
import { isLineFor, isSameStation, isTicketFor, isUnrouted } from '../../../kitchen/rules/routing.ts';
import { isUnfinished, stationsOf } from '../../../kitchen/rules/tickets.ts';
import type { Paragraph, PrinterRecord } from '../records.ts';
import { changesBetween, linesToMake, partyChanges } from './changes.ts';
import type { Wording } from './wording.ts';

// What a chit says, whatever printer it goes to.

export interface ChitContext {
  /** Absent for expo. */
  readonly station: string | undefined;
  readonly now: number;
  readonly timeZone?: string;
  readonly words: Wording;
}

/** The paragraph, or none if it has no text. */
function say(Style: Paragraph['Style'], ...texts: (string | number | false | undefined)[]): Paragraph[] {
  const Texts = texts.filter(Boolean).map(String);
  return Texts.length > 0 ? [{ Style, Texts }] : [];
}

const rule: Paragraph = { Style: 'rule', Texts: [] };

export const reprintBanner = (words: Wording): Paragraph[] => [
  ...say('banner', words.reprint),
  ...say('plain', words.notTwice),
];

export const takeoverBanner = (words: Wording): Paragraph[] => [
  ...say('banner', words.screenDown),
  ...say('plain', words.wasOnScreen, words.notTwice),
];

/** For a printer that confirms nothing, where only a gap in the numbers shows that a chit was lost. */
export const sequenceFooter = (sequence: number, words: Wording): Paragraph[] => [
  rule,
  ...say('plain', `${words.sequence} ${sequence}`, words.mindGaps),
];

const clocks = new Map<string | undefined, Intl.DateTimeFormat>();

function timeOf(instant: number | Date, timeZone: string | undefined): string {
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone });
  clocks.set(timeZone, clock);
  return clock.format(instant);
}

function heading(
  ticket: TicketRecord,
  { station, timeZone, words }: ChitContext,
  at: number | Date,
): Paragraph[] {
  const { Number, IsTakeAway, Guest, Server, ServerId, Allergies = [], Notes } = ticket;
  const [table, server] = [tableOf(ticket), Server ?? ServerId];
  return [
    ...say(
      'title',
      `#${Number}${table ? ` ${words.table} ${table}` : ''}`,
      IsTakeAway && words.takeaway.toUpperCase(),
    ),
    ...say(
      'plain',
      `${station ?? words.expo}, ${timeOf(at, timeZone)}`,
      Guest && `${words.guest}: ${Guest}`,
      server && `${words.server}: ${server}`,
    ),
    ...say('warning', Allergies.length > 0 && `${words.allergy.toUpperCase()}: ${Allergies.join(', ')}`),
    ...say('dish', Notes && `${words.note}: ${Notes}`),
    rule,
  ];
}

const detailsOf = ({ Modifiers = [], Notes, Seat }: LineRecord, words: Wording): string[] => [
  ...Modifiers,
  ...(Notes ? [Notes] : []),
  ...(Seat ? [`${words.seat} ${Seat}`] : []),
];

const dish = (line: LineRecord, words: Wording, mark?: 'void' | 'add' | 'now' | 'done'): Paragraph[] => [
  ...say(
    mark === 'void' ? 'void' : 'dish',
    `${mark ? `${words[mark]} ` : ''}${line.Quantity} ${line.KitchenName ?? line.Name}`,
  ),
  ...say('detail', ...detailsOf(line, words)),
];

function byCourse(
  lines: readonly LineRecord[],
  words: Wording,
  print: (line: LineRecord) => Paragraph[],
): Paragraph[] {
  const courses = [...new Set(lines.map(({ Course = 0 }) => Course))].sort((a, b) => a - b);
  return courses.flatMap((course) => [
    ...say('plain', course && `-- ${words.course} ${course} --`),
    ...lines.filter(({ Course = 0 }) => Course === course).flatMap(print),
  ]);
}

/** A chit that a till printed and that could not be read goes out as it came. */
const asPrinted = ({ PrintedText = [], HasImage }: TicketRecord): Paragraph[] => [
  ...say('plain', ...PrintedText),
  ...(HasImage ? [{ Style: 'picture' as const, Texts: [] }] : []),
];

function footing(ticket: TicketRecord, { station, words }: ChitContext): Paragraph[] {
  if (station === undefined || ticket.State === 'Voided') return [];
  const others = stationsOf(ticket).filter((other) => !isSameStation(other, station));
  const isShared = linesToMake(ticket, station).some(isUnrouted);
  const notes = say(
    'plain',
    others.length > 0 && `${words.alsoAt}: ${others.join(', ')}`,
    isShared && words.toEveryStation,
  );
  return notes.length > 0 ? [rule, ...notes] : [];
}

function bannerOf(ticket: TicketRecord, words: Wording): Paragraph[] {
  if (ticket.State === 'Voided') return say('banner', words.void);
  if (ticket.IsHeld) return say('banner', words.hold);
  if (ticket.MovedFromId) return [...say('banner', words.moved), ...say('plain', words.notAgain)];
  return say(
    'banner',
    ticket.FiredAt ? words.fire : ticket.IsAddition && words.addition,
    ticket.RushedAt && words.rush,
  );
}

/** The station's part of a ticket as it now stands. */
export function wholeChit(ticket: TicketRecord, context: ChitContext): Paragraph[] {
  const { words } = context;
  const lines = ticket.Lines.filter((line) => isLineFor(line, context.station));
  const markOf = ({ IsRemoved, IsDone }: LineRecord): 'void' | 'done' | undefined =>
    IsRemoved || ticket.State === 'Voided' ? 'void' : IsDone ? 'done' : undefined;
  return [
    ...bannerOf(ticket, words),
    ...heading(ticket, context, ticket.ReceivedAt),
    ...(lines.length > 0
      ? byCourse(lines, words, (line) => dish(line, words, markOf(line)))
      : asPrinted(ticket)),
    ...footing(ticket, context),
  ];
}

function changeChit(ticket: TicketRecord, before: TicketRecord, context: ChitContext): Paragraph[] {
  const { words } = context;
  const lines = linesToMake(ticket, context.station);
  const { voided, changed, added } = changesBetween(before, ticket, context.station);
  const isWanted = before.Lines.length > 0 ? lines.length > 0 : ticket.State !== 'Voided';
  const party = isWanted ? partyChanges(before, ticket, words) : [];
  const isChange = changed.length + added.length + party.length > 0;
  if (!isChange && voided.length === 0) return [];

  const dishes = [
    ...voided.flatMap((line) => dish(line, words, 'void')),
    ...changed.flatMap(({ from, to }) => [
      ...dish(to, words, 'now'),
      ...say(
        'plain',
        `  ${words.was}: ${detailsOf(from, words).join(', ') || words.asOnMenu}`,
        from.Course !== to.Course &&
          `  ${words.course.toLowerCase()}: ${to.Course || words.none}, ${words.was} ${from.Course || words.none}`,
      ),
    ]),
    ...added.flatMap((line) => dish(line, words, 'add')),
  ];
  const unchanged = lines.map(({ Quantity, KitchenName, Name }) => `  ${Quantity} ${KitchenName ?? Name}`);
  return [
    ...say('banner', isChange ? words.change : words.void),
    ...heading(ticket, context, context.now),
    ...say('dish', ...party),
    ...(dishes.length > 0
      ? dishes
      : say('plain', lines.length > 0 && `${words.alreadyOrdered}:`, ...unchanged)),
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
  if (!before)
    return [...(ticket.IsReprint ? reprintBanner(context.words) : []), ...wholeChit(ticket, context)];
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
export function withinJobLimit(paragraphs: readonly Paragraph[], words: Wording): Paragraph[] {
  let length = 0;
  const kept = paragraphs.filter(
    (paragraph) => (length += JSON.stringify(paragraph).length + 1) < maxJsonLength,
  );
  return [...kept, ...say('warning', kept.length < paragraphs.length && words.tooLong)];
}
