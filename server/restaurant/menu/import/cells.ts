import { spreadsheetCell } from '../../../formats/csv-writer.ts';
import { nameKey } from '../../text.ts';
import type { OptionGroup } from '../contracts.ts';
import { keyword } from './words/keyword.ts';
import { nothing } from './words/values.ts';

const isInvisible = (character: string): boolean => /[\s\p{Cc}\u200b]/u.test(character);

/** Without what nobody sees at its ends, and with each accent in one piece. */
export function tidy(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isInvisible(text.charAt(start))) start++;
  while (start < end && isInvisible(text.charAt(end - 1))) end--;
  return text
    .slice(start, end)
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .normalize('NFC');
}

/** Weaker than `fold`, since Pâté and Pâte in one file are two dishes. */
export const keyOf = (text = ''): string => nameKey(tidy(text)).replace(/\s+/g, ' ');

/** An apostrophe where `spreadsheetCell` puts one. Writing doubles those that the text had, so reading is exact. */
const guard = /(^|[;\t\r\n])'(?='*[ "]*[=+\-@＝＋－＠])/g;

export function readCell(cell = ''): string {
  const text = cell && tidy(cell);
  return text.includes("'") ? tidy(text.replace(guard, '$1')) : text;
}

export const writeCell = (text = ''): string => text && spreadsheetCell(tidy(text).replace(guard, "$1''"));

const number = /^[-+]?\d[\d.,' \u00a0\u202f]*(?:[-–]|k)?$/i;
const currency =
  /\p{Sc}|(?<![a-z])(?:usd|eur|euros?|gbp|chf|pln|czk|huf|sek|nok|dkk|inr|rs|rp|rm|kr|ft|lei|tl|r(?=\$))\.?(?![a-z])|zł|kč|руб\.?|грн|лв|р\.|[円元원đ]|บาท/giu;

/** A price or a count, however a country writes it. */
export const isNumber = (cell: string): boolean =>
  cell.length < 24 && number.test(cell.normalize('NFKC').replace(currency, '').trim());

const escape = (text: string): string => tidy(text).replace(/[\\,;|:[、，；\r\n]/g, '\\$&');
const unescape = (text: string): string => tidy(text.replace(/\\(.)/gs, '$1'));

/** Splits at the separators that have no backslash before them. */
const split = (text: string, separators: string): string[] =>
  text.match(new RegExp(String.raw`(?:\\.?|[^\\${separators}])+`, 'gs')) ?? [];

export const writeList = (texts: readonly string[] = []): string => texts.map(escape).join(', ');

export const readList = (cell: string, separators = ',;|、，；\r\n'): string[] =>
  split(cell, separators).map(unescape).filter(Boolean);

/** Such as "A C G". */
const codes = /^[a-z\d]{1,2}(?: [a-z\d]{1,2})+$/i;

/** As people write them. A cell with a backslash is from an export, and is read as any other list. */
export function readAllergens(cell: string): string[] {
  if (cell.includes('\\')) return readList(cell);
  if (nothing.has(keyword(cell)) || /^[-–—]+$/.test(cell)) return [];
  if (codes.test(cell)) return cell.split(' ');
  return (cell.match(/(?:\([^()]{0,200}\)|[^,;|/、，；・\r\n])+/g) ?? []).map(tidy).filter(Boolean);
}

/** A backslash keeps an allergen such as None or Milk/Lactose as it is. */
export function writeAllergens(allergens?: readonly string[]): string {
  const cell = writeList(allergens);
  return writeList(readAllergens(cell)) === cell ? cell : `\\${cell}`;
}

const soldOut = /\s\[sold out\]\s*$/i;

/** Such as `Size (1-1): Small, Large [sold out] | Extras (0-): Egg`. */
export const writeOptionGroups = (groups: readonly OptionGroup[] = []): string =>
  groups
    .map(({ Name, Min, Max, Options }) => {
      const options = Options.map(({ Name, IsSoldOut }) => escape(Name) + (IsSoldOut ? ' [sold out]' : ''));
      return `${escape(Name)} (${Min}-${Max ?? ''}): ${options.join(', ')}`;
    })
    .join(' | ');

/** Gives nothing for a cell that is written otherwise. A group without numbers is optional. */
export function readOptionGroups(cell: string): OptionGroup[] | undefined {
  const groups: OptionGroup[] = [];
  for (const group of split(cell, '|\r\n')) {
    const [head = '', options, ...others] = split(group, ':');
    if (options === undefined || others.length > 0) return undefined;
    const range = /\((\d{1,9})[-–](\d{0,9})\)\s*$/.exec(head);
    groups.push({
      Name: unescape(head.slice(0, range?.index)),
      Min: Number(range?.[1] ?? 0),
      Max: Number(range?.[2]) || undefined,
      Options: split(options, ',').map((option) => ({
        Name: unescape(option.replace(soldOut, '')),
        IsSoldOut: soldOut.test(option),
      })),
    });
  }
  return groups;
}
