// Where cards go: down the first column, then down the next, as in a newspaper. All sizes are in pixels.

export interface CardSize {
  /** The head, the buttons and the border. */
  readonly frame: number;
  readonly rows: readonly number[];
  /** How many of the rows come before the first dish. */
  readonly lead: number;
}

export interface ColumnSize {
  readonly height: number;
  readonly gap: number;
  /** The height of a label that says where a card continues, or which card it continues. */
  readonly label: number;
}

export interface Placement {
  readonly column: number;
  readonly top: number;
  /** The rows that begin a new column. */
  readonly breaks: readonly number[];
}

/** A card that would fit the next column is still split, rather than leave more than this share of one empty. */
const maxEmptyShare = 1 / 4;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

function countFitting(rows: readonly number[], room: number): number {
  let used = 0;
  const first = rows.findIndex((row) => (used += row) > room);
  return first < 0 ? rows.length : first;
}

function splitsWell({ frame, rows, lead }: CardSize, room: number, { height, label }: ColumnSize): boolean {
  const hasRoomForADish = countFitting(rows, room - frame - label) > lead;
  return hasRoomForADish && (frame + sum(rows) > height || room > maxEmptyShare * height);
}

/** Gives the breaks of a card that starts with `room` left in its column, and the height of its last part. */
function split(card: CardSize, room: number, { height, label }: ColumnSize): [number[], number] {
  const breaks: number[] = [];
  let { frame, rows } = card;
  // A row that is taller than a column gets one to itself, and scrolls there.
  for (let left = room; rows.length > 1 && frame + sum(rows) > left; left = height) {
    const taken = Math.max(1, countFitting(rows, left - frame - label));
    breaks.push((breaks.at(-1) ?? 0) + taken);
    rows = rows.slice(taken);
    frame = label;
  }
  return [breaks, frame + sum(rows)];
}

export function pack(cards: readonly CardSize[], size: ColumnSize): Placement[] {
  let column = 0;
  let top = 0;
  return cards.map((card) => {
    const room = size.height - top;
    if (top > 0 && card.frame + sum(card.rows) > room && !splitsWell(card, room, size)) {
      column++;
      top = 0;
    }
    const [breaks, lastHeight] = split(card, size.height - top, size);
    const placement = { column, top, breaks };
    column += breaks.length;
    top = (breaks.length > 0 ? 0 : top) + lastHeight + size.gap;
    return placement;
  });
}

export function columnsUsed(placements: readonly Placement[]): number {
  const last = placements.at(-1);
  return last ? last.column + last.breaks.length + 1 : 0;
}

/**
 * Shares a screen's columns among lanes, in proportion to how many each needs. A lane with cards always gets one.
 * Spare columns go to the first lane, or to the narrowest if `isEven`.
 */
export function shareColumns(needs: readonly number[], available: number, isEven: boolean): number[] {
  const shares = needs.map((need) => Math.min(need, 1));
  for (let left = available - sum(shares); left > 0; left--) {
    const claims = shares.map((share, lane) => {
      const need = needs[lane] ?? 0;
      return need > share ? need / (share + 1) : 0;
    });
    const strongest = Math.max(...claims);
    const spare = isEven ? shares.indexOf(Math.min(...shares)) : 0;
    const lane = strongest > 0 ? claims.indexOf(strongest) : spare;
    shares[lane] = (shares[lane] ?? 0) + 1;
  }
  return shares;
}
