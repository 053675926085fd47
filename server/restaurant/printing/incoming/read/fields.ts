import { anyOf, hasWords, pattern, plain, tidy, undecorated } from './patterns.ts';

/** What a row says about the whole chit. */
export interface Fields {
  table?: string;
  server?: string;
  guest?: string;
  check?: string;
  /** How many dishes the chit says that it has. */
  count?: string;
  /** A date or a time. */
  hasMoment?: boolean;
  isTakeaway?: boolean;
  isReprint?: boolean;
  isVoid?: boolean;
  isAdded?: boolean;
  /** The part of the row that was not understood, or that a cook should see anyway. */
  rest: string;
}

const month = anyOf('calendar');
const moments = [
  /(?<![\d.,])\d{1,4}([./-])\d{1,2}\1\d{1,4}(?!\d)t?/gu,
  /(?:\d{2,4}\s*[年년]\s*)?\d{1,2}\s*[月월]\s*\d{1,2}\s*[日일]/gu,
  pattern('g')`(?<![\w#])(?:\d{1,2}/\d{1,2} )?\d{1,2}(?::\d\d){1,2}(?: ?[ap]\.?m?\.?(?![a-z]))?`,
  /(?<![\w#])\d{1,2}(?:h\d\d|[.]\d\d ?(?:uhr|[ap]m)|[時时]\d{1,2}分)(?!\w)/gu,
  pattern(
    'g',
  )`(?<![\w#])\d{1,2}(?:st|nd|rd|th|\.)?[ -]?(?:de )?${month}\.?(?:,?[ -]?(?:de )?\d{4}|-\d\d)?(?= *$|  |,)`,
  pattern('g')`(?<![\w#])\d{1,2}${month}'?\d\d(?:\d\d)?(?!\w)`,
  pattern('g')`${month}\.? ?\d{1,2}(?:st|nd|rd|th)?(?:,? ?\d{4}|'\d\d)?(?!\w)`,
];
/** Stands in for what has been read, so that indexes stay and no value reaches across it. */
const blank = (text: string): string => ' '.repeat(text.length);

/** Japanese tills print １２ for table 12. */
const narrow = (text: string): string => text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));

const numbered = String.raw`(?:[ .-]{0,2}${anyOf('number')})?`;
const label = anyOf('table', 'server', 'guest', 'check', 'covers', 'takeaway');
/** A word about the whole chit that follows a value, as in "Table 5 (REPRINT)". */
const trailingFlag = String.raw`[ ,(\[【-]*${anyOf('reprint')}|(?<=\d)[ ,(\[【-]*${anyOf('void', 'takeaway', 'added', 'fire')}(?=[^\p{L}\d]*(?:$|  ))`;
/** Up to a gap, a bar, such a word or the next label. */
const phrase = String.raw`[\p{L}\p{N}].*?(?= *$|  |${trailingFlag}| *[|*=]| [/-] (?:${label}|${anyOf('seat')} ?\d)|,? ${label}${numbered} ?[:#.\d]| #\d|,? \(?\d+ ${anyOf('covers')}| ?\(\d+\))`;
const code = String.raw`[a-z]{0,4}[-/]?\d[\w/.-]*`;
const labelled = (names: string, value: string): RegExp =>
  pattern('d')`${names}${numbered}[ .]*(?:[:#=] *|- +)*(?<value>${value})`;
const afterColon = (names: string): RegExp =>
  pattern('d')`${names}${numbered}[ .]*: *#? *(?<value>${phrase})`;
const before = (names: string): RegExp => pattern('d')`(?<=^|[^\w])(?<value>[a-z]?\d+) ?${names}(?! ?[:#\d])`;
const startsRow = (names: string): string => String.raw`(?<=^[\W]*|  )${names}`;

/** In order: what an earlier one has taken, a later one does not see. */
const readers: [field: 'table' | 'server' | 'guest' | 'check' | 'count' | undefined, RegExp][] = [
  ['count', labelled(anyOf('count'), String.raw`\d+(?![\d.,])`)],
  [undefined, labelled(startsRow(anyOf('sum')), String.raw`\p{Sc}? ?\d[\d.,]* ?\p{Sc}?`)],
  // "Table: Table 3" says the word twice.
  ['table', labelled(`${anyOf('table')}: *${anyOf('table')}`, String.raw`\d+(?= *$|  )`)],
  ['table', labelled(anyOf('table'), String.raw`[a-z]?\d+(?=[号號番번]${anyOf('table')}?(?: |$))`)],
  ['table', afterColon(anyOf('table'))],
  ['table', labelled(anyOf('table'), String.raw`${code}(?= - \p{L}{3})`)],
  ['table', labelled(anyOf('table'), String.raw`(?=${code}|[a-z](?!\p{L}))${phrase}`)],
  [
    'table',
    labelled(startsRow(anyOf('table')), String.raw`(?<= )(?=\p{L}+ ?\d+(?!\S))(?!.* x ?\d)${phrase}`),
  ],
  ['table', pattern('d')`(?<value>[a-z]?\d+) ?(?=\p{Lo})${anyOf('table')}`],
  ['server', afterColon(anyOf('server'))],
  ['guest', afterColon(`${startsRow(anyOf('guest'))}(?!: *\\d+(?: |$))`)],
  ['check', labelled(anyOf('check'), code)],
  [undefined, labelled(anyOf('covers', 'guest'), String.raw`\d+[名人位명]?`)],
  [undefined, before(anyOf('covers'))],
  [undefined, labelled(startsRow(anyOf('device')), String.raw`\d+(?= *$|  )`)],
  ['count', before(anyOf('count'))],
  [
    'server',
    labelled(startsRow(`(?!by)${anyOf('server')}`), String.raw`(?<= )(?!\S+(?: \S+)* +[x×]\d)${phrase}`),
  ],
  ['table', /(?<=^\W*| {2}| \/ )(?<value>t-?\d{1,3})(?=\W*$| {2})/du],
  ['check', /(?<=^\W*| {2}|\d )(?:#|no\.|№) ?(?<value>[a-z]?\d[\w-]*)/du],
  [undefined, /(?<=^\W*)\d+ ?(?:of|\/) ?\d+(?=\W*$)/du],
];

const flags = [
  ['isTakeaway', pattern('g')`${anyOf('takeaway')}`],
  ['isReprint', pattern('g')`${anyOf('reprint')}`],
  ['isVoid', pattern('g')`${anyOf('void')}`],
  ['isAdded', pattern('g')`${anyOf('added')}`],
] as const;
const copy = pattern()`^${anyOf('copy')}(?: ticket)?(?: #?\d)?$`;
const markedCopy = pattern()`[(\[*] ?${anyOf('copy')} ?[)\]*]|(?<=\d)[ -]+${anyOf('copy')}$`;
const delivery = pattern()`^(?:${anyOf('filler')}|\W)*${anyOf('delivery')}\W*$`;
const filler = pattern('g')`${anyOf('filler', 'weekday')}`;
const emptyLabel = pattern(
  'g',
)`${anyOf('table', 'server', 'guest', 'covers')}${numbered} ?:(?= *$|  )|(?<= )[号號番번]${anyOf('table')}?(?= |$)`;

/** Reads labels with their values, dates, and words such as REPRINT, wherever in the row they stand. */
export function readFields(row: string): Fields {
  const text = /^\W*(\p{L} +){3,}\p{L}\W*$/u.test(row) ? undecorated(row) : row;
  let left = plain(text);
  if (copy.test(plain(undecorated(text)))) return { isReprint: true, rest: '' };
  for (const moment of moments) left = left.replace(moment, blank);
  const fields: Omit<Fields, 'rest'> = { hasMoment: left !== plain(text) };
  if (markedCopy.test(left)) fields.isReprint = true;
  left = left.replace(markedCopy, blank);

  for (const [field, reader] of readers) {
    const match = field && fields[field] ? null : reader.exec(left);
    if (!match) continue;
    const [start, end] = match.indices?.groups?.value ?? [];
    // A value that stands after a blanked date belongs to another label.
    if (/\d/.test(text.slice(match.index, start)) && start !== undefined) continue;
    if (field)
      fields[field] = undecorated(narrow(text.slice(start, end))).replace(
        /[,;]$|(?<=\d)\.$|(?<!\(.*)\)$|(?<!\[.*)\]$/,
        '',
      );
    left = left.slice(0, match.index) + blank(match[0]) + left.slice(match.index + match[0].length);
  }

  const unread = left.replace(emptyLabel, blank);
  const rest = undecorated(
    text.replace(/./gs, (character, index: number) => (unread[index] === ' ' ? ' ' : character)),
  );
  if (delivery.test(unread)) return { ...fields, isTakeaway: true, rest };
  const found: Omit<Fields, 'rest'> = {};
  left = unread;
  for (const [flag, words] of flags) {
    const without = left.replace(words, blank);
    if (without !== left) found[flag] = true;
    left = without;
  }
  // "Do not cancel" is no void, so a word counts only where nothing else is said. REPRINT always does.
  const unknown = left.replace(filler, blank);
  if (!hasWords(found.isReprint ? unknown.replace(/\d/g, '') : unknown))
    return { ...fields, ...found, rest: '' };
  return { ...fields, ...(found.isReprint && { isReprint: true }), rest: tidy(rest).replace(/,$/, '') };
}
