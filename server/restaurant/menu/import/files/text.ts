import { lineBreak } from '../../../../formats/csv-parser.ts';
import { importLimits } from '../contracts.ts';
import { badFile } from '../faults.ts';
import { headerScore, isExactName, surelyHeader } from '../header.ts';
import { readDelimited, separators, splitLine } from './delimited.ts';
import { readList } from './list.ts';
import { isTableRule, readMarkdown } from './markdown.ts';
import { limit, type Row } from './table.ts';

// oxlint-disable-next-line no-control-regex
const otherFormat = /^\s*(?:%PDF|<[?!a-z]|\[?\s*\{\s*["\\])|[\0-\x08\x0e-\x19]/i;

/** The early line that looks most like a header, and the separator that makes it so. */
function bestHeader(lines: readonly string[]): { index: number; separator: string; score: number } {
  let best = { index: 0, separator: '', score: 0 };
  for (const [index, line] of lines.entries()) {
    const present = separators.filter((separator) => line.includes(separator));
    // With a single column there is no separator, and a name may hold any of them unquoted.
    for (const separator of present.length > 0 ? present : ['']) {
      const cells = splitLine(line, separator);
      const score = separator || isExactName(cells[0] ?? '') ? headerScore(cells) : 0;
      if (score > best.score) best = { index, separator, score };
    }
  }
  return best;
}

/** The separator that most lines have. The commas of prose and of prices do not count. */
function commonSeparator(lines: readonly string[]): string | undefined {
  const filled = lines
    .filter((line) => line.trim())
    .map((line) => line.replace(/, |\s\p{Sc}?\d+,(?:\d\d|-)(?!\d)/gu, ''));
  return ['\t', ';', '|', ','].find(
    (separator) => filled.filter((line) => splitLine(line, separator).length > 1).length * 2 > filled.length,
  );
}

function allLines(text: string): string[] {
  const lines = text.split(lineBreak, 2 * importLimits.rows + 1);
  limit(lines.length, 2 * importLimits.rows, 'lines');
  return lines;
}

/** Reads a CSV file, pasted cells, a Markdown table or a plain list. */
export async function readText(text: string): Promise<Row[]> {
  const early = text.split(lineBreak, importLimits.rowsAboveHeader + 2);
  const { index, separator, score } = bestHeader(early.slice(0, importLimits.rowsAboveHeader + 1));
  const isSure = score >= surelyHeader;
  const rule = early.findIndex((line) => isTableRule(line));
  if (rule > 0 && (!isSure || (separator === '|' && rule === index + 1) || index > rule))
    return readMarkdown(allLines(text));
  if (isSure) return readDelimited(text, separator, early.slice(0, index));

  if (otherFormat.test(text.slice(0, 2000)))
    throw badFile('This is not a table or a list. Use a workbook (.xlsx, .ods), a CSV file or plain text.');
  const common = commonSeparator(early);
  return common ? readDelimited(text, common, []) : readList(allLines(text));
}
