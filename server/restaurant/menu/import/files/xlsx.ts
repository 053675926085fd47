import { readCell } from '../cells.ts';
import { importLimits } from '../contracts.ts';
import { type Archive, damaged, readXml } from './archive.ts';
import { type Merge, withMerges } from './merges.ts';
import { indexOfLetter, limit, type Row, rowAdder, type Table } from './table.ts';

// The libraries that read .xlsx set no limit on what they unpack, and hold up the host while they do.

/** Gathers the text of a string or a cell. It leaves out formulas, and the phonetic guides of Japanese Excel. */
class Text {
  #text = '';
  #isInside = false;
  #isGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.#isGuide = true;
    this.#isInside = (name === 't' || name === 'v') && !this.#isGuide;
  }

  add(text: string): void {
    if (this.#isInside) this.#text += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.#isGuide = false;
    this.#isInside = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return readCell(
      text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
    );
  }
}

async function sharedStrings(archive: Archive): Promise<string[]> {
  const strings: string[] = [];
  const text = new Text();
  await readXml(archive.get('xl/sharedstrings.xml'), {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close(name) {
      text.close(name);
      if (name === 'si') limit(strings.push(text.take()), importLimits.cells, 'cells');
    },
  });
  return strings;
}

/** The names of the visible sheets, by their paths. */
async function sheetNames(archive: Archive): Promise<Map<string, string>> {
  const [paths, names] = [new Map<string | undefined, string>(), new Map<string, string>()];
  await readXml(archive.get('xl/_rels/workbook.xml.rels'), {
    open(_, attribute) {
      const file = /worksheets\/[^/]+$/.exec(attribute('Target')?.toLowerCase() ?? '');
      if (file) paths.set(attribute('Id'), `xl/${file[0]}`);
    },
  });
  await readXml(archive.get('xl/workbook.xml'), {
    open(name, attribute) {
      const path =
        name === 'sheet' && !/hidden/i.test(attribute('state') ?? '') && paths.get(attribute('id'));
      if (path) names.set(path, attribute('name') ?? '');
    },
  });
  return names;
}

function shown(value: string, type: string, strings: readonly string[]): string {
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  // Excel stores 0.33 as 0.33000000000000002.
  return type === 'n' && Number.isFinite(Number(value))
    ? String(Number(Number(value).toPrecision(15)))
    : value;
}

export async function readXlsx(archive: Archive): Promise<Table[]> {
  const strings = await sharedStrings(archive);
  const add = rowAdder();
  const tables: Table[] = [];
  for (const [path, name] of await sheetNames(archive)) {
    if (!archive.has(path)) throw damaged();
    const [rows, merges, text] = [[] as Row[], [] as Merge[], new Text()];
    let [row, column, type, cells] = [0, 0, 'n', [] as string[]];
    await readXml(archive.get(path), {
      open(tag, attribute) {
        text.open(tag);
        if (tag === 'row') [row, column, cells] = [Number(attribute('r')) || row + 1, -1, []];
        if (tag === 'c') {
          const letters = /^[A-Z]{1,3}/i.exec(attribute('r') ?? '')?.[0];
          [column, type] = [letters ? indexOfLetter(letters) : column + 1, attribute('t') ?? 'n'];
        }
        const range = tag === 'mergeCell' && /^([A-Z]{1,3})(\d+):[A-Z]+(\d+)$/.exec(attribute('ref') ?? '');
        if (range)
          merges.push({
            column: indexOfLetter(range[1] ?? ''),
            firstRow: Number(range[2]),
            lastRow: Number(range[3]),
          });
      },
      text: (piece) => text.add(piece),
      close(tag) {
        text.close(tag);
        const value = tag === 'c' && shown(text.take(), type, strings);
        if (value) cells[column] = value;
        if (tag === 'row') add(rows, { row, cells });
      },
    });
    tables.push({ name, rows: withMerges(rows, merges) });
  }
  return tables;
}
