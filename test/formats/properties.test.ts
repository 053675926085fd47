import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csv, json, jsv, msgpack, protobuf, xml } from '../../server/formats/index.ts';
import { parseJson } from '../../server/formats/json-parser.ts';
import { soap11, soap12 } from '../../server/formats/soap.ts';
import { ErrorResponse, Unreadable } from '../../server/schema/errors.ts';
import { bool, choice, date, dto, int, list, map, number, text } from '../../server/schema/field.ts';
import { bytesOf, decode, encode, seeded, valuesOf } from './values.ts';

const Part = dto(
  'Part',
  { Name: text(), Count: int().optional(), At: date().optional() },
  { namespace: 'urn:parts' },
);
const Bare = dto('Bare', { Note: text().optional(), Part: Part.optional() });
const Everything = dto(
  'Everything',
  {
    Text: text(),
    Int: int(),
    Number: number(),
    Bool: bool(),
    Date: date(),
    Choice: choice('Rare', 'WellDone'),
    Map: map(),
    Part,
    Bare: Bare.optional(),
    Parts: list(Part),
    Texts: list(text()),
    Ints: list(int()).optional(),
    Dates: list(date()),
    Grid: list(list(number())),
    Maps: list(map()),
    Later: text().added(),
    Flag: bool().added(),
  },
  { namespace: 'urn:all?a&b' },
);

const types = {
  'a record': Everything,
  'a list': list(Everything),
  'a list of lists': list(list(Part)),
  'a list of texts': list(text()),
  'a list of optional fields': list(Bare),
  'a list of optional texts': list(dto('Label', { Text: text().optional() })),
  'a list without fields': list(dto('Nothing', {})),
  'a number': int(),
  'a map': map(),
  'an error': ErrorResponse,
};

const changes = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 })), {
  minLength: 1,
  maxLength: 3,
});
const damage = (bytes, [at, removed, added]) =>
  Buffer.concat([bytes.subarray(0, at % bytes.length), added, bytes.subarray((at % bytes.length) + removed)]);

describe.each([json, jsv, xml, csv, protobuf, msgpack, soap11, soap12])('$name', (format) => {
  const readsOrRefuses = (body, type) =>
    decode(format, body, type).catch((error) => {
      expect(error).toBeInstanceOf(Unreadable);
      expect(error.message.length).toBeLessThan(400);
    });

  test.each(Object.entries(types))('gives back %s', (_, { type }) =>
    fc.assert(
      fc.asyncProperty(valuesOf(type), fc.boolean(), async (value, flag) => {
        const body = await encode(format, value, type, { pascalCase: flag, msgpackTimestamps: flag });
        expect(await decode(format, body, type)).toEqual(value);
      }),
      seeded(60),
    ),
  );

  test('gives a value or a clean error for any bytes', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array(), fc.constantFrom(...Object.values(types)), async (body, { type }) => {
        await readsOrRefuses(body, type);
      }),
      seeded(500),
    ));

  test('gives a value or a clean error for a damaged message', () =>
    fc.assert(
      fc.asyncProperty(valuesOf(Everything.type), changes, async (value, changes) => {
        const body = await encode(format, value, Everything.type);
        await readsOrRefuses(changes.reduce(damage, body), Everything.type);
      }),
      seeded(300),
    ));

  const parts = Array.from({ length: 9000 }, (_, Count) => ({
    Name: `"Part", ${Count}`,
    Count: -Count || 1,
  }));
  const Shelf = dto('Shelf', {
    Before: text().optional(),
    Parts: list(Part),
    After: int(),
    Last: text().optional(),
  });

  test.each([
    ['a list', list(Part), parts],
    ['a list in a record', Shelf, { Parts: parts, After: 7 }],
    ['lists in a batch', list(list(Part)), [parts, [], parts.slice(0, 5), parts]],
    [
      'records in a batch',
      list(Shelf),
      [
        { Parts: parts, After: 7 },
        { Before: 'b', Parts: parts, After: 8 },
      ],
    ],
  ])('writes %s in chunks when it is long', async (shape, { type }, value) => {
    const chunks = [...(await format.codec()).encode(value, type)];
    const body = bytesOf(chunks);
    // There an entry starts with its length, so it cannot be cut.
    const longest = format === protobuf && shape.includes('batch') ? body.length * 0.51 : 40_000;
    expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(longest);
    expect(await decode(format, body, type)).toEqual(value);
  });

  test('stays readable whatever the text holds', async () => {
    const Name = 'a\0b\x1bc\ud83dd\uffffe';
    const body = await encode(format, { Name }, Part.type);
    const kept = { json: Name, xml: 'a�b�c�d�e', soap11: 'a�b�c�d�e', soap12: 'a�b�c�d�e' };
    expect(await decode(format, body, Part.type)).toEqual({
      Name: kept[format.name] ?? 'a\0b\x1bc�d\uffffe',
    });
  });
});

test('JSON is refused, with a position, exactly when JSON.parse refuses it', () =>
  fc.assert(
    fc.property(fc.json({ maxDepth: 4 }), changes, (valid, changes) => {
      // Enough brackets that the depth is checked too.
      const text = `[${'[],'.repeat(40)}${changes.reduce(damage, Buffer.from(valid)).toString()}]`;
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {
        expect(() => parseJson(text)).toThrow(/at position \d+/);
        return;
      }
      expect(parseJson(text)).toEqual(expected);
    }),
    seeded(2000),
  ));
