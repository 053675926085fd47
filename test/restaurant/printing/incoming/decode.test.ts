import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import iconv from 'iconv-lite';
import { PNG } from 'pngjs';
import receiptline from 'receiptline';
import { describe, expect, test } from 'vitest';
import { eposToEscpos } from '../../../../server/restaurant/printing/incoming/decode/epos.ts';
import { toPng } from '../../../../server/restaurant/printing/incoming/decode/pictures.ts';
import { readChit } from '../../../../server/restaurant/printing/incoming/read/chit.ts';
import { encodings } from '../../../../server/restaurant/printing/incoming/rules.ts';
import { bytes, cut, drawing, epos, papersOf, rowsOf, split } from './support.ts';

const byReceiptline = (document, printer) =>
  bytes(receiptline.transform(document, { cpl: 42, spacing: true, ...printer }));
const tidy = (rows) => rows.map((row) => row.trim().replace(/ +/g, ' ')).filter(Boolean);

describe('what receiptline prints', () => {
  const document =
    '|^^^Table 4\n-\n{width:4,*}\n|2 |Crêpe Suzette with Blood Orange and Grand Marnier\n| |~~`NO nuts`\n|1 |Żurek `hot`';
  const printers = [
    'escpos',
    'generic',
    'citizen',
    'impact',
    'impactb',
    'starimpact',
    'starimpact2',
    'starimpact3',
    'starsbcs',
    'starlinesbcs',
  ];

  test.each(
    printers.flatMap((command) => [
      [command, false],
      [command, true],
    ]),
  )('is read for %s (upside down: %s)', (command, upsideDown) => {
    const [paper, ...others] = papersOf(
      byReceiptline(document, { command, upsideDown, encoding: 'multilingual' }),
    );
    expect(others).toEqual([]);
    expect(paper.rows.flatMap(({ red }) => red)).toEqual(['NO nuts', 'hot']);
    expect(readChit(paper)).toMatchObject({
      table: '4',
      lines: [
        { quantity: 2, name: 'Crêpe Suzette with Blood Orange and Grand Marnier', modifiers: ['NO nuts'] },
        { quantity: 1, name: 'Żurek hot' },
      ],
    });
  });

  test.each([
    ['shiftjis', '表参道ﾗｰﾒﾝ', {}],
    ['gb18030', '鱼香肉丝', {}],
    ['ksc5601', '김치찌개', {}],
    ['big5', '蚵仔煎功夫', { cjkEncoding: 'big5' }],
    ['tis620', 'ต้มยำกุ้ง', {}],
  ])('is decoded from %s', (encoding, name, settings) => {
    const rows = rowsOf(byReceiptline(`-\n${name} | x2`, { command: 'escpos', encoding }), settings);
    expect(tidy(rows)).toEqual(['─'.repeat(42), `${name} x2`]);
  });

  test.each(['escpos', 'generic', 'impact', 'starimpact', 'starsbcs', 'starlinesbcs'])(
    'keeps every dot of a picture for %s',
    (command) => {
      const png = drawing(64, 48);
      const document = `{image:${PNG.sync.write(png).toString('base64')}}`;
      const [{ picture, rows }] = papersOf(byReceiptline(document, { command, gradient: false }));
      expect(rows).toEqual([]);
      expect(PNG.sync.read(Buffer.from(toPng(picture))).data.equals(png.data)).toBe(true);
    },
  );

  test.each(['escpos', 'starsbcs'])('shows nothing of a barcode or a QR code for %s', (command) => {
    const document = 'Before\n{code:1234567;option:code128}\n{code:hidden;option:qrcode}\nAfter';
    expect(tidy(rowsOf(byReceiptline(document, { command })))).toEqual(['Before', 'After']);
  });
});

test.each(['esc-pos', 'star-prnt', 'star-line'])('code pages may change in mid-row, in %s', (language) => {
  const text = 'Борщ, σαλάτα, şiş, pâté';
  const encoder = new ReceiptPrinterEncoder({ language, columns: 42 });
  const sent = encoder
    .initialize()
    .codepage('auto')
    .bold(true)
    .line(text)
    .bold(false)
    .qrcode('hidden')
    .cut()
    .pulse()
    .encode();
  expect(papersOf(sent).map(({ rows }) => tidy(rows.map(({ text }) => text)))).toEqual([[text]]);
});

describe('text', () => {
  test.each([
    ['a tab', 'a\tb\n', ['a       b']],
    ['tab stops', '\x1bD\x03\x06\x00a\tb\tc\n', ['a  b  c']],
    ['CR LF and LF CR', 'a\r\nb\n\rc\r\n', ['a', 'b', 'c']],
    ['CR alone, where overprinting would hide a row', '1 Tea\r2 Buns\r', ['1 Tea', '2 Buns']],
    ['bold and underline by overprinting', 'Tea\rTea\r___\n', ['Tea']],
    ['a feed in dots', 'a\x1bJ\x20b\x1bd\x03c', ['a', 'b', '', 'c']],
    ['alignment', '\x1ba\x02ab\n\x1ba1abcd\n', [`${' '.repeat(46)}ab`, `${' '.repeat(22)}abcd`]],
    ['a national character set', '\x1bR\x02Kl|~e\n', ['Klöße']],
    ['UTF-8 that nothing announces', Buffer.from('Phở 🌶\n'), ['Phở 🌶']],
    ['FS & from a till that does not mean it', '\x1c&Caf\x82\n', ['Café']],
    ['characters of its own', '\x1b&\x03AA\x02abcdefTea\n', ['Tea']],
    ['a logo that is stored in the printer', '\x1cq\x01\x01\x00\x01\x00abcdefgh\x1cp\x01\x00Tea\n', ['Tea']],
    ['a drawer pulse without its times', '\x1bp\x00\x1b!\x00Tea\n\x1bp\x00', ['Tea']],
  ])('with %s', (_, sent, rows) => {
    expect(rowsOf(sent)).toEqual(rows);
  });

  test("takes the port's encoding only where the job names no other", () => {
    const borsch = iconv.encode('Борщ\n', 'cp866');
    expect(rowsOf(borsch, { encoding: 'cp866' })).toEqual(['Борщ']);
    expect(rowsOf(bytes('\x1bt\x00', borsch), { encoding: 'cp866' })).toEqual(['Борщ']);
    expect(rowsOf(bytes(borsch, '\x1bt\x10\xe9\x1bt\x00\x82'), { encoding: 'cp866' })).toEqual([
      'Борщ',
      'éé',
    ]);
    expect(rowsOf(iconv.encode('水饺\n', 'gbk'), { cjkEncoding: 'gb18030' })).toEqual(['水饺']);
  });

  test.each(Object.keys(encodings))('can be read as %s', (encoding) => {
    expect(rowsOf('Tea\n', { encoding })).toEqual(['Tea']);
  });
});

describe('a connection', () => {
  test.each([
    ['\x10\x04\x01\x10\x04\x02\x10\x04\x03\x10\x04\x04', '16121212'],
    ['\x1da\xff\x1da\x00', '1400000f'],
    ['\x1dr\x01', '00'],
    ['\x1dI\x01\x1dIB\x1dIC', bytes('c_EPSON\0_TM-T20II\0').toString('hex')],
    ['\x1d(H\x06\x0000abcd', '37226162636400'],
    ['\x1b@\x1bp\x00\x19\xfa', ''],
    [`\x1b@ \n\n\x1bd\x05${cut}${cut}`, ''],
  ])('that sends %j has no job, and is answered %j', (sent, replies) => {
    expect(split(sent)).toMatchObject({ jobs: [], replies });
  });

  test('hears "printed" after the job, even if it asks before the cut, and "ready" at once', () => {
    const { steps } = split(`1 Tea\n\x1dr1\x10\x04\x01 Milk\n${cut}`);
    expect(steps.map(({ reply }) => reply?.[0] ?? 'job')).toEqual([0x16, 'job', 0]);
  });

  test.each(['\x1dV\x01', '\x1dV1', '\x1dVA\x03', '\x1dVB\x00', '\x1bi', '\x1bm'])(
    'ends a job at %j',
    (end) => {
      expect(papersOf(`a\n${end}b\n${end}`).map(({ rows }) => rows[0].text)).toEqual(['a', 'b']);
    },
  );

  test('keeps its code page and its red after a cut, until it is reset', () => {
    const papers = papersOf(`\x1bt\x10\x1br\x01\xe9\n${cut}\xe9\n${cut}\x1b@\x82\n`);
    expect(papers.map(({ rows: [{ text, red }] }) => [text, red])).toEqual([
      ['é', ['é']],
      ['é', ['é']],
      ['é', []],
    ]);
  });

  test('is not cut or answered by the bytes of a picture', () => {
    const { jobs, replies } = split(`\x1dv0\x00\x03\x00\x02\x00${cut}\x10\x04\x01`);
    expect([jobs.length, replies]).toEqual([1, '']);
  });

  test('shows that it is from a Star only after its first rows', () => {
    expect(
      papersOf('Table 4\n\x1bE1 Tea\x1bF\n\x1bd\x02Table 5\n').map(({ rows }) =>
        rows.map(({ text }) => text),
      ),
    ).toEqual([['Table 4', '1 Tea'], ['Table 5']]);
  });
});

describe('ePOS', () => {
  test('gives text, colour and cuts', () => {
    const xml =
      '<text dw="true">Table 4&#10;</text><text dw="false"/><text>1 Phở &amp; 茶</text><feed/><text x="36" color="color_2">hot&#10;</text><cut/><pulse/><text color="color_1">2</text>';
    const papers = papersOf(eposToEscpos(Buffer.from(epos(xml))));
    expect(papers.map(({ rows }) => rows.map(({ text }) => text))).toEqual([
      ['Table 4', '1 Phở & 茶', '   hot'],
      ['2'],
    ]);
    expect(papers[0].rows[2].red).toEqual(['hot']);
  });

  test.each([
    ['filled up to a byte', [0xff, 0xf0, 0x80, 0x10]],
    ['run together', [0xff, 0xf8, 0x01]],
  ])('takes a picture whose rows are %s', (_, dots) => {
    const xml = `<image width="12" height="2">${Buffer.from(dots).toString('base64')}</image>`;
    const [{ picture }] = papersOf(eposToEscpos(Buffer.from(epos(xml))));
    expect([picture.width, ...picture.data]).toEqual([12, 0xff, 0xf0, 0x80, 0x10]);
  });

  test.each(['', '<a/>', '<epos-print>', epos('<image width="9999" height="9999">AA==</image>')])(
    'refuses %j',
    (body) => {
      expect(() => eposToEscpos(Buffer.from(body))).toThrow(/epos-print|XML|image/);
    },
  );
});
