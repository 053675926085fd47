import { charsetOf } from '../../../host/negotiator.ts';
import type { RequestOf } from '../../../schema/message.ts';
import { keyOf } from './cells.ts';
import { findColumns } from './columns.ts';
import type { FileLayout, InspectMenuFile } from './contracts.ts';
import { ask, badFile, badParameter, quote } from './faults.ts';
import { unpack } from './files/archive.ts';
import { decodeFile } from './files/encoding.ts';
import { readOds } from './files/ods.ts';
import type { Row, Table } from './files/table.ts';
import { readText } from './files/text.ts';
import { readXlsx } from './files/xlsx.ts';
import { fillDown } from './fill-down.ts';
import { findHeader, headerScore, headingOf } from './header.ts';
import type { Described } from './plan.ts';
import { type Reading, readRows, withoutCopies } from './rows.ts';
import { countTitles, findSections } from './sections.ts';
import { unpivot } from './side-by-side.ts';
import { withSizeRow } from './size-columns.ts';
import { vendorOf } from './vendor.ts';

type Answers = RequestOf<typeof InspectMenuFile> & { readonly AllowRepeats?: boolean };

export interface MenuFile {
  readonly bytes: Buffer;
  readonly contentType?: string;
}

async function readWorkbook(bytes: Buffer): Promise<Table[]> {
  const archive = await unpack(bytes);
  if (archive.has('xl/workbook.xml')) return readXlsx(archive);
  if (archive.has('content.xml')) return readOds(archive);
  throw badFile('This is not an .xlsx or .ods workbook, or it is damaged. Save it as .xlsx or CSV.');
}

/** A till's own sheet of items beats a sheet with a menu's headings, and that beats one with only names. */
function menuScoreOf({ rows }: Table): number {
  const titles = findHeader(rows)?.cells ?? [];
  const meanings = new Set(titles.map((title) => headingOf(title)?.meaning));
  if (vendorOf(titles)) return 3;
  if (!meanings.has('Name')) return 0;
  return (['Price', 'Category', 'Station', 'Status'] as const).some((meaning) => meanings.has(meaning))
    ? 2
    : 1;
}

function chooseSheet(tables: readonly Table[], layout: FileLayout, chosen?: string): Row[] {
  const sheets = tables.filter(({ rows }) => rows.length > 0);
  const scores = sheets.map(menuScoreOf);
  const likely = sheets.filter((_, index) => scores[index] === Math.max(...scores));
  const named =
    sheets.find(({ name }) => name === chosen) ?? sheets.find(({ name }) => keyOf(name) === keyOf(chosen));
  if (chosen && !named) {
    const names = sheets.slice(0, 20).map(({ name }) => quote(name));
    throw badParameter(
      'Sheet',
      `There is no Sheet ${quote(chosen)} with anything in it. The workbook has ${names.join(', ')}.`,
    );
  }
  if (sheets.length < 2) return sheets[0]?.rows ?? [];
  const answer = ask(layout, {
    Parameter: 'Sheet',
    Text: 'The workbook has several sheets. Which holds the menu?',
    Choices: [...new Set([...likely, ...sheets])].map(({ name }) => ({ Value: name, Label: name })),
    Answer: (named ?? (likely.length === 1 ? likely[0] : undefined))?.name,
    IsGuess: !named,
  });
  return sheets.find(({ name }) => name === answer)?.rows ?? [];
}

async function rowsOf(
  { bytes, contentType = '' }: MenuFile,
  answers: Answers,
  layout: FileLayout,
): Promise<{ rows: Row[]; guessed?: string }> {
  const start = bytes.toString('latin1', 0, 4);
  if (start === 'PK\x03\x04') return { rows: chooseSheet(await readWorkbook(bytes), layout, answers.Sheet) };
  if (start === '\xd0\xcf\x11\xe0')
    throw badFile(
      'This is an old .xls workbook, or one with a password. Save it as .xlsx without a password.',
    );
  if (/^(%PDF|\x89PNG|\xff\xd8\xff)/.test(start))
    throw badFile('This is a PDF or a picture. Use a workbook (.xlsx, .ods), a CSV file or plain text.');

  const { text, guessed } = decodeFile(bytes, layout, answers.Encoding, charsetOf(contentType));
  const rows = await readText(text);
  const [only] = rows;
  const isHeaderAlone = only?.cells.every((cell) => !cell || headingOf(cell));
  if (only && !/[\r\n]/.test(text) && !isHeaderAlone && answers.HeaderRow === undefined)
    throw badParameter(
      'HeaderRow',
      'The file is all on one line. With curl, use --data-binary, since -d drops line ends. For a single product, say HeaderRow=0.',
    );
  return { rows, guessed };
}

function headerOf(rows: readonly Row[], chosen?: number): Row | undefined {
  if (chosen === undefined) return findHeader(rows);
  const header = rows.find(({ row }) => row === chosen);
  if (chosen > 0 && !header) throw badParameter('HeaderRow', `The HeaderRow ${chosen} is empty.`);
  return header;
}

/** A line that someone drew across the table. */
const isRule = ({ cells }: Row): boolean =>
  cells.filter((cell) => /^:?[-=_]{3,}:?$/.test(cell)).length >= Math.max(cells.length / 2, 2) ||
  /^[\s|:+]*(?:[-=_–—─][\s|:+]*){3,}$/.test(cells.join(''));

/** Lists that were joined, or paged for printing, repeat their header. A title may stand above each. */
function withoutRepeats(header: Row | undefined, below: readonly Row[]): { rows: Row[]; titles: Set<Row> } {
  const isRepeat = (row: Row | undefined): boolean =>
    header !== undefined &&
    header.cells.length > 1 &&
    header.cells.every((title, index) => title === row?.cells[index]);
  return {
    rows: below.filter((row) => !isRepeat(row) && !isRule(row)),
    titles: new Set(
      below.filter((row, index) => isRepeat(below[index + 1]) && row.cells.filter(Boolean).length === 1),
    ),
  };
}

/** Reads a file as products. It notes in `layout` how it did, as far as it got, even when it refuses the file. */
export async function readMenu(
  file: MenuFile,
  answers: Answers,
  menu: readonly Described[],
  layout: FileLayout,
): Promise<Reading & { readonly guessed?: string }> {
  const { rows: written, guessed } = await rowsOf(file, answers, layout);
  if (written.length === 0) throw badFile('The file is empty.');
  const mayPivot = answers.HeaderRow !== 0 && headerScore(findHeader(written)?.cells ?? []) < 4;
  const all = (mayPivot && unpivot(written)) || written;

  const found = headerOf(all, answers.HeaderRow);
  const at = found ? all.indexOf(found) : -1;
  const header = found && (withSizeRow(found, all[at + 1]) ?? found);
  const start = found ? at + (header === found ? 1 : 2) : answers.HeaderRow === 0 ? 0 : countTitles(all);
  layout.HeaderRow = header?.row ?? 0;
  const { rows, titles } = withoutRepeats(found, all.slice(start));
  const columns = findColumns(header, rows, layout, answers.Columns);

  // A program's export has no headings between its rows.
  const sections = columns.vendor
    ? { headings: new Map<Row, string>() }
    : findSections({ rows, titles, title: all[at - 1] }, columns, layout, answers.SectionRows);
  const read = await readRows(rows, columns, sections);
  const reading = columns.vendor && !answers.AllowRepeats ? withoutCopies(read) : read;
  const products = fillDown(reading.products, columns, menu, layout, answers.EmptyCategory);
  return { ...reading, products, guessed };
}
