import type { Row } from '../decode/layout.ts';
import { dishIn } from './dishes.ts';
import { anyOf, hasWords, pattern, plain, undecorated } from './patterns.ts';

const looksLikeDish = (text: string): boolean =>
  Boolean(dishIn(text, 'before') ?? dishIn(text, 'after')?.isMarked);

/** Joins what the printer broke at the edge of the paper. No real row is longer than a few of its widths. */
function unwrapped(rows: readonly Row[]): Row[] {
  const joined: Row[] = [];
  for (const row of rows) {
    const last = joined.at(-1);
    const isNewRow = (): boolean =>
      !hasWords(last?.text ?? '') ||
      (!hasWords(row.text) && row.text.length > 3) ||
      Boolean(
        last?.isPadded &&
          (looksLikeDish(row.text) || /\S {2,}\S+( \S+)?$/.test(last.text.replace(/^\W*\d+\W*x? +/, ''))),
      );
    if (last?.runsOn === undefined || last.text.length > 400 || isNewRow()) joined.push(row);
    else {
      const text = last.text + last.runsOn + row.text.trimStart();
      joined[joined.length - 1] = { ...last, text, red: [...last.red, ...row.red], runsOn: row.runsOn };
    }
  }
  return joined;
}

/** Rows that count 1, 2, 3 at the left and have a number at the right too are a numbered list. */
function withoutSerialNumbers(rows: readonly Row[]): readonly Row[] {
  const listed = rows.filter(({ text }) => dishIn(text, 'before'));
  const isList =
    listed.length > 1 &&
    listed.every(({ text }, index) => Number.parseInt(text, 10) === index + 1 && dishIn(text, 'after'));
  return isList
    ? rows.map((row) => (listed.includes(row) ? { ...row, text: row.text.replace(/^ *\d+ +/, '') } : row))
    : rows;
}

/** One space before a number is too little to make it a quantity, unless the menu or the script says so. */
function withGaps(rows: readonly Row[], isOnMenu: (name: string) => boolean): readonly Row[] {
  if (rows.some(({ text }) => dishIn(text, 'after') ?? dishIn(text, 'before')?.isMarked)) return rows;
  const hasLeadingNumbers = rows.some(({ text }) => dishIn(text, 'before'));
  return rows.map((row) => {
    const [, name, quantity] = /^(\S.*) (\d{1,2})$/.exec(row.text) ?? [];
    if (!name || hasLeadingNumbers || isOnMenu(row.text)) return row;
    return isOnMenu(name) || /^\p{Lo}+$/u.test(name) ? { ...row, text: `${name}  ${quantity}` } : row;
  });
}

const tableLabel = pattern()`^${anyOf('table')}$`;

/** Some tills print the table's number, large, under the word. */
const withTableJoined = (rows: readonly Row[]): Row[] =>
  rows.flatMap((row, index) => {
    const isPair = (label?: Row, value?: Row): boolean =>
      /^ *\p{L}?\d{1,3}$/u.test(value?.text ?? '') && tableLabel.test(plain(undecorated(label?.text ?? '')));
    const next = rows[index + 1];
    if (isPair(rows[index - 1], row)) return [];
    return isPair(row, next) ? { ...row, text: `${row.text} ${next?.text.trim()}` } : row;
  });

/** The upright lines of a drawn table are gaps. */
const withoutFrame = (row: Row): Row => ({
  ...row,
  text: row.text.replace(/[│║┃]|(?<=^ *)\||\|(?= *$)|(?<= )\|(?= )/g, ' ').trimEnd(),
});

/** Rewrites the rarer layouts as the usual ones, so that the reader needs to know only those. */
export function normalized(printed: readonly Row[], isOnMenu: (name: string) => boolean): readonly Row[] {
  const rows = withTableJoined(unwrapped(printed).map(withoutFrame));
  return withGaps(withoutSerialNumbers(rows), isOnMenu);
}
