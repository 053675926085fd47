import { strToU8, zipSync } from 'fflate';

export const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));

const escaped = (text) => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const each = (things, write) => things.map(write).join('');

/** Sheets by name, as Excel writes them: with shared strings, and without the empty cells. `after` follows the rows. */
export function xlsx(sheets, { hidden = [], after = '' } = {}) {
  const strings = [];
  function cell(value, place) {
    if (value === '') return '';
    if (typeof value === 'string') return `<c r="${place}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    return `<c r="${place}"${typeof value === 'boolean' ? ' t="b"' : ''}><f>1+1</f><v>${Number(value)}</v></c>`;
  }
  const row = (cells, index) =>
    `<row r="${index + 1}">${each(cells, (value, column) => cell(value, `${'ABCDEFGH'[column]}${index + 1}`))}</row>`;
  const names = Object.keys(sheets);
  const parts = names.map((name, index) => [
    `xl/worksheets/sheet${index}.xml`,
    `<worksheet><sheetData>${each(sheets[name], row)}</sheetData>${after}</worksheet>`,
  ]);
  const listed = (name, index) =>
    `<sheet name="${name}" r:id="r${index}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`;
  const linked = (_, index) => `<Relationship Id="r${index}" Target="worksheets/sheet${index}.xml"/>`;
  const shared = (text) => `<si><t>${escaped(text)}</t><rPh><t>ヨミ</t></rPh></si>`;
  return zip({
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook><sheets>${each(names, listed)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, linked)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${each(strings, shared)}</sst>`,
  });
}

/** As LibreOffice writes them: with a comment, and with empty cells and rows repeated to the edge of the sheet. */
export function ods(sheets) {
  const comment = '<office:annotation><text:p>Check this</text:p></office:annotation>';
  const cell = (value) =>
    `<table:table-cell>${comment}<text:p>${escaped(value).replaceAll(' ', '<text:s/>')}</text:p></table:table-cell>`;
  const rest = '<table:table-cell table:number-columns-repeated="16000"/>';
  const row = (cells) => `<table:table-row>${each(cells, cell)}${rest}</table:table-row>`;
  const below = `<table:table-row table:number-rows-repeated="1048000">${rest}</table:table-row>`;
  const table = ([name, rows]) =>
    `<table:table table:name="${name}">${each(rows, row)}${below}</table:table>`;
  return zip({ 'content.xml': `<office:document>${each(Object.entries(sheets), table)}</office:document>` });
}
