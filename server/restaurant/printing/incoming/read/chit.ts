import type { Paper } from '../decode/paper.ts';
import { Body, type ChitLine, Doubt } from './body.ts';
import type { Fields } from './fields.ts';
import { anyOf, pattern, plain, undecorated } from './patterns.ts';
import { type ReadRow, readRows, widthOf } from './rows.ts';

/** What a cook would read from the paper. */
export interface Chit extends Pick<Fields, 'table' | 'server' | 'guest' | 'check'> {
  readonly isTakeaway: boolean;
  readonly isReprint: boolean;
  /** The words, such as "FIRE MAINS", by which it calls for dishes that may have been ordered before. */
  readonly fire?: string;
  /** Rows that belong to no dish and no label. They are kept, so that nothing printed goes unseen. */
  readonly notes: readonly string[];
  readonly allergies: readonly string[];
  /** Empty when there is a doubt. */
  readonly lines: readonly ChitLine[];
  /** Why the chit must be shown as printed. */
  readonly doubt?: string;
  /** The row that caused the doubt, if the menu could settle it. */
  readonly unplaced?: string;
}

/** In dots. A picture above the text that is no taller is a logo. */
const logoHeight = 320;

/** What text in another code page looks like when it is read in a printer's usual one. */
const garbled = [
  /[\ufffdƒⁿ]|₧\p{L}/u,
  // Pieces of frames, or other signs, in the middle of a word.
  /\p{L}[═-▓│┤┐└┴┬├┼┘┌][\p{L}═-▓]|[═-▓┤┐└┴┬├┼┘┌]\p{L}+[═-▓┤┐└┴┬├┼┘┌]/u,
  /\p{L}[∞∩≡≥≤⌠⌡≈√⌐¬÷±¢¥¿¡]+\p{L}/u,
  // Greek letters in a Latin word. Greek tills do mix in the Latin capitals that look the same.
  /[α-ωΓΘΣΦΩ](?:[a-z]{2}|[À-ÖØ-ü])|[a-zÀ-ÖØ-ü][ΓΘΣΦΩαδεπστφ]/u,
];

function doubtAbout({ rows, picture, isIncomplete }: Paper): string | undefined {
  if (isIncomplete) return 'The job broke off before its end.';
  if (picture && rows.length === 0) return 'The chit is a picture.';
  if (picture) {
    const isLogo = picture.place === 'above' && picture.height <= logoHeight;
    const isQrCode =
      picture.place === 'below' && Math.abs(picture.width - picture.height) < picture.width / 8;
    if (!isLogo && !isQrCode) return 'Part of the chit is a picture.';
  }
  if (rows.some(({ text }) => garbled.some((sign) => sign.test(text))))
    return 'Some letters make no sense. Try another encoding.';
  // A printer has no notion of direction, so the till sends such words backwards.
  if (rows.some(({ text }) => /[\p{sc=Hebrew}\p{sc=Arabic}]/u.test(text)))
    return 'The chit is written from right to left.';
  return undefined;
}

/** Where the till wraps its rows: at the end of its rules, if it draws any. */
function widthUsed(rows: readonly ReadRow[], columns: number): number {
  const widest = (some: readonly ReadRow[]): number => Math.max(0, ...some.map(({ text }) => widthOf(text)));
  const ruled = widest(rows.filter(({ isBreak }) => isBreak));
  return ruled >= 24 && ruled >= Math.min(columns, widest(rows)) ? Math.min(ruled, columns) : columns;
}

/** Where the longest name ends, among those that have a quantity or a price to their right. */
const longestInColumn = (rows: readonly ReadRow[]): number =>
  Math.max(
    0,
    ...rows.map(({ text, dish }) => (dish?.nameLimit ? widthOf(text.slice(0, dish.nameAt) + dish.name) : 0)),
  );

const besideFire = anyOf(
  'course',
  'first',
  'second',
  'third',
  'starters',
  'entrees',
  'mains',
  'desserts',
  'next',
  'filler',
);
const fireCall = pattern()`^(?:${besideFire}|\P{L})*${anyOf('fire')}(?:${besideFire}|now|\P{L})*$`;

/** "Fire: 19:42" is only the time of an order. */
const fireIn = (rows: readonly ReadRow[]): string | undefined =>
  rows
    .map(({ dish, fields }) =>
      undecorated(dish ? (dish.tag ?? '') : fields.hasMoment && !fields.table ? '' : fields.rest),
    )
    .find((text) => text.length <= 40 && fireCall.test(plain(text)));

/**
 * Reads by the layout that tills share, and not by a template for each. Every row must find its place as a label,
 * a heading, a dish, a modifier or a note. If one does not, no dish is given at all.
 */
export function readChit(paper: Paper, isOnMenu: (name: string) => boolean = () => false): Chit {
  const { rows, side } = readRows(paper.rows, isOnMenu);
  const margin = { width: widthUsed(rows, paper.columns), longestInColumn: longestInColumn(rows) };
  const body = new Body(rows, margin, isOnMenu);
  let doubt = doubtAbout(paper);
  let unplaced: string | undefined;
  try {
    if (!doubt && !side) throw new Doubt('There are numbers on both sides of the dishes.');
    if (!doubt) body.read();
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    doubt = error.message;
    unplaced = error.unplaced;
  }

  const labels = doubt ? rows.filter(({ dish }) => !dish).map(({ fields }) => fields) : body.labels;
  const first = (field: 'table' | 'server' | 'guest' | 'check'): string | undefined =>
    labels.find((fields) => fields[field])?.[field];
  return {
    table: first('table'),
    server: first('server'),
    guest: first('guest'),
    check: first('check'),
    isTakeaway: labels.some(({ isTakeaway }) => isTakeaway),
    isReprint: labels.some(({ isReprint }) => isReprint),
    fire: fireIn(rows),
    notes: doubt ? [] : body.notes,
    allergies: doubt ? [] : body.allergies,
    lines: doubt ? [] : body.lines,
    doubt,
    unplaced,
  };
}
