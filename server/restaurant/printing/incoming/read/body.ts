import { type DishRow, modifierIn, withoutVoid } from './dishes.ts';
import type { Fields } from './fields.ts';
import { anyOf, isDecorated, pattern, plain, tidy, undecorated } from './patterns.ts';
import type { Heading, ReadRow } from './rows.ts';
import { hasLabel, isLabel, isUnderstood, Surroundings } from './surroundings.ts';
import { type RightMargin, soundsLikeModifier, WrappedText } from './wrapping.ts';

export interface ChitLine {
  /** Not always whole: a till may sell half a portion. */
  quantity: number;
  name: string;
  modifiers: string[];
  course?: number;
  seat?: number;
  /** The heading above it, if that is neither a course nor a seat. */
  heading?: string;
  isVoid: boolean;
}

/** The chit cannot be read with confidence. The message says why, to an owner. */
export class Doubt extends Error {
  /** `unplaced` is a row that would be read as a dish if it were on the menu. */
  constructor(
    message: string,
    readonly unplaced?: string,
  ) {
    super(message);
  }
}

const noteLabel = pattern()`^(?:${anyOf('note')} ?(?:: *|$)|\[${anyOf('note')}\]:? *)`;
const nextCourse = pattern()`^${anyOf('next')}$`;
const section = pattern()`^${anyOf('section')}$`;
const isHeading = ({ heading, text }: ReadRow): boolean =>
  heading !== undefined || section.test(plain(undecorated(text)));
const allergyWord = pattern()`${anyOf('allergy')}|allergi`;
const allergyLabel = pattern()`^${anyOf('allergy')}\W*?: *(?=\S)`;
const voidWord = pattern()`(?!removed? )${anyOf('void')}`;

const withoutLabel = (text: string, label: RegExp): string => text.slice(label.exec(plain(text))?.[0].length);

function doubt({ text }: ReadRow, reason: string, unplaced?: string): never {
  throw new Doubt(`"${tidy(text).slice(0, 80)}" ${reason}.`, unplaced);
}

/** Reads the rows from top to bottom, each as a dish, a modifier, a heading, a label or a note. */
export class Body {
  readonly lines: ChitLine[] = [];
  readonly notes: string[] = [];
  readonly allergies: string[] = [];
  readonly labels: Fields[] = [];

  /** The first dish sets the indent and bullet of all others. */
  private first?: ReadRow & { dish: DishRow };
  /** The dish that a modifier would belong to. A rule or a heading ends it. */
  private current?: { line: ChitLine; row: ReadRow };
  private wrapped?: WrappedText;
  private headings: Pick<ChitLine, 'course' | 'seat' | 'heading'> = {};
  private readonly courses = new Map<string, number>();
  /** A heading such as CANCELLED, and whether a dish has come under it yet. */
  private voiding?: { isUsed: boolean; followsBreak: boolean };
  private isCourseNumbered = false;
  private isInNote = false;

  constructor(
    private readonly rows: readonly ReadRow[],
    private readonly margin: RightMargin,
    private readonly isOnMenu: (name: string) => boolean,
  ) {}

  read(): void {
    for (const row of this.rows) {
      const { wrapped } = this;
      const around = new Surroundings(row, this.rows, this.margin.width);
      this.wrapped = undefined;
      if (row.isBreak) this.readBreak(row);
      else if (row.dish && this.isDish(row.dish, around)) this.addDish(row, row.dish);
      else if (
        !row.heading &&
        !row.fields.isVoid &&
        !isLabel(row) &&
        wrapped?.continueWith(row, this.isOnMenu)
      )
        this.wrapped = wrapped;
      else if (!this.addToDish(around)) this.readOther(around);
    }
    this.finish();
  }

  /** A blank row may stand between a dish and its modifiers. A rule may not. */
  private readBreak({ text }: ReadRow): void {
    this.isInNote = false;
    if (text) this.current = undefined;
  }

  private isDish(dish: NonNullable<ReadRow['dish']>, around: Surroundings): boolean {
    const { row } = around;
    const { first, current } = this;
    const isKnown = dish.isMarked || this.isOnMenu(tidy(dish.name));
    if (this.isInNote && !isKnown) doubt(row, 'may be a dish, or part of the note above');
    if (!first) return isKnown || !(around.isLetterhead || around.isAddress);

    const deeper = row.indent - first.indent;
    // Quantities that are set flush right start at different columns.
    const isSigned = dish.quantity < 0 || first.dish.quantity < 0 || dish.isVoid === true;
    const isLevel =
      deeper === 0 || (isSigned && deeper === -1) || dish.nameAt === first.dish.nameAt || row.isCentered;
    const isSmaller = first.isLarge && !row.isLarge;
    if (isLevel && !isSmaller && (dish.bullet === first.dish.bullet || isSigned)) return true;
    if (current && deeper >= 0 && (deeper > 1 || dish.bullet || isSmaller)) return false;
    return deeper > 1 && this.headings.seat ? true : doubt(row, 'is not set like the other dishes');
  }

  private addDish(row: ReadRow, dish: NonNullable<ReadRow['dish']>): void {
    if (dish.isVoid === 'unsure' && !this.isOnMenu(tidy(dish.name)) && !this.voiding)
      doubt(row, 'may be a void');
    const line: ChitLine = {
      ...this.headings,
      ...(dish.seat && { seat: dish.seat }),
      quantity: Math.abs(dish.quantity),
      name: tidy(dish.name),
      modifiers: dish.tag ? [dish.tag] : [],
      isVoid: Boolean(dish.isVoid || this.voiding || dish.quantity < 0),
    };
    this.lines.push(line);
    this.first ??= { ...row, dish };
    this.current = { line, row };
    if (this.voiding) this.voiding.isUsed = true;
    this.isInNote = false;
    this.wrapped = new WrappedText(row, dish, this.margin, (name) => (line.name = name));
  }

  /** Some tills print no quantity for one of a dish. */
  private addSingle(row: ReadRow, name: string, isVoid: boolean): void {
    const { bullet } = modifierIn(row.text);
    this.addDish(row, { quantity: 1, name, bullet, isMarked: true, nameAt: row.indent, isVoid });
  }

  private addToDish(around: Surroundings): boolean {
    if (!this.current || this.isInNote) return false;
    const { row } = around;
    const { line, row: dishRow } = this.current;
    const { bullet, name } = modifierIn(row.text);
    const isUnder = around.isIndentedUnder(dishRow) && !around.followsBreak;

    if (row.fields.isVoid) {
      line.isVoid ||= isUnder;
      return isUnder;
    }
    if (row.heading) {
      if (!isUnder || isDecorated(row.text) || this.headings.seat) return false;
      if ('seat' in row.heading) line.seat = row.heading.seat;
      else if (this.headings.course) return false;
      else if (row.heading.isNumbered) line.course = row.heading.course;
      else line.modifiers.push(name);
      return true;
    }
    if (!isUnder && [nextCourse, section].some((title) => title.test(plain(name)))) return false;
    if (!around.isModifierOf(dishRow) || (!isUnder && !bullet && this.isOnMenu(name))) return false;
    if (voidWord.test(plain(name)) && !line.isVoid) doubt(row, 'may be a void');

    // Where a chit has both signs, a dash is a minus and not a bullet.
    const hasPlus = (): boolean => this.rows.some(({ text }) => /^ *\+ ?\p{L}/u.test(text));
    const sign = bullet === '-' && !soundsLikeModifier(name) && hasPlus() ? '- ' : '';
    const index = line.modifiers.length;
    const set = (text: string): string =>
      (line.modifiers[index] = sign + (withoutLabel(text, noteLabel) || text));
    set(name);
    const nameAt = row.text.indexOf(name);
    if (nameAt >= 0) this.wrapped = new WrappedText(row, { name, nameAt }, this.margin, set);
    return true;
  }

  private readOther(around: Surroundings): void {
    const { row } = around;
    const { fields, heading } = row;
    const text = undecorated(row.text);
    const startsNote = noteLabel.test(plain(text));
    if (startsNote || (this.isInNote && !isLabel(row) && !heading && fields.rest)) {
      this.isInNote = true;
      return this.addNote(/^also/i.test(text) ? text : withoutLabel(text, noteLabel));
    }
    this.current = undefined;
    this.isInNote = false;
    if (heading) return this.startSeatOrCourse(heading, plain(text));
    if (around.isRightAboveDish && !this.isOnMenu(text)) {
      if (nextCourse.test(plain(text))) return this.startNextCourse();
      if (section.test(plain(text)))
        return this.lines.length > 0 || around.isFirstHeading || around.hasBelow(isHeading)
          ? this.startSection(text)
          : this.addNote(text);
    }

    const isAmongDishes = this.lines.length > 0 && around.hasDishBelow;
    if (fields.isTakeaway && isAmongDishes && around.isRightAboveDish) return this.setHeading(text);
    this.addLabels(around);
    // A time with words of its own, as in "Pickup 19:45", is not the time of printing.
    const note =
      fields.hasMoment && !isLabel(row) && (fields.isTakeaway || !isUnderstood(row)) ? text : fields.rest;
    if (isUnderstood(row)) return this.addNote(note);
    if (voidWord.test(plain(fields.rest)) && !this.voiding && !this.lines.some(({ isVoid }) => isVoid)) {
      const name = undecorated(withoutVoid(row.text, row.red).text);
      return this.isOnMenu(name) ? this.addSingle(row, name, true) : doubt(row, 'may be a void');
    }
    if (this.isOnMenu(text) && !isDecorated(row.text)) return this.addSingle(row, text, false);
    const isExplained = isLabel(row) || fields.hasMoment || fields.isTakeaway || fields.isReprint;
    if (isExplained || hasLabel(text) || allergyWord.test(plain(text))) return this.addNote(note);

    if (this.lines.length === 0 && (around.isLetterhead || around.isAddress)) this.addNote(text);
    else if (!around.isTitle && (isAmongDishes || around.isWithDishes))
      doubt(row, 'has no quantity, and is not on the menu', text);
    else if (isAmongDishes && around.mayBeStarredModifier && !this.headings.heading && !this.headings.course)
      doubt(row, 'may belong to the dish above, or head those below');
    else if ((isAmongDishes && around.isRightAboveDish) || around.isFirstHeading) this.setHeading(text);
    else this.addNote(text);
  }

  private addLabels({ row: { fields }, followsBreak }: Surroundings): void {
    if (fields.table && this.labels.some(({ table }) => table && table !== fields.table))
      throw new Doubt('The chit names two tables.');
    this.labels.push(fields);
    if (fields.isVoid) this.voiding = { isUsed: this.voiding?.isUsed ?? false, followsBreak };
    else if (fields.isAdded && this.voiding?.isUsed) this.voiding = undefined;
  }

  private setHeading(heading: string): void {
    this.headings = { ...this.headings, heading };
  }

  /** Drinks that follow the mains are not mains, though a numbered course may have sections. */
  private startSection(heading: string): void {
    const { seat, course } = this.headings;
    this.headings = { seat, course: this.isCourseNumbered ? course : undefined, heading };
  }

  private startNextCourse(): void {
    for (const line of this.lines) line.course ??= 1;
    this.headings = { seat: this.headings.seat, course: (this.headings.course ?? 1) + 1 };
  }

  private startSeatOrCourse(heading: Heading, title: string): void {
    if ('seat' in heading) {
      this.headings = { ...this.headings, seat: heading.seat };
      return;
    }
    let course = this.courses.get(title) ?? heading.course;
    // Two headings never share a number.
    const taken = this.courses.has(title) || heading.isNumbered ? [] : [...this.courses.values()];
    while (taken.includes(course)) course++;
    this.courses.set(title, course);
    this.isCourseNumbered = heading.isNumbered ?? false;
    this.headings = { seat: this.headings.seat, course };
  }

  private addNote(text: string): void {
    if (allergyWord.test(plain(text))) this.allergies.push(withoutLabel(text, allergyLabel));
    else if (text) this.notes.push(text);
  }

  private finish(): void {
    const { lines, voiding } = this;
    if (lines.length === 0) throw new Doubt('No row has a quantity and a dish.');
    if (voiding && !voiding.isUsed) {
      // At the foot, the word is meant for the whole chit, unless it could as well be for the last dish alone.
      if (lines.length > 1 && !voiding.followsBreak)
        throw new Doubt('It is not clear which dishes are void.');
      for (const line of lines) line.isVoid = true;
    }
    const count = Number(this.labels.find((fields) => fields.count)?.count ?? lines.length);
    if (count !== lines.length && count !== lines.reduce((sum, { quantity }) => sum + quantity, 0))
      throw new Doubt(`The chit counts ${count} items, and another number was read.`);
    for (const text of lines.flatMap(({ modifiers, isVoid }) => (isVoid ? [] : modifiers)))
      if (allergyWord.test(plain(text))) this.addNote(text);
  }
}
