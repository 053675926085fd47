import { type DtoType, perType, type Type } from '../schema/type.ts';
import type { Zone } from '../schema/zones.ts';
import { jsvOf } from './jsv-writer.ts';
import { between, listWriter, recordWriter, scalarWriter, type Writer } from './writer.ts';

const newline = '\r\n';

// Quotes tell empty text from none, and keep a .NET client from taking a bracket for the start of JSV.
const needsQuotes = /[",;\t\r\n]|^[{[\s]|\s$|^$/;
const doubleQuotes = (text: string): string => text.replaceAll('"', '""');
const exactCell = (text: string): string => (needsQuotes.test(text) ? `"${doubleQuotes(text)}"` : text);

// A spreadsheet that is set to semicolons or tabs overlooks our quotes, and starts a cell after those too.
const formulaStart = /(^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

/** An apostrophe makes a spreadsheet show as text what it would run as a formula. */
export const neutralise = (text: string): string => text.replace(formulaStart, "$1'");

export const spreadsheetCell = (text: string): string => exactCell(neutralise(text));

function tables(clean: (text: string) => string): (type: Type) => Writer {
  function cellOf(type: Type): Writer {
    if (type.kind === 'text') return scalarWriter((text: string) => exactCell(clean(text)));
    const jsv = jsvOf(type);
    if (type.kind !== 'dto' && type.kind !== 'list' && type.kind !== 'map') return jsv;
    function* inside(value: unknown, zone?: Zone): Iterable<string> {
      // Only a number can start a chunk with a sign, and the comma keeps that from counting as a cell's start.
      for (const chunk of jsv.chunks(value, zone)) yield doubleQuotes(clean(`,${chunk}`).slice(1));
    }
    return {
      write: (value, zone) => `"${doubleQuotes(clean(jsv.write(value, zone)))}"`,
      chunks: (value, zone) => between('"', inside(value, zone), '"'),
    };
  }

  const rowOf = (type: DtoType, open = ''): Writer =>
    recordWriter(
      type,
      { open, separator: ',', close: newline },
      type.members.map(({ name, type }) => ({ name, writer: cellOf(type), absent: '' })),
    );

  return perType((type: Type): Writer => {
    if (type.kind === 'dto') return rowOf(type, headerOf(type));
    if (type.kind !== 'list') return scalarWriter((value, zone) => cellOf(type).write(value, zone) + newline);
    // As in ServiceStack, a list of plain values is one row.
    if (type.of.kind !== 'dto')
      return listWriter(type, { separator: ',', close: newline }, { writer: cellOf(type.of) });
    const { write, chunks } = rowOf(type.of);
    const [empty, blank] = [write({}), blankRowOf(type.of)];
    const writeRow = (entry: unknown, zone?: Zone): string => {
      const row = write(entry, zone);
      return row.length === empty.length ? blank : row;
    };
    return listWriter(
      type,
      { open: headerOf(type.of) },
      { writer: { write: writeRow, chunks }, absent: blank },
    );
  });
}

/** Spreadsheets leave rows of bare commas, so an entry without values has quotes where they cannot mean text. */
function blankRowOf({ members }: DtoType): string {
  const marked = members.find(({ type }) => type.kind !== 'text');
  return members.map((member) => (member === marked ? '""' : '')).join(',') + newline;
}

const headerOf = ({ members }: DtoType): string => members.map(({ name }) => name).join(',') + newline;

export const exactTable = tables((text) => text);
export const spreadsheetTable = tables(neutralise);
