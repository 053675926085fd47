import { Unreadable } from '../schema/errors.ts';

export interface Row {
  /** Where it starts, from 1. */
  readonly line: number;
  /** An empty cell is `undefined`, and `""` is empty text. */
  readonly cells: readonly (string | undefined)[];
  /** It has nothing but separators and white space. */
  readonly isEmpty: boolean;
}

export function failAt(line: number, problem: string): never {
  throw new Unreadable(`The CSV is not valid at line ${line}: ${problem}.`);
}

export const lineBreak = /\r\n?|\n/g;

/** csv-parse needs Node's Buffer, and this also runs in a browser. */
export function* parseCsv(
  text: string,
  delimiter: string,
  firstLine = 1,
  maxLength = Infinity,
): Generator<Row, void> {
  const stops = `${delimiter}\r\n`;
  let at = 0;
  let line = firstLine;

  function bare(): string | undefined {
    const start = at;
    while (at < text.length && !stops.includes(text.charAt(at))) at++;
    return text.slice(start, at) || undefined;
  }

  function quoted(): string {
    const start = at;
    do {
      at = text.indexOf('"', at + 1) + 1;
      if (at === 0) failAt(line, 'a quote is never closed');
    } while (text[at] === '"');
    const cell = text.slice(start + 1, at - 1);
    line += cell.match(lineBreak)?.length ?? 0;
    if (bare()?.trim()) failAt(line, 'text follows a closing quote');
    return cell.replaceAll('""', '"');
  }

  for (let rows = 0; at < text.length; line++, rows++) {
    const [start, startLine] = [at, line];
    const cells: (string | undefined)[] = [];
    do cells.push(text[at] === '"' ? quoted() : bare());
    while (text[at++] === delimiter && cells.length <= maxLength);
    if (rows > maxLength || cells.length > maxLength) failAt(line, `more than ${maxLength} entries`);
    if (text[at - 1] === '\r' && text[at] === '\n') at++;
    yield { line: startLine, cells, isEmpty: text.slice(start, at).replaceAll(delimiter, '').trim() === '' };
  }
}
