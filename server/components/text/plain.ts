// Values without a declared type. Scalars are written by the formats' own writers, so both ways agree.

import { failAt, parseCsv } from '../../formats/csv-parser.ts';
import { exactTable } from '../../formats/csv-writer.ts';
import { jsvWriter } from '../../formats/jsv-writer.ts';
import { fieldPath } from '../../schema/bind.ts';
import { formatDate, isWritable } from '../../schema/dates.ts';
import { limits } from '../../schema/limits.ts';
import { listOf, type Type } from '../../schema/type.ts';

export type Scalar = string | number | boolean | Date;
export type PlainRecord = Map<string, Plain>;
export type Plain = Scalar | null | Plain[] | PlainRecord;

/** Throws for what no format could give back, where `JSON.stringify` would write `{}` or `null`. */
export function toPlain(value: unknown, path: (string | number)[] = []): Plain {
  const refuse = (what: string): never => {
    throw new TypeError(`${fieldPath(path) || 'The value'} cannot be written: it is ${what}.`);
  };
  if (value == null) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : refuse(String(value));
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object') return refuse(`a ${typeof value}`);
  if (value instanceof Date) return isWritable(value) ? value : refuse('not a date in the years 1 to 9999');
  if (path.length >= limits.depth) return refuse(`circular, or nested more than ${limits.depth} levels deep`);
  if ('toJSON' in value && typeof value.toJSON === 'function')
    return toPlain((value.toJSON as () => unknown)(), [...path, 'toJSON()']);
  if (Array.isArray(value) || value instanceof Set)
    return Array.from(value, (entry, index) => toPlain(entry, [...path, index]));

  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag !== 'Object' && tag !== 'Map') return refuse(`of the type ${tag}`);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return new Map(
    entries
      .filter(([, entry]) => entry !== undefined)
      .map(([key, entry]) => [String(key), toPlain(entry, [...path, String(key)])]),
  );
}

export function plainJson(value: Plain): string {
  if (Array.isArray(value)) return `[${value.map(plainJson).join(',')}]`;
  if (!(value instanceof Map)) return JSON.stringify(value instanceof Date ? formatDate(value) : value);
  return `{${Array.from(value, ([key, entry]) => `${JSON.stringify(key)}:${plainJson(entry)}`).join(',')}}`;
}

const textType: Type = { kind: 'text' };
const [jsvText, jsvBool] = [jsvWriter(textType), jsvWriter({ kind: 'bool' })];

// The parser trims a name that has no quotes.
const jsvName = (name: string): string =>
  name === name.trim() ? jsvText(name) : `"${name.replaceAll('"', '""')}"`;

export function plainJsv(value: Plain): string {
  if (value === null) return '';
  if (Array.isArray(value)) return `[${value.map(plainJsv).join(',')}]`;
  if (value instanceof Date) return formatDate(value);
  if (!(value instanceof Map)) return typeof value === 'boolean' ? jsvBool(value) : jsvText(String(value));
  const present = [...value].filter(([, entry]) => entry !== null);
  return `{${present.map(([name, entry]) => `${jsvName(name)}:${plainJsv(entry)}`).join(',')}}`;
}

const rowWriter = exactTable(listOf(textType));

const csvRow = (cells: readonly Plain[]): string =>
  rowWriter.write(cells.map((cell) => (cell === null || typeof cell === 'string' ? cell : plainJsv(cell))));

/** Records make a table with a column for each name that any of them has. Other values make one row. */
export function plainCsv(value: Plain): string {
  const entries = Array.isArray(value) ? value : [value];
  if (value === null || entries.length === 0) return '';
  if (!entries.every((entry) => entry instanceof Map)) return csvRow(entries);
  const names = [...new Set(entries.flatMap((record) => [...record.keys()]))];
  const rows = entries.map((record) => names.map((name) => record.get(name) ?? null));
  return [names, ...rows].map(csvRow).join('');
}

export function readPlainCsv(text: string): Record<string, string>[] {
  const [header, ...rows] = parseCsv(text, ',');
  const names = header?.cells.map((name) => name ?? '') ?? [];
  if (new Set(names).size < names.length) failAt(1, 'two columns have the same name');
  // Under one column, an empty line is a record without a value.
  const records = rows.filter(
    ({ cells }) => names.length === 1 || cells.length > 1 || cells[0] !== undefined,
  );
  return records.map(({ line, cells }) => {
    if (cells.slice(names.length).some((cell) => cell !== undefined))
      failAt(line, `${cells.length} cells under ${names.length} columns. Quote any that holds a comma`);
    return Object.fromEntries(
      names.flatMap((name, at) => (cells[at] === undefined ? [] : [[name, cells[at]] as const])),
    );
  });
}
