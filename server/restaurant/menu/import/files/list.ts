import { isNumber } from '../cells.ts';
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

/** One dish a line, as people type a menu into a message: perhaps with bullets, prices and headings. */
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
  return rows;
}
