import { parse as parseCsv } from 'csv-parse/sync';
import { pack, unpack } from 'msgpackr';
import { describe, expect, test } from 'vitest';
import { csv, json, jsv, msgpack, protobuf, xml } from '../../server/formats/index.ts';
import { ErrorResponse } from '../../server/schema/errors.ts';
import { bool, date, dto, int, list, text } from '../../server/schema/field.ts';
import { decode, encode, hex } from './values.ts';

// A round trip cannot notice a mistake that both directions share, so these pin the bytes.

const Side = dto('Side', { Name: text(), Extra: text().optional() });
const Dish = dto(
  'Dish',
  {
    Name: text(),
    Count: int(),
    Hot: bool(),
    Due: date().optional(),
    Seats: list(int()).optional(),
    Side: Side.optional(),
    Aside: text().added(),
  },
  { namespace: 'urn:menu' },
);
const Moment = dto('Moment', { At: date().optional() });
const Note = dto('Note', { Text: text().optional(), Count: int().optional() });

const dish = {
  Name: 'Soup, "hot"',
  Count: -1,
  Hot: false,
  Due: new Date('2024-02-29T18:05:00.250Z'),
  Seats: [3, 4],
  Side: { Name: 'Rye' },
  Aside: '',
};
const written = async (format, value, { type }, options) =>
  String(await encode(format, value, type, options));

test('JSON is camelCase unless told otherwise, and leaves nulls out', async () => {
  expect(await written(json, dish, Dish)).toBe(
    '{"name":"Soup, \\"hot\\"","count":-1,"hot":false,"due":"2024-02-29T18:05:00.250+00:00","seats":[3,4],"side":{"name":"Rye"},"aside":""}',
  );
  expect(await written(json, dish.Side, Side, { pascalCase: true })).toBe('{"Name":"Rye"}');
});

describe('JSV', () => {
  test('quotes only what it must', async () => {
    expect(await written(jsv, dish, Dish)).toBe(
      '{Name:"Soup, ""hot""",Count:-1,Hot:False,Due:2024-02-29T18:05:00.250+00:00,Seats:[3,4],Side:{Name:Rye},Aside:""}',
    );
  });

  test('keeps spaces, but not indentation', async () => {
    expect(await decode(jsv, '{Text: a ,Count: 2}', Note.type)).toEqual({ Text: ' a ', Count: 2 });
    expect(await decode(jsv, '{\r\n\tCount: 2,\r\n\tText: a\r\n}\r\n', Note.type)).toEqual({
      Text: 'a',
      Count: 2,
    });
  });
});

describe('XML', () => {
  test("sorts elements, and puts each in its own type's namespace", async () => {
    const arrays = 'xmlns="http://schemas.microsoft.com/2003/10/Serialization/Arrays"';
    expect(await written(xml, [dish, undefined], list(Dish))).toBe(
      '<?xml version="1.0" encoding="utf-8"?>' +
        '<ArrayOfDish xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns="urn:menu"><Dish><Aside></Aside>' +
        '<Count>-1</Count><Due>2024-02-29T18:05:00.250Z</Due><Hot>false</Hot><Name>Soup, &quot;hot&quot;</Name>' +
        `<Seats><int ${arrays}>3</int><int ${arrays}>4</int></Seats>` +
        '<Side><Extra xmlns="" i:nil="true"/><Name xmlns="">Rye</Name></Side></Dish><Dish i:nil="true"/></ArrayOfDish>',
    );
  });

  test('leaves out a missing number, where a nil would make .NET throw', async () => {
    expect(await written(xml, {}, Note)).toMatch(/"><Text i:nil="true"\/><\/Note>$/);
  });

  test.each([
    '<n:note xmlns:n="urn:other"><n:TEXT>a&lt;b</n:TEXT><unknown><Count>9</Count></unknown><count> 2 </count></n:note>',
    '\n<?xml version="1.0"?>\n<!-- c --><Note>\n  <Count>2</Count>\n  <Text>a<![CDATA[<]]>b</Text>\n</Note>\n',
    '<Memo><Text>a&#60;b</Text><Count>2</Count></Memo>',
  ])('reads %j', async (body) => {
    expect(await decode(xml, body, Note.type)).toEqual({ Text: 'a<b', Count: 2 });
  });
});

describe('CSV', () => {
  test('is a table that csv-parse reads, with JSV in its cells', async () => {
    expect(parseCsv(await written(csv, [dish, { Name: '[x', Count: 0, Hot: true }], list(Dish)))).toEqual([
      ['Name', 'Count', 'Hot', 'Due', 'Seats', 'Side', 'Aside'],
      ['Soup, "hot"', '-1', 'False', '2024-02-29T18:05:00.250+00:00', '[3,4]', '{Name:Rye}', ''],
      ['[x', '0', 'True', '', '', '', ''],
    ]);
  });

  test('quotes empty text and a leading bracket, and heads an empty list', async () => {
    expect(await written(csv, [{ Text: '' }, { Text: '{a' }, {}], list(Note))).toBe(
      'Text,Count\r\n"",\r\n"{a",\r\n,""\r\n',
    );
    expect(await written(csv, [], list(Note))).toBe('Text,Count\r\n');
  });

  test.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '＝1'])(
    'neutralises %j for a spreadsheet only',
    async (Text) => {
      const cells = async (options) =>
        parseCsv(await written(csv, { Text, Count: -2 }, Note, options), { bom: true })[1];
      expect(await cells({ download: true })).toEqual([`'${Text}`, '-2']);
      expect(await cells()).toEqual([Text, '-2']);
    },
  );

  test.each([1, 9000])(
    'leaves no formula after a semicolon or tab among %i nested values',
    async (length) => {
      const Notes = Array.from({ length }, () => ({ Text: 'a;=1\t@b', Count: -2 }));
      const Pad = dto('Pad', { Notes: list(Note) });
      const body = await encode(csv, { Notes }, Pad.type, { download: true });
      expect(await decode(csv, body, Pad.type)).toEqual({
        Notes: Notes.map(() => ({ Text: "a;'=1\t'@b", Count: -2 })),
      });
    },
  );

  test.each([
    'name;extra\r\nRye;a,b\r\n',
    'Extra\tOther\tName\na,b\tx\tRye',
    'sep=;\rName;Extra\rRye;a,b\r',
    'Sides by name,,\n\n"Name"," Extra",\n,,\nRye,"a,b",\n\n,,\n',
  ])('reads %j', async (body) => {
    expect(await decode(csv, body, list(Side).type)).toEqual([{ Name: 'Rye', Extra: 'a,b' }]);
  });
});

test('CSV makes no entry of spacing, even where every field is optional', async () => {
  const body = 'text,_Count \n,\n  \na,1\n"",""\n , \n,""\n';
  expect(await decode(csv, body, list(Note).type)).toEqual([{ Text: 'a', Count: 1 }, {}]);
});

describe('Protocol Buffers', () => {
  test("follows protobuf-net's layout", async () => {
    expect(await encode(protobuf, { ...dish, Name: 'é', Due: new Date(-3_600_000) }, Dish.type)).toEqual(
      hex('0a02c3a9 10ffffffffffffffffff01 1800 2204 0801 1001 2803 2804 3205 0a03527965 3a00'),
    );
  });

  test.each([
    ['days', '0a02 0804', 2 * 86_400_000],
    ['hours', '0a04 0804 1001', 2 * 3_600_000],
    ['minutes', '0a04 0804 1002', 120_000],
    ['seconds', '0a04 0803 1003', -2000],
    ['milliseconds, with a kind', '0a06 0804 1004 1801', 2],
    ['ticks', '0a0b 08feffb3ccd4dfc603 1005', 99_999_999_999],
    ['the first day', '0a00', 0],
    ['unset', '0a04 0801 100f', undefined],
  ])('reads a date in %s', async (_, bytes, time) => {
    expect((await decode(protobuf, hex(bytes), Moment.type)).At?.getTime()).toBe(time);
  });

  test('reads packed numbers, and skips unknown fields', async () => {
    const { Seats } = await decode(protobuf, hex('2a020304 7801 7a0100 7d00000000 2805'), Dish.type);
    expect(Seats).toEqual([3, 4, 5]);
  });
});

describe('MessagePack', () => {
  const ticks = 638_448_267_002_500_000n;
  const unpacked = async (...args) => unpack(await encode(msgpack, ...args));

  test('sorts fields, with added ones last and dates in UTC ticks', async () => {
    expect(await unpacked(dish, Dish.type)).toEqual([
      -1,
      ticks | (1n << 62n),
      false,
      dish.Name,
      [3, 4],
      [null, 'Rye'],
      '',
    ]);
  });

  test('writes the timestamp extension when told to', async () => {
    expect(await unpacked({ At: dish.Due }, Moment.type, { msgpackTimestamps: true })).toEqual([dish.Due]);
  });

  test('leads each error type with a nil', async () => {
    const ResponseStatus = {
      ErrorCode: 'c',
      Message: 'm',
      Errors: [{ ErrorCode: 'c', FieldName: 'f', Message: 'm' }],
    };
    expect(await unpacked({ ResponseStatus }, ErrorResponse.type)).toEqual([
      null,
      [null, 'c', 'm', null, [[null, 'c', 'f', 'm', null]], null],
    ]);
  });

  test.each([
    ['no zone', ticks, dish.Due],
    ['local', BigInt.asIntN(64, ticks | (2n << 62n)), dish.Due],
    ['local and unsigned', ticks | (2n << 62n), dish.Due],
    ['a timestamp', dish.Due, dish.Due],
    ['text', '2024-02-29T18:05:00.25Z', dish.Due],
    ['unset', 0, undefined],
    ['unset in UTC', 1n << 62n, undefined],
    ['unset in Paris', (3n << 62n) - 36_000_000_000n, undefined],
  ])('reads a date that is %s', async (_, sent, At) => {
    expect(await decode(msgpack, pack([sent]), Moment.type)).toEqual({ At });
  });

  test.each([1_709_229_900_250, 1_709_229_900_250n])('reads milliseconds', async (sent) => {
    expect(await decode(msgpack, pack([sent]), Moment.type)).toEqual({ At: new Date(Number(sent)) });
  });

  test('does not take seconds for milliseconds', async () => {
    await expect(decode(msgpack, pack([1_709_229_900]), Moment.type)).rejects.toThrow(/^At must be a date/);
  });

  test.each([[[2, 'a', 'extra']], [{ count: '2', TEXT: 'a', other: [] }]])('reads %j', async (sent) => {
    expect(await decode(msgpack, pack(sent), Note.type)).toEqual({ Text: 'a', Count: 2 });
  });
});
