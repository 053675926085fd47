import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { commandsOf } from '../../../../server/restaurant/printing/incoming/decode/commands.ts';
import { encodeChit } from '../../../../server/restaurant/printing/outgoing/encode.ts';
import { paperOf, rowsOf } from './printer-mock.ts';

const thermal = { Kind: 'Thermal', Encoding: 'multilingual' };
const impact = { ...thermal, Kind: 'Impact' };
const encode = (Style, text, settings = thermal) => encodeChit([{ Style, Texts: [text] }], settings).bytes;

test.each([thermal, impact, { ...impact, Columns: 40 }])(
  'markup and commands stay text on %o',
  (settings) => {
    for (const text of [
      '{command:\\x1bp0}',
      '{x:\\x1dV0}',
      '"a" _b_ `c` ^d ~e |f|',
      '=',
      '---',
      '\\n \\x41 \\',
    ])
      expect(rowsOf(encode('plain', text, settings))).toEqual([text]);
    expect(rowsOf(encode('plain', 'a\x1bp0\x1dV0\x10\x04b\u1fefc\\\u0327', settings))).toEqual([
      'a p0 V0  b`c\\',
    ]);
  },
);

test('no text adds a command, cuts the paper or runs over its edge', () => {
  const pieces = [
    ...Array.from('\\|{}-=~_"`^:;x1b \n\r\t\0\x1b\x1d\x1c\x10\x7f\x9b\u0327\u2028\uff5b\uff3céЖ鸡ด\ud83c'),
    '{command:',
    '\\x1b',
  ];
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces), size: 'medium' }),
    fc.string({ unit: 'binary' }),
  );
  const settings = fc.record({
    Kind: fc.constantFrom('Thermal', 'Impact'),
    Encoding: fc.constantFrom('multilingual', 'gb18030', 'big5', 'shiftjis', 'ksc5601', 'tis620'),
  });
  const namesIn = (bytes) => [...commandsOf(bytes, 'escpos')].map(({ name }) => name);
  fc.assert(
    fc.property(texts, settings, (text, chosen) => {
      const usual = namesIn(encode('dish', 'a é \u{1f336}', chosen));
      const bytes = encode('dish', text, chosen);
      expect(namesIn(bytes).filter((name) => !usual.includes(name))).toEqual([]);
      expect(namesIn(bytes).filter((name) => /^GS [Vr]$/.test(name))).toEqual(['GS V', 'GS r']);
      if (chosen.Encoding !== 'multilingual') return;
      for (const row of rowsOf(bytes))
        expect(row.length).toBeLessThanOrEqual(chosen.Kind === 'Impact' ? 33 : 42);
    }),
    { seed: 17, numRuns: 400 },
  );
});

test('rows break between words, and keep their indent', () => {
  expect(rowsOf(encode('detail', `No onions, and the sauce on the side\n${'x'.repeat(31)}`, impact))).toEqual(
    ['  > No onions, and the sauce on', '    the side', `  > ${'x'.repeat(29)}`, '    xx'],
  );
});

test.each([thermal, impact])('a warning is red or inverted on $Kind', (settings) => {
  expect(paperOf(encode('warning', 'ALLERGY: Nuts', settings)).rows).toMatchObject([
    { red: ['ALLERGY: Nuts'] },
  ]);
  expect(paperOf(encode('dish', '1 Soup', settings)).rows).toMatchObject([{ red: [] }]);
});

test('each letter comes from a code page that has it', () => {
  const text = 'é€ŻőŞğБїΓύāõ';
  expect(rowsOf(encode('plain', text))).toEqual([text]);
  // Again by iconv's tables, since the decoder shares ours.
  const pages = { 0: 437, 13: 857, 14: 737, 16: 1252, 17: 866, 18: 852, 46: 1251, 51: 1257 };
  const letters = encode('plain', text).toString('latin1').split('\x1bt').slice(1);
  const read = (part) => iconv.decode(Buffer.from(part[1], 'latin1'), `cp${pages[part.charCodeAt(0)]}`);
  expect(letters.map(read).join('')).toBe(text);
});

test.each([
  ['gb18030', 'gb18030', '宫保鸡丁'],
  ['big5', 'big5', '宮保雞丁'],
  ['shiftjis', 'shift_jis', '天ぷらうどん'],
  ['ksc5601', 'euc-kr', '김치찌개'],
])('a printer with %s prints its script', (Encoding, cjkEncoding, name) => {
  expect(rowsOf(encode('dish', `2 ${name}`, { ...thermal, Encoding }), { cjkEncoding })).toEqual([
    `2 ${name}`,
  ]);
});

test('a letter that the printer lacks loses its accents, or the chit says that it is missing', () => {
  expect(rowsOf(encode('plain', 'Phở ĐẶC biệt'))).toEqual(['Pho ĐAC biet']);
  expect(rowsOf(encode('plain', '1 鸡丁')).join(' ')).toBe(
    '1 ?? Letters marked ? could not be printed. See the screen.',
  );
});

test.each([
  [thermal, 504],
  [impact, 165],
])('a picture shrinks to the paper of %o and keeps a thin line', (settings, width) => {
  const data = new Uint8Array(72 * 80).fill(255, 72 * 41, 72 * 42);
  const { bytes } = encodeChit([{ Style: 'picture', Texts: [] }], settings, { width: 576, height: 80, data });
  const { picture } = paperOf(bytes);
  expect(picture.width % width).toBe(0);
  const black = picture.data.reduce((sum, byte) => sum + byte.toString(2).replaceAll('0', '').length, 0);
  expect(black % picture.width).toBe(0);
  expect(black / picture.width).toBeOneOf([1, 2, 3]);
});
