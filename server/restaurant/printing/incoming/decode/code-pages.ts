import CodepageEncoder, { type Codepage } from '@point-of-sale/codepage-encoder';
import type { Language } from './commands.ts';

const numbered = (list: string): Map<number, string> =>
  new Map(list.split(/\s+/).map((entry) => [Number.parseInt(entry, 10), entry.replace(/^\d+:/, '')]));

/** By the parameter of `ESC t`, and of Star's `ESC GS t`. */
const pages: Record<Language, Map<number, string>> = {
  escpos:
    numbered(`0:cp437 1:epson/katakana 2:cp850 3:cp860 4:cp863 5:cp865 11:cp851 12:cp853 13:cp857 14:cp737
    15:iso8859-7 16:cp1252 17:cp866 18:cp852 19:cp858 20:thai42 21:thai11 22:thai13 23:thai14 24:thai16 26:thai18
    30:tcvn3 31:tcvn3capitals 32:cp720 33:cp775 34:cp855 35:cp861 36:cp862 37:cp864 38:cp869 39:epson/iso8859-2
    40:iso8859-15 41:cp1098 42:cp774 43:cp772 44:cp1125 45:cp1250 46:cp1251 47:cp1253 48:cp1254 49:cp1255
    50:cp1256 51:cp1257 52:cp1258 53:rk1048`),
  star: numbered(`0:star/standard 1:cp437 2:star/katakana 3:cp437 4:cp858 5:cp852 6:cp860 7:cp861 8:cp863 9:cp865
    10:cp866 11:cp855 12:cp857 13:cp862 14:cp864 15:cp737 16:cp851 17:cp869 18:star/cp928 19:cp772 20:cp774
    21:star/cp874 32:cp1252 33:cp1250 34:cp1251 96:thai42 97:thai11 128:utf-8`),
};

export const pageNumbered = (number: number, language: Language): string | undefined =>
  pages[language].get(number);

const tables = new Map<string, string[]>();

function tableOf(page: string): string[] {
  let table = tables.get(page);
  if (!table) {
    const points = CodepageEncoder.getCodepoints(page.replace(/^cp(?=125)/, 'windows') as Codepage, true);
    table = Array.from({ length: 256 }, (_, byte) =>
      String.fromCodePoint(byte < 0x80 ? byte : points[byte] || 0xfffd),
    );
    tables.set(page, table);
  }
  return table;
}

export const isMultiByte = (encoding: string): boolean =>
  /^(utf-8|gb18030|big5|euc-kr|shift_jis)$/.test(encoding);

/** A byte that means nothing in the encoding becomes U+FFFD. */
export function decode(bytes: Uint8Array, encoding: string): string {
  if (isMultiByte(encoding)) return new TextDecoder(encoding).decode(bytes);
  const table = tableOf(encoding);
  return bytes.reduce((text, byte) => text + table[byte], '');
}

/** `ESC R` puts a country's letters in the place of twelve ASCII signs. The first row is ASCII itself. */
const national = [
  '#$@[\\]^`{|}~',
  '#$à°ç§^`éùè¨',
  '#$§ÄÖÜ^`äöüß',
  '£$@[\\]^`{|}~',
  '#$@ÆØÅ^`æøå~',
  '#¤ÉÄÖÅÜéäöåü',
  '#$@°\\é^ùàòèì',
  '₧$@¡Ñ¿^`¨ñ}~',
  '#$@[¥]^`{|}~',
  '#¤ÉÆØÅÜéæøåü',
  '#$ÉÆØÅÜéæøåü',
  '#$á¡Ñ¿é`íñóú',
  '#$á¡Ñ¿éüíñóú',
  '#$@[₩]^`{|}~',
  '#$ŽŠĐĆČžšđćč',
] as const;

export const withNationalLetters = (text: string, country: number): string =>
  country === 0
    ? text
    : text.replace(/[#$@[\\\]^`{|}~]/g, (sign) => national[country]?.[national[0].indexOf(sign)] ?? sign);
