import receiptline from 'receiptline';
import { describe, expect, test } from 'vitest';
import { readChit } from '../../../../server/restaurant/printing/incoming/read/chit.ts';
import { doubtful, readable } from './chits.ts';
import { bytes, papersOf } from './support.ts';

const read = (sent, menu = []) => readChit(papersOf(sent, { columns: 42 })[0], (name) => menu.includes(name));
const printed = (rows) => Buffer.from(`${rows.join('\n')}\n`);

function inShort({ quantity, name, modifiers, course, seat, heading, isVoid }) {
  const marks = [course && `c${course}`, seat && `s${seat}`, heading, isVoid && 'VOID'].filter(Boolean);
  return (
    [`${quantity} ${name}`, ...modifiers].join(' / ') + (marks.length > 0 ? ` {${marks.join(' ')}}` : '')
  );
}

describe('a chit is read', () => {
  test.each(Object.entries(readable))('%s', (_, { rows, menu, ...expected }) => {
    const chit = read(printed(rows), menu);
    expect({ ...chit, lines: chit.lines.map(inShort) }).toEqual({
      isTakeaway: false,
      isReprint: false,
      notes: [],
      allergies: [],
      ...expected,
    });
  });

  test.each([32, 42, 48])('from a till that fills %i columns instead of feeding lines', (columns) => {
    const name = 'Salt Baked Celeriac with Hazelnuts and Pickled Walnut Ketchup';
    const exact = '1 x '.padEnd(columns, 'Abc');
    const rows = ['Table 9', '='.repeat(columns), `2 x ${name}`, '  Warm', exact, '3 x Tea', '  Milk'];
    const sent = rows.map((row) => row.padEnd(Math.ceil(row.length / columns) * columns)).join('');
    expect(readChit(papersOf(sent)[0]).lines.map(inShort)).toEqual([
      `2 ${name} / Warm`,
      `1 ${exact.slice(4)}`,
      '3 Tea / Milk',
    ]);
  });
});

describe('what receiptline lays out is read back, in every width and for every printer', () => {
  const orders = {
    multilingual: ['Table 7', 'Slow Roasted Lamb Shoulder with Rosemary Potatoes and Mint', 'rosé'],
    cp866: ['Стол 7', 'Котлета из индейки с картофельным пюре и грибным соусом', 'без лука'],
    shiftjis: ['テーブル 7', '特製黒毛和牛すき焼き御膳と季節の天ぷら盛り合わせ', 'ﾚﾓﾝなし'],
    big5: ['桌號 7', '滷肉飯', '少油'],
    ksc5601: ['테이블 7', '김치찌개', '덜 맵게'],
  };
  const layouts = [
    (name, modifier) => `|2 ${name}\n|~~~${modifier}\n|1 Tea`,
    (name, modifier) => `{w:3,*}\n|2 |${name}\n|~ |\`\\- ${modifier}\n|1 |Tea`,
    (name, modifier) => `|^^2 x ${name}\n|~~\\+ ${modifier}\n|^^1 x Tea`,
  ];

  test.each(Object.entries(orders))('%s', (encoding, [table, name, modifier]) => {
    const cjkEncoding = { big5: 'big5', ksc5601: 'euc-kr' }[encoding];
    for (const layout of layouts)
      for (const command of ['escpos', 'impactb', 'starimpact'])
        for (const cpl of [32, 40, 42]) {
          const sent = receiptline.transform(`${table}\n-\n${layout(name, modifier)}`, {
            cpl,
            command,
            encoding,
          });
          const [paper] = papersOf(sent, { columns: cpl, cjkEncoding });
          const chit = readChit(paper);
          expect(
            [chit.table, ...chit.lines.map(inShort)],
            paper.rows.map(({ text }) => text).join('\n'),
          ).toEqual(['7', `2 ${name} / ${modifier}`, '1 Tea']);
        }
  });
});

describe('no dish is given for', () => {
  test.each(Object.entries(doubtful))('%s', (_, rows) => {
    expect(read(printed(rows))).toMatchObject({ lines: [], doubt: expect.any(String) });
  });

  const picture = (height) =>
    bytes('\x1dv0\x00', [40, 0, height & 255, height >> 8], Buffer.alloc(40 * height, 0x55));

  test('a picture that may hold dishes, though a logo does no harm', () => {
    expect(read(bytes(picture(100), 'Table 4\n1 Cod\n')).lines).toHaveLength(1);
    expect(read(bytes(picture(600), 'Table 4\n1 Cod\n'))).toMatchObject({ table: '4', lines: [] });
    expect(read(bytes('1 Cod\n', picture(24), '1 Chips\n')).lines).toEqual([]);
    expect(read(bytes('1 Cod\n', picture(24))).lines).toEqual([]);
  });

  test('a job that broke off', () => {
    expect(read('Table 4\n1 Cod\n\x1d!')).toMatchObject({
      lines: [],
      doubt: 'The job broke off before its end.',
    });
  });
});
