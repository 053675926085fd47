import { isNumber } from './cells.ts';
import { importLimits } from './contracts.ts';
import type { Row } from './files/table.ts';
import {
  english,
  fillers,
  headings,
  joiners,
  languages,
  looseHeadings,
  looseThings,
  things,
} from './words/headings.ts';
import { halves, keyword } from './words/keyword.ts';
import { available, unavailable } from './words/values.ts';

type Meaning = keyof typeof headings;

/** Where several columns could have a role, the lowest rank gets it. */
export const ranks = { exact: 0, synonym: 1, thing: 2, loose: 3 } as const;

export interface Heading {
  readonly meaning: Meaning;
  readonly rank: number;
}

/** The headings of an export. They mean what they say, whatever their cells hold. */
const exact = new Set(['name', 'category', 'station', 'status']);

export const isExactName = (cell: string): boolean => keyword(cell) === 'name';

const has = (list: ReadonlySet<string>, word: string): boolean =>
  list.has(word) || (word.length > 3 && word.endsWith('s') && list.has(word.slice(0, -1)));

const meaningsIn = (
  lists: Partial<Record<Meaning, ReadonlySet<string>>>,
  word: string,
  rank: number,
): Heading[] =>
  (Object.keys(lists) as Meaning[]).flatMap((meaning) =>
    has(lists[meaning] ?? things, word) ? { meaning, rank } : [],
  );

const simple = (word: string): Heading[] => [
  ...meaningsIn(headings, word, ranks.synonym),
  ...(has(things, word) ? [{ meaning: 'Name' as const, rank: ranks.thing }] : []),
  ...(has(looseThings, word) ? [{ meaning: 'Name' as const, rank: ranks.loose }] : []),
  ...meaningsIn(looseHeadings, word, ranks.loose),
];

const isThing = (word: string): boolean => has(things, word) || has(looseThings, word);

const isOwner = (word: string): boolean =>
  isThing(word) ||
  fillers.has(word) ||
  halves(word).some(([a, b]) => (joiners.has(a) && isThing(b)) || (isThing(a) && joiners.has(b)));

/** "Item Category" is a category, and so is "Category Name". */
function compound(word: string): Heading[] {
  const found = simple(word);
  if (found.length > 0) return found;
  const named = (part: string): Heading[] =>
    simple(part).filter(({ meaning }) => ['Category', 'Station', 'Size'].includes(meaning));
  return halves(word).flatMap(([a, b]) => [
    ...(isOwner(a) ? simple(b) : []),
    ...(isOwner(b) ? simple(a) : []),
    ...(headings.Name.has(b) ? named(a) : []),
    ...(headings.Name.has(a)
      ? [b, ...halves(b).flatMap(([c, d]) => (joiners.has(c) ? d : []))].flatMap(named)
      : []),
  ]);
}

/** Of names in several languages, the one that states none comes first, and then the English one. */
function inAnyLanguage(word: string): Heading[] {
  const found = compound(word);
  if (found.length > 0) return found;
  const isLanguage = (part: string): boolean => english.has(part) || languages.has(part);
  return halves(word).flatMap(([a, b]) => {
    const [language, rest] = isLanguage(b) ? [b, a] : [a, b];
    const step = english.has(language) ? 0.1 : 0.2;
    return isLanguage(language)
      ? compound(rest).map(({ meaning, rank }) => ({ meaning, rank: rank + step }))
      : [];
  });
}

/** A heading as it is, then without its brackets, then each half of one that is in two languages. */
const readings = (cell: string): string[] => [
  cell,
  cell.replace(/[([（【].*/s, ''),
  ...(cell.split(/[/／\n]/).length === 2 ? cell.split(/[/／\n]/) : []),
  ...(/[\u0370-\u1dff\u3040-\ud7af]/.test(cell)
    ? [cell.replace(/[a-z]/gi, ''), cell.replace(/[^a-z]/gi, '')]
    : []),
];

/** What a heading may mean, the likeliest first. */
export function meaningsOf(cell: string): Heading[] {
  if (!cell || cell.length > 80) return [];
  const word = keyword(cell);
  if (exact.has(word)) return meaningsIn(headings, word, ranks.exact);
  for (const reading of new Set(readings(cell).map(keyword))) {
    const found = inAnyLanguage(reading);
    if (found.length > 0) return found.sort((a, b) => a.rank - b.rank);
  }
  return [];
}

export const headingOf = (cell: string): Heading | undefined => meaningsOf(cell)[0];

/** A row with this score is a header wherever it stands. */
export const surelyHeader = 3;

/** Words that may as well be cells, such as Food or Active, count for little. */
export function headerScore(cells: readonly string[]): number {
  const points = new Map<Meaning, number>();
  for (const cell of cells) {
    // A cell with a separator in it is a line that was split at the wrong one.
    const heading = /[,;\t|]/.test(cell) ? undefined : headingOf(cell);
    if (!heading) continue;
    const isValue = available.has(keyword(cell)) || unavailable.has(keyword(cell));
    const worth = heading.rank === ranks.exact ? 4 : heading.rank >= ranks.loose || isValue ? 1 : 2;
    points.set(heading.meaning, Math.max(worth, points.get(heading.meaning) ?? 0));
  }
  const sum = [...points.values()].reduce((a, b) => a + b, 0);
  if (points.get('Name') === 4) return sum;
  const hasNumbers = cells.some(isNumber);
  // Without a name it may be a line of details above the table, such as "Status: draft".
  if (!points.has('Name')) return Math.min(sum, hasNumbers ? 1 : surelyHeader);
  return hasNumbers ? sum - 1 : sum;
}

/** Words over a column of numbers, in whatever language. */
function headsNumbers({ cells }: Row, below: readonly Row[]): boolean {
  const isOverNumbers = (cell: string, index: number): boolean => {
    const filled = below.map((row) => row.cells[index] ?? '').filter(Boolean);
    return cell !== '' && filled.length > 0 && filled.every(isNumber);
  };
  return cells.filter(Boolean).length > 1 && !cells.some(isNumber) && cells.some(isOverNumbers);
}

/** A title or an export's details may come first, so the header is the early row that names the most columns. */
export function findHeader(rows: readonly Row[]): Row | undefined {
  const early = rows.filter(({ row }, index) => index === 0 || row <= importLimits.rowsAboveHeader + 1);
  let best: { row?: Row; score: number } = { score: 0 };
  for (const row of early) {
    const score = row.isHeading ? 0 : headerScore(row.cells);
    if (score > best.score) best = { row, score };
  }
  if (best.score >= surelyHeader) return best.row;

  const [first] = early;
  const wide = early.find(({ cells }) => cells.filter(Boolean).length > 1);
  if (wide && (headerScore(wide.cells) > 1 || headsNumbers(wide, early.slice(early.indexOf(wide) + 1))))
    return wide;
  const [title = '', ...others] = first?.cells.filter(Boolean) ?? [];
  const meanings = others.length === 0 ? meaningsOf(title) : [];
  // Menu is a title, but a list may well start with Pizza.
  const isTitle = meanings[0]?.meaning === 'Name' && (meanings[0].rank < ranks.loose || meanings.length > 1);
  return isTitle ? first : undefined;
}
