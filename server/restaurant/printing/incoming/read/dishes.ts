import { anyOf, pattern, plain, tidy, undecorated } from './patterns.ts';

/** A row that has the shape of a dish. Whether it is one depends on the rows around it. */
export interface DishRow {
  /** Negative when the till takes it back. */
  readonly quantity: number;
  readonly name: string;
  /** The dash or star before it, if any. */
  readonly bullet: string;
  /** An x or a unit says that the number is a quantity. */
  readonly isMarked: boolean;
  /** The columns at which the name starts, and before which it must end. */
  readonly nameAt: number;
  readonly nameLimit?: number;
}

export type Side = 'before' | 'after';

const amount = String.raw`(?<amount>[-+−]?(?:\d{1,3}(?:[.,]\d{1,3})?|[13]/[24]|[½¼¾]))`;
const unit = String.raw`${anyOf('unit')}\.?`;
const bullet = String.raw`^ *(?<bullet>(?:[-+] +|[*>•·]+ *|\[ ?\] *)?)`;
const name = String.raw`(?<name>(?=.*\p{L})\S.*?)`;
const money = String.raw`(?:\p{Sc} ?-?\d[\d.,]*|-?\d[\d.,]* ?(?:\p{Sc}|[元円원]|eur|kr|zł|tl)|-?\d[\d,.]*[.,]\d\d|\d{1,3}(?:[,.]\d{3})+|\d{3,})`;
const each = String.raw`(?: +@ ?${money}(?: ?(?:ea|each))?(?: +${money})?)`;
const prices = String.raw`(?:${each}|  +${money}(?: +${money})?(?: [a-d])?| \p{Sc}\d[\d.,]*)? *$`;
const end = `(?<end>)${prices}`;

const shapes: Record<Side, [isMarked: boolean, RegExp][]> = {
  before: [
    [true, pattern('d')`${bullet}${amount} *(?:[xх](?: +|(?=\p{Lo}))|× *|\* +(?!.*\*))${name}${end}`],
    [true, pattern('d')`${bullet}[x×] ?${amount} +${name}${end}`],
    [true, pattern('d')`${bullet}[([]${amount}[x×]?[)\]] *${name}${end}`],
    [true, pattern('d')`${bullet}${amount} ?(?!st |pc|un )${unit} +${name}${end}`],
    [false, pattern('d')`${bullet}${amount} +(?:[-:] +)?${name}${end}`],
  ],
  after: [
    [
      true,
      pattern(
        'd',
      )`${bullet}(?:\d{1,2}[.)、] ?(?!\d))?${name}(?:[ .]+[xх*]|(?<=\p{Lo})[x*]|[ .]*×) ?${amount}(?:${unit})?${prices}`,
    ],
    [true, pattern('d')`${bullet}(?:\d{1,2}[.)、] ?(?!\d))?${name} +${amount} ?[x×]${prices}`],
    [
      true,
      pattern(
        'd',
      )`${bullet}(?:\d{1,2}[.)、] ?(?!\d))?${name}(?:  +| (?=[\d.]+\p{Lo}))${amount} ?/?${unit}${prices}`,
    ],
    [
      false,
      pattern(
        'd',
      )`${bullet}(?:\d{1,2}[.)、] ?(?!\d))?${name}(?:  +| ?\.{3,} ?)(?!\S+[.,]\d\d *$)${amount}${prices}`,
    ],
  ],
};

const fractions: Record<string, number> = {
  '½': 0.5,
  '¼': 0.25,
  '¾': 0.75,
  '1/2': 0.5,
  '1/4': 0.25,
  '3/4': 0.75,
};

/** Reads the row as a dish with its quantity on that side of the name. */
export function dishIn(text: string, side: Side): DishRow | undefined {
  // In "2xBurger" only the capital tells the x from the start of a name.
  let folded = plain(text).replace(/^([\W]*\d+)x/, (all, start: string) =>
    /\p{Lu}\p{Ll}/u.test(text.slice(all.length, all.length + 2)) ? `${start}×` : all,
  );
  // And only the case tells the unit in "2 st Köttbullar" from the name in "2 St Louis Ribs".
  if (/^\W*\d+ ?(?:st|un|UN) /.test(text)) folded = folded.replace(/st|un/, '× ');
  for (const [isMarked, shape] of shapes[side]) {
    const match = shape.exec(folded);
    const { amount, bullet = '' } = match?.groups ?? {};
    const [start = 0, end] = match?.indices?.groups?.name ?? [];
    if (!match || !amount) continue;
    const quantity = fractions[amount] ?? Number(amount.replace(',', '.').replace('−', '-'));
    // A large bare number is a house number or a dish's number on the menu.
    if (!quantity || (!isMarked && Math.abs(quantity) > 99)) continue;
    const gap = /^ {2,}(?=\S)/.exec(text.slice(end));
    return {
      quantity,
      name: text.slice(start, end),
      bullet: bullet.trim() || (amount.startsWith('+') ? '+' : ''),
      isMarked,
      nameAt: start,
      nameLimit: gap && end ? end + gap[0].length - 1 : undefined,
    };
  }
  return undefined;
}

const voidWord = anyOf('void');
const open = String.raw`[*<(\[【#!=~-]`;
const close = String.raw`[*>)\]】#!=~-]`;
/** Stars, brackets, a colon or a gap set the word apart from the name. */
const markedVoid = [
  pattern()`(?<=^| |\p{Lo})${open}+ ?${voidWord} ?${close}+`,
  pattern()`(?<=^\W*)${voidWord}(?: ?:|(?= +[-x]?\d)|(?=  )| - )`,
  pattern()`(?<=^\W*\d+ ?x? +)${voidWord}(?: ?:|(?=  )| - )`,
  pattern()`(?:(?<=\S  +|[\d份] )| -+>? )${voidWord}(?= *$)`,
];
const bareVoid = pattern()`(?<=^\W*(?:\d+ ?x? +)?)${voidWord}(?= )|(?<= )${voidWord}(?= *$)`;

/**
 * Takes the word VOID, or its like, out of a dish's row. It is `unsure` where the word might be part of the name, as
 * in "Cancelled Plans Martini".
 */
export function withoutVoid(
  text: string,
  red: readonly string[],
): { text: string; isVoid: boolean | 'unsure' } {
  const folded = plain(text);
  const marked = markedVoid.map((marker) => marker.exec(folded)).find(Boolean);
  const match = marked ?? bareVoid.exec(folded);
  if (!match) return { text, isVoid: false };
  const [before, word, after] = [
    text.slice(0, match.index),
    text.slice(match.index, match.index + match[0].length),
    text.slice(match.index + match[0].length),
  ];
  const standsOut = word === word.toUpperCase() || red.some((part) => part.includes(word));
  const rest = before.trim() ? `${before.trimEnd()} ${after.trimStart()}` : before + after.trimStart();
  return { text: rest.trimEnd(), isVoid: marked || standsOut ? true : 'unsure' };
}

const endTag = pattern()`(?:(?<=\S)  +\*+ ?(?<tag>[^*]+?) ?\*+|(?<=\d) +${anyOf('added')})$`;

/** Takes what a till sets at the end of a dish's row: a tag such as **Gift**, or NEW, which says nothing. */
export function withoutTag(text: string): { text: string; tag?: string } {
  const match = endTag.exec(plain(text));
  if (!match) return { text };
  return { text: text.slice(0, match.index), tag: match.groups?.tag && undecorated(text.slice(match.index)) };
}

const seatMark = pattern()`(?:^|(?<= ))(?:[([]${anyOf('seat')}[ .:#]*(\d{1,2})[)\]]|(?<=  )${anyOf('seat')}[ .:#]*(\d{1,2})$|seat (\d{1,2})$|(?<=^ *)s(\d{1,2}):?(?= +\d))`;

/** Takes "(Seat 2)" or "S2" out of a dish's row. */
export function withoutSeat(text: string): { text: string; seat?: number } {
  const match = seatMark.exec(plain(text));
  if (!match) return { text };
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
  return { text: (before + after.trimStart()).trimEnd(), seat: Number(match.slice(1).find(Boolean)) };
}

const price = pattern()`(?:  +\+?| \+(?=\p{Sc}|\d+[.,]\d\d))${money} *$`;

/** A modifier without its bullet, brackets or price. */
export function modifierIn(text: string): { bullet: string; name: string } {
  const row = text.slice(0, price.exec(plain(text))?.index).trim();
  const bullet = /^(?:[-+*>•·~=#!–—»→└├╰↳※・►▶]+ *)+/u.exec(row)?.[0] ?? '';
  const inner = row.slice(bullet.length).replace(bullet ? / *[*<=~#!-]{2,}$| ?\*$/ : /$/, '');
  return { bullet: bullet.trim(), name: tidy(/^[([（【]([^()[\]]*)[)\]）】]$/.exec(inner)?.[1] ?? inner) };
}
