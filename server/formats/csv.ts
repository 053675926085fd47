import { Unreadable } from '../schema/errors.ts';
import { type Dto, type DtoType, type Member, memberNamed, type Type } from '../schema/type.ts';
import type { Codec } from './codec.ts';
import { failAt, lineBreak, parseCsv, type Row } from './csv-parser.ts';
import { exactTable, neutralise, spreadsheetTable } from './csv-writer.ts';
import { parseJsv } from './jsv-parser.ts';
import { decodeText } from './text.ts';
import { between } from './writer.ts';

const delimiters = /[,;\t|]/;
const linesAboveHeader = 10;

const isBlank = (cell: string | undefined): boolean => !cell?.trim();

/** People write `Table number` for TableNumber. */
const memberHeaded = (type: DtoType, heading = ''): Member | undefined =>
  memberNamed(type, heading.trim()) ?? memberNamed(type, heading.replace(/[\s"_-]/g, ''));

function readCell(cell: string | undefined, type: Type, line: number, name: string): unknown {
  if (type.kind !== 'dto' && type.kind !== 'list' && type.kind !== 'map') return cell;
  try {
    return parseJsv(cell?.trim() ?? '');
  } catch (error) {
    return failAt(line, `in ${name}: ${(error as Error).message.slice(0, -1)}`);
  }
}

/** A spreadsheet may put a title or `sep=;` first, so the header is the early line that names the most fields. */
function rowsFromHeader(text: string, type: DtoType): Generator<Row, void> {
  const lines = text.split(/(?<=\n|\r(?!\n))/, linesAboveHeader + 1);
  const scores = lines.map((line) => {
    const named = line.split(delimiters).map((name) => memberHeaded(type, name));
    return new Set(named.filter(Boolean)).size;
  });
  const index = scores.indexOf(Math.max(...scores));
  if (!scores[index])
    failAt(1, `expected a header that names ${type.members.map(({ name }) => name).join(', ')}`);
  const delimiter = delimiters.exec(lines[index]?.replace(/"[^"]*"/g, '') ?? '')?.[0] ?? ',';
  return parseCsv(text.slice(lines.slice(0, index).join('').length), delimiter, index + 1);
}

function columnsOf({ line, cells }: Row, type: DtoType): (Member | undefined)[] {
  const columns = cells.map((name) => memberHeaded(type, name));
  const twice = type.members.find((member) => columns.indexOf(member) !== columns.lastIndexOf(member));
  return twice ? failAt(line, `there are two columns named ${twice.name}`) : columns;
}

function readRow({ line, cells }: Row, columns: readonly (Member | undefined)[]): Dto {
  if (cells.length > columns.length && !cells.slice(columns.length).every(isBlank))
    failAt(
      line,
      `${cells.length} cells under ${columns.length} columns. Quote a cell that holds a separator`,
    );
  const fields: Dto = {};
  for (const [index, cell] of cells.entries()) {
    const member = columns[index];
    if (member && (member.type.kind === 'text' ? cell !== undefined : !isBlank(cell)))
      fields[member.name] = readCell(cell, member.type, line, member.name);
  }
  return fields;
}

/** Whether a row is an entry, and not the spacing that a spreadsheet leaves. See `blankRowOf`. */
function isEntry({ cells, isEmpty }: Row, { members }: DtoType): boolean {
  if (members.some(({ type }) => type.kind !== 'text'))
    return !isEmpty && (cells.length === 1 || cells.some((cell) => cell !== ''));
  return !isEmpty || (cells.length === members.length && members.every(({ optional }) => optional));
}

function readRecords(text: string, type: DtoType): Dto[] {
  const records: Dto[] = [];
  let columns: (Member | undefined)[] | undefined;
  for (const row of rowsFromHeader(text, type)) {
    if (!columns) columns = columnsOf(row, type);
    else if (isEntry(row, type)) records.push(readRow(row, columns));
  }
  return records;
}

function readList(text: string, of: Type): unknown[] {
  if (of.kind === 'dto' && of.members.length === 0)
    return (
      text
        .match(lineBreak)
        ?.slice(1)
        .map(() => ({})) ?? []
    );
  if (text.trim() === '') return [];
  if (of.kind === 'dto') return readRecords(text, of);
  return [...parseCsv(text, ',')].flatMap(({ line, cells }) =>
    cells.map((cell, index) => readCell(cell, of, line, `cell ${index + 1}`)),
  );
}

function decode(body: Uint8Array, type: Type, charset?: string): unknown {
  const text = decodeText(body, charset);
  if (type.kind === 'list') return readList(text, type.of);
  if (text.trim() === '') return undefined;
  if (type.kind !== 'dto') return readList(text, type)[0];
  const rows = type.members.length > 0 ? readRecords(text, type) : [];
  const records = rows.filter((record) => Object.keys(record).length > 0);
  if (records.length <= 1) return records[0] ?? {};
  throw new Unreadable(`The CSV has ${records.length} rows. Send one, or send a batch to ${type.name}[].`);
}

export const codec: Codec = {
  decode,
  // Without a byte order mark, Excel reads UTF-8 as its local code page.
  encode: (value, type, options) =>
    options?.download
      ? between('\ufeff', spreadsheetTable(type).chunks(value), '')
      : exactTable(type).chunks(value),
  bare: (text, { download }) => (download ? text.split(',').map(neutralise).join(',') : text),
};
