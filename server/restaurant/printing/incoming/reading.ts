import { HttpError } from '../../../host/errors.ts';
import type { Store } from '../../../store/store.ts';
import { orderLimits } from '../../limits.ts';
import { type MenuIndex, menuOf } from '../../menu/menu-index.ts';
import type { ProductRecord } from '../../menu/records.ts';
import type { PrintJobReading } from './contracts.ts';
import { JobTooLarge, type Paper, toPaper } from './decode/paper.ts';
import type { RawJob } from './decode/splitter.ts';
import { type Chit, readChit } from './read/chit.ts';
import { type PrintJobRecord, type PrintPortRecord, printPorts } from './records.ts';
import { rawJobOf } from './stored-jobs.ts';

export function paperOf(raw: RawJob, port?: PrintPortRecord): Paper {
  try {
    return toPaper(raw, { columns: port?.Columns, encoding: port?.Encoding, cjkEncoding: port?.CjkEncoding });
  } catch (error) {
    throw error instanceof JobTooLarge ? new HttpError(413, 'PrintJobTooLarge', error.message) : error;
  }
}

export const printedOf = ({ rows }: Paper): { PrintedText: string[]; PrintedRed: string[] } => ({
  PrintedText: rows.map(({ text }) => text),
  PrintedRed: rows.flatMap(({ red }) => red),
});

/** A warning in red may follow a name on its row, and is no part of it. */
export function productOf(menu: MenuIndex, name: string, { rows }: Paper): ProductRecord | undefined {
  const warning = (): string =>
    rows.flatMap(({ red }) => red).find((part) => name.endsWith(` ${part}`)) ?? '';
  return menu.named(name) ?? menu.named(name.slice(0, name.length - warning().length));
}

const fits = (texts: readonly string[], most: number, longest: number): boolean =>
  texts.length <= most && texts.every(({ length }) => length <= longest);

const isWithinLimits = ({ lines, notes, allergies }: Chit): boolean =>
  notes.join('\n').length <= orderLimits.note &&
  fits(allergies, orderLimits.allergies, orderLimits.allergy) &&
  lines.every(
    ({ name, modifiers }) =>
      name.length <= orderLimits.name && fits(modifiers, orderLimits.modifiers, orderLimits.modifier),
  );

/** What would not fit a ticket's fields is shown as printed too. */
export function chitOf(paper: Paper, menu: MenuIndex): Chit {
  const chit = readChit(paper, (name) => menu.named(name) !== undefined);
  return isWithinLimits(chit)
    ? chit
    : { ...chit, lines: [], notes: [], allergies: [], doubt: 'The chit is longer than an order may be.' };
}

export async function readAgain(store: Store, Job: PrintJobRecord): Promise<PrintJobReading> {
  const port = Job.PortId === undefined ? undefined : await store.of(printPorts).get(Job.PortId);
  const menu = await menuOf(store);
  const paper = paperOf(await rawJobOf(store, Job), port);
  const chit = chitOf(paper, menu);
  return {
    Job,
    ...printedOf(paper),
    HasImage: paper.picture !== undefined,
    Columns: paper.columns,
    Doubt: chit.doubt,
    Unplaced: chit.unplaced,
    Table: chit.table,
    Server: chit.server,
    Guest: chit.guest,
    Check: chit.check,
    IsTakeAway: chit.isTakeaway,
    IsReprint: chit.isReprint,
    Notes: [...chit.notes],
    Allergies: [...chit.allergies],
    Lines: chit.lines.map((line) => {
      const product = productOf(menu, line.name, paper);
      return {
        Quantity: String(line.quantity),
        Name: line.name,
        Modifiers: line.modifiers,
        Course: line.course,
        Seat: line.seat,
        Heading: line.heading,
        IsVoid: line.isVoid,
        ProductName: product?.Name,
        Station: port?.Station ?? product?.Station,
      };
    }),
  };
}
