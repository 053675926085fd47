import { readCell } from '../cells.ts';
import { importLimits } from '../contracts.ts';
import { type Archive, readXml } from './archive.ts';
import { type Merge, withMerges } from './merges.ts';
import { limit, type Row, rowAdder, type Table } from './table.ts';

const isCell = (tag: string): boolean => tag === 'table-cell' || tag === 'covered-table-cell';

/** Comments and drawings hold paragraphs too. */
const asides = new Set(['annotation', 'frame', 'custom-shape', 'ruby-text']);

const spaces = new Map([
  ['s', ' '],
  ['tab', '\t'],
  ['line-break', '\n'],
]);

const countOf = (attribute: string | undefined): number => Math.max(Math.floor(Number(attribute)) || 1, 1);

export async function readOds(archive: Archive): Promise<Table[]> {
  const add = rowAdder();
  const tables: Table[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let sheet = { name: '', isHidden: false, rows: [] as Row[], merges: [] as Merge[] };
  let line = { row: 1, repeats: 1, cells: [] as string[] };
  let cell = { column: 0, repeats: 1, text: '', flag: undefined as string | undefined };
  let [asideDepth, isInParagraph] = [0, false];

  function endCell(): void {
    const text = cell.flag?.toUpperCase() ?? readCell(cell.text);
    const end = cell.column + cell.repeats;
    if (text) limit(end, importLimits.columns, 'columns');
    for (let column = cell.column; text && column < end; column++) line.cells[column] = text;
    cell.column = end;
  }

  function endRow(): void {
    const end = line.row + line.repeats;
    for (let row = line.row; line.cells.length > 0 && row < end; row++)
      add(sheet.rows, { row, cells: line.cells });
    line.row = end;
  }

  await readXml(archive.get('content.xml'), {
    open(tag, attribute) {
      if (asides.has(tag)) asideDepth++;
      if (asideDepth > 0) return;
      if (tag === 'style') style = attribute('name');
      else if (tag === 'table-properties' && attribute('display') === 'false') hiddenStyles.add(style);
      else if (tag === 'table') {
        sheet = {
          name: attribute('name') ?? '',
          isHidden: hiddenStyles.has(attribute('style-name')),
          rows: [],
          merges: [],
        };
        line.row = 1;
      } else if (tag === 'table-row') {
        line = { row: line.row, repeats: countOf(attribute('number-rows-repeated')), cells: [] };
        cell.column = 0;
      } else if (isCell(tag)) {
        const { column } = cell;
        cell = {
          column,
          repeats: countOf(attribute('number-columns-repeated')),
          text: '',
          flag: attribute('boolean-value'),
        };
        const below = countOf(attribute('number-rows-spanned')) - 1;
        if (below > 0) sheet.merges.push({ column, firstRow: line.row, lastRow: line.row + below });
      } else if (tag === 'p') {
        isInParagraph = true;
        if (cell.text) cell.text += '\n';
      } else cell.text += spaces.get(tag)?.repeat(Math.min(countOf(attribute('c')), 20)) ?? '';
    },
    text(text) {
      if (isInParagraph && asideDepth === 0) cell.text += text;
    },
    close(tag) {
      if (asides.has(tag)) asideDepth--;
      if (asideDepth > 0) return;
      if (tag === 'p') isInParagraph = false;
      else if (isCell(tag)) endCell();
      else if (tag === 'table-row') endRow();
      else if (tag === 'table' && !sheet.isHidden)
        tables.push({ name: sheet.name, rows: withMerges(sheet.rows, sheet.merges) });
    },
  });
  return tables;
}
