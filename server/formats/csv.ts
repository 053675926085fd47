import { Unreadable } from '../schema/errors.ts';
import { type Dto, type DtoType, type Member, memberNamed, type Type } from '../schema/type.ts';
import { type Codec, zoneOf } from './codec.ts';
import { failAt, parseCsv, type Row } from './csv-parser.ts';
import { exactTable, neutralise, spreadsheetTable } from './csv-writer.ts';
import { parseJsv } from './jsv-parser.ts';
import { Quota } from './quota.ts';
import { decodeText } from './text.ts';
import { between, partsOf } from './writer.ts';

const delimiters = /[,;\t|]/;
const linesAboveHeader = 10;
const maxHeadings = 1000;

const isBlank = (cell: string | undefined): boolean => !cell?.trim();

/** People write `First name` for FirstName. */
const memberHeaded = (type: DtoType, heading = ''): Member | undefined =>
  memberNamed(type, heading.trim()) ?? memberNamed(type, heading.replace(/[\s"_-]/g, ''));

const firstLines = new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n?|\\n|$)){0,${linesAboveHeader + 1}}`);

/** A spreadsheet may put a title or `sep=;` first, so the header is the early line that names the most fields. */
function rowsFromHeader(text: string, type: DtoType, maxLength: number): Generator<Row, void> {
  const lines = firstLines.exec(text)?.[0].match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const scores = lines.map((line) => {
    const named = line.split(delimiters, maxHeadings).map((name) => memberHeaded(type, name));
    return new Set(named.filter(Boolean)).size;
  });
  const index = scores.indexOf(Math.max(...scores));
  if (!scores[index])
    failAt(1, `expected a header that names ${type.members.map(({ name }) => name).join(', ')}`);
  const delimiter = delimiters.exec(lines[index]?.replace(/"[^"]*"/g, '') ?? '')?.[0] ?? ',';
  return parseCsv(text.slice(lines.slice(0, index).join('').length), delimiter, index + 1, maxLength);
}

/** A column that names no field is given by its heading. */
type Columns = readonly (Member | string)[];

function columnsOf({ line, cells }: Row, type: DtoType): Columns {
  const columns = cells.map((name) => memberHeaded(type, name) ?? name?.trim() ?? '');
  const twice = type.members.find((member) => columns.indexOf(member) !== columns.lastIndexOf(member));
  return twice ? failAt(line, `there are two columns named ${twice.name}`) : columns;
}

/** Whether a row is an entry, and not the spacing that a spreadsheet leaves. See `blankRowOf`. */
function isEntry({ cells, isEmpty }: Row, { members }: DtoType): boolean {
  if (members.some(({ type }) => type.kind !== 'text'))
    return !isEmpty && (cells.length === 1 || cells.some((cell) => cell !== ''));
  return !isEmpty || (cells.length === members.length && members.every(({ optional }) => optional));
}

class Reader {
  constructor(
    private readonly text: string,
    private readonly quota: Quota,
  ) {}

  read(type: Type): unknown {
    if (type.kind === 'list') return this.list(type.of);
    if (isBlank(this.text)) return undefined;
    if (type.kind !== 'dto') return this.list(type)[0];
    if (type.members.length === 0) return {};
    const records = this.records(type).filter((record) =>
      Object.keys(record).some((name) => memberNamed(type, name)),
    );
    if (records.length <= 1) return records[0] ?? {};
    throw new Unreadable(`The CSV has ${records.length} rows. Send one, or send a batch to ${type.name}[].`);
  }

  private list(of: Type): unknown[] {
    if (of.kind === 'dto' && of.members.length > 0) return isBlank(this.text) ? [] : this.records(of);
    const rows = [...parseCsv(this.text, ',', 1, this.quota.maxLength)];
    // Without fields, the header and each entry are an empty line.
    if (of.kind === 'dto') return rows.slice(1).map(() => ({}));
    if (isBlank(this.text)) return [];
    return rows.flatMap(({ line, cells }) =>
      cells.map((cell, at) => this.cell(cell, of, line, `cell ${at + 1}`)),
    );
  }

  private records(type: DtoType): Dto[] {
    const records: Dto[] = [];
    let columns: Columns | undefined;
    for (const row of rowsFromHeader(this.text, type, this.quota.maxLength)) {
      if (!columns) columns = columnsOf(row, type);
      else if (isEntry(row, type)) records.push(this.record(row, columns));
    }
    return records;
  }

  private record({ line, cells }: Row, columns: Columns): Dto {
    if (!cells.slice(columns.length).every(isBlank))
      failAt(line, `${cells.length} cells under ${columns.length} columns. Quote any that holds a comma`);
    const fields: Dto = {};
    for (const [index, cell] of cells.entries()) {
      const member = columns[index];
      if (typeof member === 'string') fields[member] = undefined;
      else if (member && (member.type.kind === 'text' ? cell !== undefined : !isBlank(cell)))
        fields[member.name] = this.cell(cell, member.type, line, member.name);
    }
    return fields;
  }

  private cell(cell: string | undefined, type: Type, line: number, name: string): unknown {
    if (type.kind !== 'dto' && type.kind !== 'list' && type.kind !== 'map') return cell;
    try {
      return parseJsv(cell?.trim() ?? '', this.quota);
    } catch (error) {
      return failAt(line, `in ${name}: ${(error as Error).message.slice(0, -1)}`);
    }
  }
}

export const codec: Codec = {
  decode: (body, type, charset, maxLength) =>
    new Reader(decodeText(body, charset), new Quota(maxLength)).read(type),
  // Without a byte order mark, Excel reads UTF-8 as its local code page.
  encode: (value, type, options) =>
    options?.download
      ? between('\ufeff', spreadsheetTable(type).chunks(value, zoneOf(options)), '')
      : exactTable(type).chunks(value, zoneOf(options)),
  listParts: (type, options) =>
    options.download
      ? partsOf(spreadsheetTable(type), zoneOf(options), '\ufeff')
      : partsOf(exactTable(type), zoneOf(options)),
  bare: (text, { download }) => (download ? text.split(',').map(neutralise).join(',') : text),
};
