import { eastAsianWidth } from 'get-east-asian-width';
import type { Row } from '../decode/layout.ts';
import { type DishRow, dishIn, type Side, withoutSeat, withoutTag, withoutVoid } from './dishes.ts';
import { type Fields, readFields } from './fields.ts';
import { normalized } from './normalize.ts';
import { anyOf, hasWords, pattern, plain, tidy, undecorated } from './patterns.ts';

// Says what each row could be, by itself. chit.ts decides what it is, by its neighbours.

export type Heading = { readonly seat: number } | { readonly course: number; readonly isNumbered?: boolean };

export interface ReadRow extends Row {
  readonly indent: number;
  /** A rule or a blank row. */
  readonly isBreak: boolean;
  readonly fields: Fields;
  readonly heading?: Heading;
  readonly dish?: DishRow & {
    readonly isVoid: boolean | 'unsure';
    readonly seat?: number;
    readonly tag?: string;
  };
}

/** In columns, of which a Chinese character takes two. */
export const widthOf = (text: string): number =>
  Array.from(text.replace(/\p{M}/gu, '')).reduce(
    (sum, character) => sum + eastAsianWidth(character.codePointAt(0) ?? 0),
    0,
  );

const seat = pattern()`^${anyOf('seat')}(?:[ .#]*|(?<!guest|gast): ?#?)(\d{1,2})$`;
const course = anyOf('course');
const numberedCourse = pattern()`^(?:${course}[ .:#]*(\d)|(\d)[.°ºoa]? ?${course}|第(\d)道)(?:\W+${anyOf('starters', 'mains', 'desserts', 'entrees')})?$`;
const namedCourses = (['first', 'second', 'third'] as const).map((ordinal, index) => {
  const kind = (['starters', 'mains', 'desserts'] as const)[index] ?? 'mains';
  return pattern()`^(?:${anyOf(ordinal)} (?:${course}|plato)|(?:${course}: ?)?${anyOf(kind)})$`;
});
const entrees = pattern()`^${anyOf('entrees')}$`;

function headingIn(text: string, hasMains: () => boolean): Heading | undefined {
  const printed = undecorated(text);
  const title = plain(printed);
  const seated = seat.exec(title);
  if (seated) return { seat: Number(seated[1]) };
  const numbered = numberedCourse.exec(title);
  if (numbered) return { course: Number(numbered.slice(1).find(Boolean)), isNumbered: true };
  if (entrees.test(title)) return { course: /é/i.test(printed) || hasMains() ? 1 : 2 };
  const index = namedCourses.findIndex((names) => names.test(title));
  return index < 0 ? undefined : { course: index + 1 };
}

/** A till puts all its quantities on one side. Gives `undefined` if both fit equally, and differ. */
function sideOf(rows: readonly { text: string }[], isOnMenu: (name: string) => boolean): Side | undefined {
  const indent = (text: string): number => text.search(/\S/);
  const score = (side: Side): number => {
    const dishes = rows.flatMap(({ text }) => {
      const dish = dishIn(text, side);
      return dish ? [{ ...dish, indent: indent(text) }] : [];
    });
    const least = Math.min(...dishes.map((dish) => dish.indent));
    const points = dishes
      .filter((dish) => dish.indent <= least + 2)
      .reduce((sum, { isMarked, name }) => sum + (isMarked ? 3 : 2) + (isOnMenu(tidy(name)) ? 2 : 0), 0);
    // Modifiers are indented, and may have numbers of their own.
    return dishes.length > 0 ? points / (1 + least / 2) : 0;
  };
  const [before, after] = [score('before'), score('after')];
  return before === after && before > 0 ? undefined : after > before ? 'after' : 'before';
}

export function readRows(
  printed: readonly Row[],
  isOnMenu: (name: string) => boolean,
): { rows: ReadRow[]; side?: Side } {
  const plainRows = normalized(printed, isOnMenu);
  const hasMains = (): boolean =>
    plainRows.some(({ text }) => namedCourses[1]?.test(plain(undecorated(text))));
  const rows = plainRows.map((row) => {
    const isBreak = !hasWords(row.text);
    const { text: unvoided, isVoid } = withoutVoid(row.text, row.red);
    const { text, tag } = withoutTag(unvoided);
    return {
      ...row,
      indent: row.text.search(/\S/),
      isBreak,
      fields: isBreak ? { rest: '' } : readFields(row.text),
      heading: isBreak ? undefined : headingIn(row.text, hasMains),
      bare: { ...withoutSeat(text), isVoid, tag },
    };
  });
  // "2 Guests" and "Table    4" have the shape of dishes, but are understood to the last word as something else.
  const mayBeDish = ({ fields, heading }: (typeof rows)[number]): boolean =>
    fields.rest !== '' && !heading && /\p{L}/u.test(fields.rest);
  const side = sideOf(
    rows.filter(mayBeDish).map(({ bare }) => bare),
    isOnMenu,
  );
  return {
    side,
    rows: rows.map((row): ReadRow => {
      const { text, isVoid, seat, tag } = row.bare;
      const whole = isVoid && side ? dishIn(row.text, side) : undefined;
      if (whole && isOnMenu(tidy(whole.name))) return { ...row, dish: { ...whole, isVoid: false } };
      const dish = side && !row.heading ? dishIn(text, side) : undefined;
      const isDish = dish && (mayBeDish(row) || dish.isMarked || isOnMenu(tidy(dish.name)));
      return isDish ? { ...row, dish: { ...dish, isVoid, seat, tag } } : row;
    }),
  };
}
