import { parseXml, type XmlElement } from '../../../../formats/xml-parser.ts';
import { Unreadable } from '../../../../schema/errors.ts';

// Epson's ePOS-Print is ESC/POS written as XML, so it is translated back and decoded like any other job.

const esc = 0x1b;
const gs = 0x1d;
const unicode = [0x1c, 0x28, 0x43, 2, 0, 0x30, 2];

const word = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
const attribute = (element: XmlElement, name: string): string | undefined => element.attributes[name]?.value;
const isTrue = (value: string): boolean => value === 'true' || value === '1';

/** An attribute of `<text>` holds until another changes it, as the command does. */
function text(element: XmlElement, size: { wide: number; tall: number }): Uint8Array {
  const commands: number[] = [];
  const scale = (value: number): number => Math.min(8, Math.max(1, value || 1));
  for (const { local, value } of Object.values(element.attributes)) {
    if (local === 'align') commands.push(esc, 0x61, Math.max(0, ['left', 'center', 'right'].indexOf(value)));
    else if (local === 'color') commands.push(esc, 0x72, value === 'color_2' ? 1 : 0);
    else if (local === 'reverse') commands.push(gs, 0x42, +isTrue(value));
    else if (local === 'font') commands.push(esc, 0x4d, value === 'font_a' ? 0 : 1);
    else if (local === 'x') commands.push(esc, 0x24, ...word(Number(value)));
    else if (local === 'dw') size.wide = isTrue(value) ? 2 : 1;
    else if (local === 'dh') size.tall = isTrue(value) ? 2 : 1;
    else if (local === 'width') size.wide = scale(Number(value));
    else if (local === 'height') size.tall = scale(Number(value));
  }
  commands.push(gs, 0x21, ((size.wide - 1) << 4) | (size.tall - 1));
  return Buffer.concat([Buffer.from(commands), Buffer.from(element.text)]);
}

function image(element: XmlElement): Uint8Array {
  const [width = 0, height = 0] = ['width', 'height'].map((name) => Number(attribute(element, name)));
  const sent = Buffer.from(element.text, 'base64');
  const depth = attribute(element, 'mode') === 'gray16' ? 4 : 1;
  const isSize = (dots: number): boolean => Number.isInteger(dots) && dots > 0 && dots <= 0xffff;
  if (!isSize(width) || !isSize(height) || sent.length * 8 < width * height * depth)
    throw new Unreadable('An <image> needs a width, a height and that many dots in base64.');

  // Epson fills each row up to a whole byte, and Odoo does not.
  const padded = 8 * Math.ceil((width * depth) / 8);
  const rowBits = sent.length * 8 >= padded * height ? padded : width * depth;
  const rowBytes = Math.ceil(width / 8);
  const dots = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = y * rowBits + x * depth;
      const to = y * rowBytes + (x >> 3);
      if ((sent[from >> 3] ?? 0) & (0x80 >> (from & 7))) dots[to] = (dots[to] ?? 0) | (0x80 >> (x & 7));
    }
  }
  const length = dots.length + 10;
  const head = [gs, 0x38, 0x4c, ...word(length), ...word(length >> 16), 0x30, 112, 0x30, 1, 1, 0x31];
  return Buffer.concat([Buffer.from([...head, ...word(width), ...word(height)]), dots]);
}

function translate(element: XmlElement, size: { wide: number; tall: number }): Uint8Array {
  switch (element.name) {
    case 'text':
      return text(element, size);
    case 'image':
      return image(element);
    case 'feed':
      return Buffer.from([esc, 0x64, Math.min(255, Number(attribute(element, 'line') ?? 1) || 0)]);
    case 'position':
      return Buffer.from([esc, 0x64, 0, esc, 0x24, ...word(Number(attribute(element, 'x')))]);
    case 'hline':
      return Buffer.from(`\x1bd\0${'─'.repeat(20)}\n`);
    case 'cut':
      return Buffer.from([gs, 0x56, 0]);
    case 'command':
      // Raw commands bring their own code page.
      return Buffer.concat([
        Buffer.from([...unicode.slice(0, -1), 1]),
        Buffer.from(element.text.trim(), 'hex'),
        Buffer.from(unicode),
      ]);
    default:
      return Buffer.concat(element.children.map((child) => translate(child, size)));
  }
}

const find = (element: XmlElement, name: string): XmlElement | undefined =>
  element.name === name ? element : element.children.map((child) => find(child, name)).find(Boolean);

/** Throws `Unreadable` for a body that is not an ePOS print request. */
export function eposToEscpos(body: Uint8Array): Uint8Array {
  const root = parseXml(body);
  const print = root && find(root, 'epos-print');
  if (!print) throw new Unreadable('The body has no <epos-print> element.');
  return Buffer.concat([Buffer.from(unicode), translate(print, { wide: 1, tall: 1 })]);
}

/** A printer answers 200 whether or not it printed. The status is that of a printer with nothing to report. */
export const eposResponse = (code = ''): string =>
  '<?xml version="1.0" encoding="utf-8"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
  `<response success="${code === ''}" code="${code}" status="${code === '' ? 251658262 : 1}" battery="0" ` +
  'xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print"/></s:Body></s:Envelope>';
