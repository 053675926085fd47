import { isNumber, keyOf } from '../cells.ts';
import { splitLine } from './delimited.ts';
import { headingMark, plainText } from './markdown.ts';
import { type Row, rowAdder } from './table.ts';

const bullet = /^\s*(?:[-*+–]\s+|[•·▪●・]\s*|\d{1,3}[a-z]?[.)]\s+)/;

/** The last word or two, and what leads up to them. */
const tails = [
  /([\s.…:–—-]+)(\S{1,3} \S+)$/,
  /([\s.…:–—-]+)(\S+ \S{1,4})$/,
  /(\s[\s.…:–—-]*|[.…]{2,}|：)([^\s…]+)$/,
];

/** "Chicken 65" is a name, so a number is a price only with decimals, a currency, or a dash or dots before it. */
function withPrice(text: string): string[] {
  const start = Math.max(text.length - 120, 0);
  for (const tail of tails) {
    const match = tail.exec(text.slice(start));
    const [, gap = '', price = ''] = match ?? [];
    if (
      !match ||
      !isNumber(price) ||
      /\d \d/.test(price) ||
      /^[-+]/.test(price) ||
      gap === '.' ||
      gap === '-'
    )
      continue;
    if (gap !== ' ' || /\d[.,]\d{2,3}$|[^\d.,]/.test(price))
      return [text.slice(0, start + match.index), price];
  }
  return [text];
}

const described = /^(.+?)(?: [-–—] |: |：)(.*\p{L}.*)$/u;
const isProse = (text: string): boolean => /^\p{Ll}.* |[,、，]|(?:\S+ ){3}/u.test(text);

/**
 * Takes the descriptions off a list of "Name - description", if most of them read as prose. "Wings - hot" keeps its
 * second half beside "Wings - mild", and so does a dish after its number or a label such as "V".
 */
function withoutDescriptions(rows: readonly Row[]): Row[] {
  const parts = rows.map(({ cells, isHeading }) => (isHeading ? null : described.exec(cells[0] ?? '')));
  const descriptions = parts.flatMap((match) => match?.[2] ?? []);
  if (descriptions.filter(isProse).length * 2 <= descriptions.length) return [...rows];
  const names = rows.map(({ cells }, index) => parts[index]?.[1] ?? cells[0] ?? '');
  const counts = new Map<string, number>();
  for (const name of names) counts.set(keyOf(name), (counts.get(keyOf(name)) ?? 0) + 1);
  return rows.map((row, index) => {
    const name = names[index] ?? '';
    const isName = counts.get(keyOf(name)) === 1 && /\p{L}{3}|\p{Lo}{2}/u.test(name);
    return isName ? { ...row, cells: [name, ...row.cells.slice(1)] } : row;
  });
}

/** One dish a line, as people type a menu into a message: perhaps with bullets, descriptions, prices and headings. */
export function readList(lines: readonly string[]): Row[] {
  const [rows, add] = [[] as Row[], rowAdder()];
  const hasBullets =
    lines.filter((line) => bullet.test(line)).length * 2 >= lines.filter((line) => line.trim()).length;
  const lastBullet = lines.findLastIndex((line) => bullet.test(line));
  for (const [index, line] of lines.entries()) {
    if (/^(?:[\s=*_~-]*|```\w*)$/.test(line)) continue;
    const [text = ''] = splitLine(line.replace(headingMark, '').replace(bullet, ''), '');
    const cells = withPrice(plainText(text));
    const leadsBullets = hasBullets && index < lastBullet && !bullet.test(line) && cells.length === 1;
    const isHeading = headingMark.test(line) || leadsBullets;
    add(rows, { row: index + 1, cells, isHeading });
  }
  return withoutDescriptions(rows);
}
