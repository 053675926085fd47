import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from '../../server/components/text/index.ts';
import { message } from '../../server/schema/message.ts';
import { seeded, valuesOf } from '../formats/values.ts';
import { Everything } from './everything.ts';

const { toJson, toJsv, toCsv, toXml, fromJson, fromJsv, fromCsv, fromXml } = library;
const { baseConvert, fromHex, rot13, toHex, urlDecode, urlEncode, bool, date, dto, int, list, text } =
  library;

const texts = valuesOf(text().type);
const recordOf = (values, options) =>
  fc.dictionary(fc.oneof(texts, fc.constantFrom('ArrayOfint', '_x0020_')), values, {
    maxKeys: 3,
    noNullPrototype: true,
    ...options,
  });
const treeOf = (leaves) =>
  fc.letrec((tie) => ({
    tree: fc.oneof({ maxDepth: 3 }, leaves, fc.array(tie('tree'), { maxLength: 3 }), recordOf(tie('tree'))),
  })).tree;
const holds = (values, check) =>
  fc.assert(
    fc.property(values, (value) => void check(value)),
    seeded(150),
  );

describe.each([
  ['JSON', toJson, fromJson, treeOf(fc.oneof(texts, fc.integer(), fc.boolean(), fc.constant(null)))],
  ['JSV', toJsv, fromJsv, recordOf(treeOf(texts))],
  ['CSV', toCsv, fromCsv, fc.array(recordOf(texts, { minKeys: 1 }), { maxLength: 4 })],
  ['XML', toXml, fromXml, treeOf(fc.oneof(texts, fc.constant(null)))],
])('%s', (_name, write, read, undeclared) => {
  test.each([Everything, list(Everything), list(text()), date()])(
    'gives back a declared value %#',
    (field) => {
      holds(valuesOf(field.type), (value) => expect(read(write(value, field), field)).toEqual(value));
    },
  );

  test('gives back an undeclared value', () => {
    holds(undeclared, (value) => expect(read(write(value))).toEqual(value));
  });

  test("reads an undeclared value into a message's fields", () => {
    const Book = message('Book', {
      request: { Seats: int(), At: date(), Paid: bool(), Names: list(text()), Note: text().default('-') },
    });
    const request = { Seats: 2, At: new Date(1500), Paid: true, Names: ['Zoë, "Z"'] };
    expect(read(write(request), Book)).toEqual({ ...request, Note: '-' });
    expect(read(write(request, Book), Book)).toEqual({ ...request, Note: '-' });
  });

  test('names the field that cannot be written or read', () => {
    const Count = dto('Count', { Total: int() });
    const loop = { Next: {} };
    loop.Next = loop;
    expect(() => write({ Total: 'many' }, Count)).toThrow(/Total must be a number/);
    expect(() => read(write({ Total: 'many' }), Count)).toThrow(/Total must be a whole number/);
    expect(() => read(' ', Count)).toThrow('The text holds no value.');
    expect(() => write(loop)).toThrow(/circular/);
    for (const odd of [Number.NaN, new Date(Number.NaN), Promise.resolve(), () => {}])
      expect(() => write({ Items: [odd] })).toThrow('Items[0] cannot be written');
  });
});

test("writes ServiceStack's forms, with or without a type", () => {
  const Pet = dto('Pet', {
    Id: int(),
    Name: text(),
    Tame: bool(),
    Tags: list(text()),
    Owner: text().optional(),
  });
  const pet = { Id: 7, Name: 'Rex, "Jr"', Tame: false, Tags: ['a b', ''] };
  for (const [one, many] of [[Pet, list(Pet)], []]) {
    expect(toJson(pet, one)).toBe('{"Id":7,"Name":"Rex, \\"Jr\\"","Tame":false,"Tags":["a b",""]}');
    expect(toJsv(pet, one)).toBe('{Id:7,Name:"Rex, ""Jr""",Tame:False,Tags:[a b,""]}');
    expect(toCsv([{ ...pet, Owner: 'Al' }], many)).toBe(
      'Id,Name,Tame,Tags,Owner\r\n7,"Rex, ""Jr""",False,"[a b,""""]",Al\r\n',
    );
    expect(toXml(pet, one)).toContain('<Id>7</Id><Name>Rex, &quot;Jr&quot;</Name>');
  }
  expect(toJson({ At: new Date(1500), Seen: new Set([1n]), By: new Map([[1, new URL('a:b')]]) })).toBe(
    '{"At":"1970-01-01T00:00:01.500+00:00","Seen":["1"],"By":{"1":"a:b"}}',
  );
});

test('reads what .NET writes', () => {
  expect(fromJson('\ufeff{"at":"\\/Date(1500+0000)\\/"}', dto('Visit', { At: date() }))).toEqual({
    At: new Date(1500),
  });
  expect(
    fromXml('<?xml version="1.0" encoding="utf-16"?><ArrayOfPet><Pet><Name>Zoë</Name></Pet></ArrayOfPet>'),
  ).toEqual([{ Name: 'Zoë' }]);
  expect(fromXml('<Pet><Tag>a</Tag><Id>1</Id><Tag>b</Tag></Pet>')).toEqual({ Tag: ['a', 'b'], Id: '1' });
  expect(fromCsv('Id,Name\n1,\n\n2,""\n')).toEqual([{ Id: '1' }, { Id: '2', Name: '' }]);
  expect(() => fromCsv('Id,Id\n1,2')).toThrow(/same name/);
  expect(() => fromCsv('Id\n1,2')).toThrow(/line 2: 2 cells under 1 columns/);
});

test('encodings agree with known values and with Node, and can be undone', () => {
  expect([
    toHex('é'),
    urlEncode("a b+é'"),
    rot13('Hello, Zoë'),
    baseConvert('-FF', 16, 2),
    baseConvert('3843', 10, 62),
  ]).toEqual(['c3a9', 'a+b%2B%C3%A9%27', 'Uryyb, Mbë', '-11111111', 'ZZ']);
  holds(fc.uint8Array(), (bytes) =>
    expect(fromHex(Buffer.from(bytes).toString('hex').toUpperCase())).toEqual(bytes),
  );
  holds(texts, (value) => {
    expect([
      urlDecode(urlEncode(value)),
      new URLSearchParams(`a=${urlEncode(value)}`).get('a'),
      rot13(rot13(value)),
    ]).toEqual([value, value, value]);
  });
  holds(fc.tuple(fc.bigInt(), fc.integer({ min: 2, max: 62 })), ([number, base]) => {
    expect(baseConvert(baseConvert(String(number), 10, base), base, 36)).toBe(number.toString(36));
  });
});

test.each([
  [() => fromHex('0g'), /position 1/],
  [() => fromHex('abc'), /odd number/],
  [() => urlDecode('%ff'), /not valid/],
  [() => baseConvert('12', 2, 10), /'2' is not a digit in base 2/],
  [() => baseConvert('-', 10, 2), /1 to 10000 digits/],
  [() => baseConvert('1', 10, 63), /from 2 to 62/],
  [() => toJson({}, { Id: int() }), /is not a field/],
  [() => fromJson(Buffer.from('1')), /Expected text/],
])('refuses bad input %#', (attempt, reason) => expect(attempt).toThrow(reason));
