import { encode as encodePng } from 'fast-png';
import iconv from 'iconv-lite';
import receiptline from 'receiptline';
import type { Bitmap } from '../incoming/decode/pictures.ts';
import { isInCodePages, printable, toCodePages } from './characters.ts';
import { usualColumns } from './contracts.ts';
import type { Paragraph, PrinterRecord } from './records.ts';
import { wordingOf } from './rules/wording.ts';

type Settings = Pick<PrinterRecord, 'Kind' | 'Columns' | 'Encoding' | 'Language'>;

export interface EncodedChit {
  /** They end with a cut and with `GS r`, which a printer answers once it has printed all before it. */
  readonly bytes: Buffer;
  /** How long a slow printer of the kind may need. */
  readonly printingMs: number;
}

interface Style {
  /** In receiptline's markup, `"` is bold, a backtick is red or white on black, `^^` is tall and `^^^` is large. */
  readonly markup: string;
  /** What starts its first row, and the rows that it wraps onto. */
  readonly indents?: readonly [string, string];
  readonly isWide?: boolean;
}

const styles: Record<Exclude<Paragraph['Style'], 'rule' | 'picture'>, Style> = {
  banner: { markup: '`"^^^', isWide: true },
  title: { markup: '"^^^', isWide: true },
  plain: { markup: '' },
  warning: { markup: '`"^^' },
  dish: { markup: '"^^', indents: ['', '  '] },
  void: { markup: '`"^^', indents: ['', '  '] },
  detail: { markup: '"', indents: ['  > ', '    '] },
};

const kinds = {
  Thermal: { rowMs: 50, dotsInColumn: 12, dotsInRow: 24 },
  Impact: { rowMs: 400, dotsInColumn: 5, dotsInRow: 8 },
} as const;

/** Unescaped, these signs would vanish, style the text, or send raw bytes with `{command:…}`. */
const escapeMarkup = (text: string): string =>
  text.replace(/[ \\|{}\-=~_"`^]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`);

/** Breaks between words, and within a word only if it is longer than a row. */
function wrap(
  text: string,
  width: number,
  [first, next]: readonly [string, string],
  measure: (text: string) => number,
): string[] {
  const rows: string[] = [];
  let [indent, row] = [first, ''];
  const fits = (start: string, more: string): boolean => measure(start + more) <= width;
  const endRow = (): void => {
    rows.push((indent + row).trimEnd());
    [indent, row] = [next, ''];
  };
  for (const word of text.match(/ +|[^ ]+/g) ?? []) {
    if (fits(indent + row, word)) row += word;
    else if (word.trim() === '') endRow();
    else {
      if (row.trim() && fits(next, word)) endRow();
      for (const letter of word) {
        if (!fits(indent + row, letter)) endRow();
        row += letter;
      }
    }
  }
  if (row) endRow();
  return rows;
}

/** As a PNG in base64. A dot is black if any that it stands for is, so that thin strokes survive. */
function shrink({ width, height, data }: Bitmap, maxWidth: number): { png: string; height: number } {
  const scale = Math.min(1, maxWidth / width);
  const size = { width: Math.min(width, maxWidth), height: Math.ceil(height * scale) };
  const grey = new Uint8Array(size.width * size.height).fill(255);
  const rowBytes = Math.ceil(width / 8);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if ((data[y * rowBytes + (x >> 3)] ?? 0) & (0x80 >> (x & 7)))
        grey[Math.floor(y * scale) * size.width + Math.floor(x * scale)] = 0;
    }
  }
  const png = encodePng({ ...size, data: grey, channels: 1 });
  return { png: Buffer.from(png).toString('base64'), height: size.height };
}

function commandsFor({ Kind }: Settings, columns: number): receiptline.BaseCommand {
  const { escpos, impact, impactb } = receiptline.commands;
  const commands = Kind === 'Thermal' ? escpos : columns > usualColumns.Impact ? impactb : impact;
  // Its own multilingual table has no Greek, Turkish or Baltic letters.
  return Object.assign({}, commands, { multiconv: toCodePages });
}

/** Gives ESC/POS, as Epson's printers and their many copies read it. */
export function encodeChit(
  paragraphs: readonly Paragraph[],
  settings: Settings,
  picture?: Bitmap,
): EncodedChit {
  const { Kind, Encoding: encoding, Columns: columns = usualColumns[Kind] } = settings;
  const { rowMs, dotsInColumn, dotsInRow } = kinds[Kind];
  const words = wordingOf(settings);
  const command = commandsFor(settings, columns);
  const hasLetter =
    encoding === 'multilingual'
      ? isInCodePages
      : (letter: string): boolean => {
          const bytes = iconv.encode(letter, encoding);
          // Printers lack the four-byte part of GB18030.
          return bytes.length <= 2 && iconv.decode(bytes, encoding) === letter;
        };
  const measure = (text: string): number => command.measureText(text, encoding);
  let isIncomplete = false;
  let pictureRows = 0;

  function markupOf({ Style, Texts }: Paragraph): string[] {
    if (Style === 'rule') return markupOf({ Style: 'plain', Texts: ['-'.repeat(columns)] });
    if (Style === 'picture') {
      if (!picture) return markupOf({ Style: 'warning', Texts: [words.seePicture] });
      const { png, height } = shrink(picture, columns * dotsInColumn);
      pictureRows += height / dotsInRow;
      return [`{image:${png}}`];
    }
    const { markup, indents = ['', ''], isWide } = styles[Style];
    return Texts.flatMap((text) => text.split(/\r\n?|\n/))
      .map((text) => printable(text, hasLetter, () => (isIncomplete = true)))
      .flatMap((text) => wrap(text, isWide ? Math.floor(columns / 2) : columns, indents, measure))
      .map((row) => `|${markup}${escapeMarkup(row)}`);
  }

  const rows = paragraphs.flatMap(markupOf);
  if (isIncomplete) rows.push(...markupOf({ Style: 'warning', Texts: [words.missingLetters] }));
  const options = { command, encoding, cpl: columns, spacing: true, gradient: false };
  return {
    bytes: Buffer.from(receiptline.transform(rows.join('\n'), options), 'latin1'),
    printingMs: (rows.length + pictureRows) * rowMs,
  };
}
