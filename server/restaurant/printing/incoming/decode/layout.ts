// Turns characters at positions, in dots, into the rows of text that a printer would have made of them.

export interface Cell {
  readonly x: number;
  readonly width: number;
  /** The width of a space in the same font and size. */
  readonly space: number;
  text: string;
  readonly isRed: boolean;
  readonly isLarge: boolean;
}

/** All that was sent between two line feeds. It holds no spaces, only gaps. */
export interface Line {
  /** A new pass starts whenever the print head goes back. */
  readonly passes: Cell[][];
  readonly align: 'left' | 'center' | 'right';
  readonly isUpsideDown: boolean;
}

export interface Row {
  readonly text: string;
  /** The parts in red, or white on black. */
  readonly red: readonly string[];
  readonly isLarge: boolean;
  /** Its characters take two columns or more. */
  readonly isWide: boolean;
  readonly isCentered: boolean;
  /** What stood between this row and the next, if the text ran on over the edge of the paper. */
  readonly runsOn?: '' | ' ';
  /** The till fills its rows with spaces instead of feeding lines, so a full row may also just end at the edge. */
  readonly isPadded?: boolean;
}

const usualColumns = 48;
const paperWidths = [48, 42, 32, 40, 33, 35, 30, 44, 56, 64];

const endOf = (cell?: Cell): number => (cell ? cell.x + cell.width : 0);

/** Passes that fit into each other's gaps are one row, as red and black are. Otherwise none may hide another. */
function overprint(passes: Cell[][]): Cell[][] {
  if (passes.length === 1) return passes;
  const merged: Cell[] = [];
  for (const cell of passes.flat().sort((a, b) => a.x - b.x)) {
    const last = merged.at(-1);
    if (!last || cell.x >= endOf(last) - last.space / 2) merged.push(cell);
    else if (last.text === '_') merged[merged.length - 1] = cell;
    else if (cell.text !== last.text && cell.text !== '_') return passes;
  }
  return [merged];
}

function wrap(cells: readonly Cell[], paper: number): { cells: Cell[]; start: number }[] {
  let row = { cells: [] as Cell[], start: 0 };
  const rows = [row];
  for (const cell of cells) {
    if (endOf(cell) - row.start > paper) {
      const whole = Math.floor((cell.x - row.start) / paper);
      if (whole > 1) rows.push({ cells: [], start: row.start + paper });
      rows.push((row = { cells: [], start: whole > 0 ? row.start + whole * paper : cell.x }));
    }
    row.cells.push(cell);
  }
  return rows;
}

const isRule = (cells: readonly Cell[]): boolean =>
  cells.length >= 20 && cells.every(({ text }) => text === cells[0]?.text && !/[\p{L}\p{N}]/u.test(text));

/** For a till that sends no line feeds, it is the width at which the most rows start as rows do. */
function guessColumns(lines: readonly Cell[][], unit: number): number {
  const long = lines.filter((cells) => endOf(cells.at(-1)) > 64 * unit);
  const score = (columns: number): number => {
    let points = 0;
    for (const rows of long.map((cells) => wrap(cells, columns * unit))) {
      rows.forEach(({ cells, start }, index) => {
        const [first] = cells;
        if (isRule(cells) && cells.length === columns) points += 3;
        if (index > 0 && first?.x === start)
          points += start - endOf(rows[index - 1]?.cells.at(-1)) > unit ? 2 : -1;
      });
    }
    return points;
  };
  const ruled = lines.filter(isRule).map((cells) => Math.round(endOf(cells.at(-1)) / unit));
  const best = paperWidths.reduce((a, b) => (score(b) > Math.max(score(a), 1) ? b : a));
  if (score(best) > 1) return best;
  const widest = Math.max(0, ...ruled.filter((columns) => columns <= 96));
  // A rule that is narrower than the usual paper shows the width only if no row is longer.
  const isWidth = widest > usualColumns || lines.every((cells) => endOf(cells.at(-1)) <= widest * unit);
  return widest >= 30 && isWidth ? widest : usualColumns;
}

function toRow(cells: readonly Cell[], indent: number, isCentered: boolean): Row {
  let text = ' '.repeat(cells.length > 0 ? Math.max(0, Math.round(indent)) : 0);
  const red: string[] = [];
  cells.forEach((cell, index) => {
    const last = cells[index - 1];
    const gap = last
      ? Math.max(0, Math.round((cell.x - endOf(last)) / Math.min(cell.space, last.space) - 0.01))
      : 0;
    const spaces = ' '.repeat(last && cell.x - endOf(last) === Math.max(cell.space, last.space) ? 1 : gap);
    text += spaces + cell.text;
    if (cell.isRed) red.push(last?.isRed ? `${red.pop()}${spaces}${cell.text}` : cell.text);
  });
  const isLarge = cells.filter((cell) => cell.isLarge).length > cells.length / 2;
  const isWide = isLarge && (cells.at(-1)?.space ?? 0) >= 18;
  return { text: text.normalize(), red: red.map((part) => part.normalize()), isLarge, isWide, isCentered };
}

/** `unit` is the width of a character in the job's usual font, which is what columns count. */
export function layOut(
  lines: readonly Line[],
  unit: number,
  columns?: number,
): { rows: Row[]; columns: number } {
  const inked = lines.filter(({ passes }) => passes.some((cells) => cells.length > 0));
  // For a printer on the wall, a till sends the last line first.
  const inOrder = inked.every(({ isUpsideDown }) => isUpsideDown) ? [...lines].reverse() : lines;
  const merged = inOrder.flatMap(({ passes, align }) => overprint(passes).map((cells) => ({ cells, align })));
  columns ??= guessColumns(
    merged.map(({ cells }) => cells),
    unit,
  );
  const paper = columns * unit;

  const rows = merged.flatMap(({ cells: all, align }) => {
    const parts = wrap(all, paper);
    const gaps = parts.map(
      ({ cells }, index) => (parts[index + 1]?.cells[0]?.x ?? Number.NaN) - endOf(cells.at(-1)),
    );
    const isPadded =
      parts.length > 1 && parts.some(({ cells }, index) => isRule(cells) || (gaps[index] ?? 0) > 2 * unit);
    return parts.map(({ cells, start }, index): Row => {
      const spare = paper - (endOf(cells.at(-1)) - start);
      const shift = { left: 0, center: spare / 2, right: spare }[align];
      const row = toRow(cells, ((cells[0]?.x ?? 0) - start + shift) / unit, align === 'center');
      const gap = gaps[index] ?? Number.NaN;
      return gap <= (cells.at(-1)?.space ?? -1) ? { ...row, runsOn: gap > 0 ? ' ' : '', isPadded } : row;
    });
  });
  // Feeds before and after the text say nothing, and several in a row say no more than one.
  const kept = rows.filter(({ text }, index) => text || rows[index - 1]?.text);
  return { rows: kept.at(-1)?.text ? kept : kept.slice(0, -1), columns };
}
