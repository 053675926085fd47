import { isNumber } from './cells.ts';
import { halves, keyword } from './words/keyword.ts';
import { available, negations, no, ticks, unavailable, yes } from './words/values.ts';

/** Gives nothing for a cell that it cannot read. */
export type CellReader = (cell: string) => boolean | undefined;

/** A few marks mean yes in one file and no in another, so they are read beside the rest of their column. */
export function yesOrNo(column: ReadonlySet<string>): CellReader {
  const marks = new Set([...column].map(keyword));
  const hasTicks = [...ticks].some((tick) => marks.has(tick));
  // In Indonesian and Malay, T is for tidak.
  const noes = new Set([hasTicks && 'x', marks.has('y') && !marks.has('f') && !marks.has('n') && 't']);
  const hasYes = hasTicks || [...marks].some((mark) => yes.has(mark));
  return (cell) => {
    if (/^[01]([.,]0+)?$/.test(cell.normalize('NFKC'))) return cell.normalize('NFKC').startsWith('1');
    const word = keyword(cell);
    if (no.has(word) || noes.has(word) || (hasYes && /^[-–—]$/.test(cell))) return false;
    return yes.has(word) || ticks.has(word) || undefined;
  };
}

function stated(word: string): boolean | undefined {
  if (available.has(word)) return true;
  const isNegated = halves(word).some(([a, b]) => negations.has(a) && available.has(b));
  return unavailable.has(word) || isNegated ? false : undefined;
}

interface Manner {
  /** Yes means sold out. */
  readonly isInverted: boolean;
  /** A number may be how many are left. */
  readonly mayCount: boolean;
}

/** Whether a product can be ordered, by the cells of one column. */
export function availability(column: ReadonlySet<string>, { isInverted, mayCount }: Manner): CellReader {
  const answerOf = yesOrNo(column);
  // Kitchens say 86 for sold out, but among other counts it is a count.
  const isCounted =
    mayCount && [...column].some((cell) => isNumber(cell) && !/^(0|1|86)$/.test(cell.normalize('NFKC')));
  // Where people only tick, an empty cell is their no.
  const isTicked =
    column.size > 0 && [...column].every((cell) => /^x$/i.test(cell) || ticks.has(keyword(cell)));
  const hasCrosses = [...column].some((cell) => answerOf(cell) === false);
  const known = new Map<string, boolean | undefined>();

  function read(cell: string): boolean | undefined {
    if (!cell) return isTicked && !hasCrosses ? isInverted : undefined;
    if (isCounted && isNumber(cell)) return /^[^-]*[1-9]/.test(cell.normalize('NFKC'));
    const answer = answerOf(cell);
    if (answer !== undefined) return answer !== isInverted;
    return stated(keyword(cell)) ?? stated(keyword(cell.replace(/\(.*|\p{So}/gu, '')));
  }
  return (cell) => {
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell);
  };
}
