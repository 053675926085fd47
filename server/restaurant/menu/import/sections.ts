import { isNumber, keyOf } from './cells.ts';
import type { Columns } from './columns.ts';
import type { FileLayout } from './contracts.ts';
import { ask, quote } from './faults.ts';
import type { Row } from './files/table.ts';
import { headingOf } from './header.ts';
import { keyword } from './words/keyword.ts';
import { sections } from './words/values.ts';

const decoration = /^(?:#+ |[-=*~_─━]{2,}|[【《■◆★▼])|(?:[:：】》■◆★]|[-=*~_─━]{2,})$/;
const decorations = /^[#\s\-=*~_─━【《■◆★▼]{1,80}|[\s:：】》■◆★\-=*~_─━]{1,80}$/g;

const textOf = ({ cells }: Row): string => cells.find(Boolean) ?? '';
const titleOf = (row: Row): string => textOf(row).replace(decorations, '');
/** The row has text in one cell only. */
export const isLone = (row: Row): boolean =>
  row.cells.filter(Boolean).length === 1 && !isNumber(textOf(row)) && !row.merged;
const isKnown = (row: Row): boolean => sections.has(keyword(titleOf(row)));
const isCapitals = (text: string): boolean =>
  /\p{Lu}{2}/u.test(text) && !/\p{Ll}/u.test(text.replaceAll('ß', ''));

interface Candidates {
  readonly rows: readonly Row[];
  /** Absent when it could be either. */
  readonly areHeadings?: boolean;
}

/** Of the rows that hold only a name, those that may be headings. They may as well be dishes without a price. */
function candidatesAmong(
  rows: readonly Row[],
  lone: readonly Row[],
  name: number,
  hasTitle: boolean,
): Candidates {
  const startsMenu = (candidates: readonly Row[]): boolean =>
    candidates.length > 0 && (candidates[0] === rows[0] || hasTitle);
  const marked = lone.filter((row) => row.isHeading || decoration.test(textOf(row)));
  if (startsMenu(marked) || marked.some(({ isHeading }) => isHeading))
    return {
      rows: [
        ...marked,
        ...(marked.length === 1 ? lone.filter((row) => row !== marked[0] && isKnown(row)) : []),
      ],
      areHeadings: true,
    };

  const full = rows.filter((row) => !isLone(row));
  const isPriced =
    full.length > 0 && full.filter(({ cells }) => cells.some(isNumber)).length * 2 >= full.length;
  const places = new Map(rows.map((row, index) => [row, index]));
  const beside = (row: Row, step: number): Row | undefined => rows[(places.get(row) ?? 0) + step];
  const leads = (row: Row): boolean => !isLone(beside(row, 1) ?? row);
  const standsApart = (row: Row): boolean => row.row - (beside(row, -1)?.row ?? -Infinity) > 1;
  const narrowed = (candidates: readonly Row[], holds: (row: Row) => boolean): readonly Row[] => {
    const kept = candidates.filter(holds);
    const isConclusive = kept.length > (hasTitle ? 0 : 1) && candidates.filter(isKnown).every(holds);
    return startsMenu(kept) && isConclusive ? kept : candidates;
  };

  const namesInCapitals = rows.filter(({ cells }) => isCapitals(cells[name] ?? '')).length;
  const capitals = lone.filter((row) => isCapitals(textOf(row)));
  const byCapitals =
    startsMenu(capitals) && namesInCapitals - capitals.length < (rows.length - capitals.length) / 2;
  const spaced = lone.filter(standsApart);
  const inList = spaced.length > 1 && spaced.length * 2 <= rows.length ? spaced : lone.filter(isKnown);
  const candidates = byCapitals
    ? capitals
    : full.length > 0
      ? narrowed(
          lone.filter((row) => leads(row) || isKnown(row)),
          standsApart,
        )
      : inList;

  const known = candidates.filter(isKnown).length;
  if (!startsMenu(candidates))
    return { rows: candidates, areHeadings: known > 0 && isPriced ? undefined : false };
  if (full.length === 0) {
    const isSpread = candidates.length * 2 <= rows.length && candidates.length > 1;
    if (known > 0 && isSpread) return { rows: candidates, areHeadings: true };
    const areWords = isSpread && (!byCapitals || candidates.some((row) => textOf(row).length > 4));
    return areWords ? { rows: candidates } : { rows: [], areHeadings: false };
  }
  if (known > 0 || (byCapitals && isPriced && candidates.some((row) => textOf(row).length > 4)))
    return { rows: candidates, areHeadings: true };
  return {
    rows: candidates,
    areHeadings: candidates.length > 1 && (isPriced || byCapitals) ? undefined : false,
  };
}

interface Sheet {
  readonly rows: readonly Row[];
  /** The row just above the header. */
  readonly title?: Row;
  /** Rows that stand just above a repetition of the header. */
  readonly titles: ReadonlySet<Row>;
}

export interface Sections {
  /** The rows that are no dishes, with the category that each gives to those below. */
  readonly headings: ReadonlyMap<Row, string>;
  readonly first?: string;
}

/** Finds the categories that are written once, in a row of their own above their dishes. */
export function findSections(
  { rows, title, titles }: Sheet,
  columns: Columns,
  layout: FileLayout,
  chosen?: boolean,
): Sections {
  const [name = 0, category] = [columns.of('Name')[0]?.index, columns.of('Category')[0]];
  const price = columns.all.find(({ heading }) => headingOf(heading)?.meaning === 'Price')?.index ?? -1;
  // A category may have a note or a row number beside it, but no price.
  const annotated = rows.filter(
    (row, index) =>
      !isLone(row) &&
      !row.cells[price] &&
      rows[index + 1]?.cells[price] &&
      sections.has(keyword(row.cells[name] ?? '')),
  );
  const found = new Set<Row>();
  const lone: Row[] = [];
  for (const [index, row] of rows.entries()) {
    if (!isLone(row)) continue;
    const [place, next] = [row.cells.findIndex(Boolean), rows[index + 1]];
    const below = category && next ? keyOf(next.cells[category.index]) : '';
    const isRepeatedBelow = below === keyOf(titleOf(row));
    const isLeftOut = place < name && (columns.all[place]?.role ?? 'Ignore') === 'Ignore';
    if (row.isHeading && (place !== name || !next || category)) found.add(row);
    else if (titles.has(row) && (place !== name || !category)) found.add(row);
    else if (!next) continue;
    else if (
      place !== name &&
      (isLeftOut || place === category?.index) &&
      (!below || isRepeatedBelow || isLone(next))
    )
      found.add(row);
    else if (place === name && isRepeatedBelow && next.cells.some(isNumber)) found.add(row);
    else if (place === name && (!category?.count || chosen)) lone.push(row);
  }

  const hasTitle =
    title !== undefined &&
    isLone(title) &&
    (title.isHeading === true || isKnown(title) || isCapitals(textOf(title)) || titles.size > 0);
  let candidates = candidatesAmong(rows, lone, name, hasTitle);
  if (!category && annotated[0] && (annotated[0] === rows[0] || candidates.areHeadings))
    candidates = {
      rows: [...annotated, ...candidates.rows.filter((row) => candidates.areHeadings || isKnown(row))],
      areHeadings: true,
    };
  const [example] = candidates.rows;
  const isPlain = columns.all.every(({ role }) => role !== undefined) && candidates.areHeadings === false;
  if (example && (!isPlain || chosen !== undefined)) {
    const answer = ask(layout, {
      Parameter: 'SectionRows',
      Text: `Row ${example.row} holds nothing but ${quote(isLone(example) ? textOf(example) : (example.cells[name] ?? ''))}. What are such rows?`,
      Choices: [
        { Value: 'true', Label: 'The category of the dishes below' },
        { Value: 'false', Label: 'Dishes' },
      ],
      Answer: (chosen ?? candidates.areHeadings)?.toString(),
      IsGuess: chosen === undefined,
    });
    if (answer === 'true') for (const row of candidates.rows) found.add(row);
  }
  const opensWithTitle = hasTitle && (found.size > 0 || (isKnown(title) && title.isHeading === true));
  return {
    headings: new Map([...found].map((row) => [row, isLone(row) ? titleOf(row) : (row.cells[name] ?? '')])),
    first: opensWithTitle ? titleOf(title) : undefined,
  };
}

/** In a priced table without a header, how many rows stand above its first category: the restaurant's name, a date. */
export function countTitles(rows: readonly Row[]): number {
  const first = rows.findIndex((row) => !isLone(row));
  const start = rows.findIndex((row) => isLone(row) && isKnown(row));
  return start > 0 && start === first - 1 && rows[first]?.cells.some(isNumber) ? start : 0;
}
