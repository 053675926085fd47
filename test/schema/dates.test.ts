import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bind } from '../../server/schema/bind.ts';
import { formatDate, lastDate, unsetDate } from '../../server/schema/dates.ts';
import { date } from '../../server/schema/field.ts';
import { seeded } from '../formats/values.ts';

const read = (text) => bind(date().type, text)?.toISOString();

test.each([
  '2024-02-29T18:05:00.250Z',
  '2024-02-29t18:05:00,25z',
  '2024-02-29T18:05:00.2509999',
  '2024-02-29T18:05:00.2500000+00:00',
  '2024-03-01T03:35:00.25+09:30',
  '2024-02-29T13:05:00.25-0500',
  '2024-02-29T19:05:00.25 01:00',
  '2024-02-29 17:05:00.25 -01',
  '/Date(1709229900250)/',
  '\\/Date(1709229900250+0000)\\/',
  '/Date(1709229900250-0500)/',
  '/Date(1709229900250 0100)/',
])('reads %s', (text) => expect(read(text)).toBe('2024-02-29T18:05:00.250Z'));

test.each([
  ['2024-02-29', '2024-02-29T00:00:00.000Z'],
  ['2024-02-29T18:05', '2024-02-29T18:05:00.000Z'],
  ['/Date(-1)/', '1969-12-31T23:59:59.999Z'],
  ['9999-12-31T23:59:59.9999999', '9999-12-31T23:59:59.999Z'],
  ['0001-01-01', undefined],
  ['0001-01-01T00:00:00+01:00', undefined],
  ['/Date(-62135578800000-0500)/', undefined],
])('reads %s as %s', (text, instant) => expect(read(text)).toBe(instant));

test.each([
  '2023-02-29',
  '2024-13-01',
  '2024-02-29T25:00',
  '01/02/2024',
  '1709229900250',
  '/Date(9999999999999999)/',
  'today',
  5,
])('refuses %s', (text) => expect(() => read(text)).toThrow('must be a date'));

test('writes any instant as Date does, with a fraction only if there is one', () =>
  fc.assert(
    fc.property(fc.integer({ min: unsetDate, max: lastDate }), fc.constantFrom(1, 1000), (time, unit) => {
      const instant = new Date(Math.floor(time / unit) * unit);
      expect(formatDate(instant)).toBe(instant.toISOString().replace(/(\.000)?Z/, '+00:00'));
    }),
    seeded(1000),
  ));
