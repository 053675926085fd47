import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hexDump, layOut } from '../../renderer/http/pretty.ts';

const pretty = (text, type) =>
  layOut(text, type)
    ?.map((token) => token.text)
    .join('');

test('lays out any JSON as JSON.stringify would', () => {
  fc.assert(
    fc.property(fc.array(fc.jsonValue()), (value) => {
      expect(pretty(JSON.stringify(value), 'application/json')).toBe(JSON.stringify(value, null, 2));
    }),
  );
});

test.each([
  ['a number that parsing would round', '[12345678901234567890]', 'json', '[\n  12345678901234567890\n]'],
  ['clipped JSON', '{"a":["x, y', 'json', '{\n  "a": [\n    "x, y'],
  ['JSV', '{At:12:30,Name:"a,""b""",L:[]}', 'jsv', '{\n  At: 12:30,\n  Name: "a,""b""",\n  L: []\n}'],
  [
    'XML',
    '<a x="1"><b>t</b> <c/><d> </d><e></e></a>',
    'xml',
    '<a x="1">\n  <b>t</b>\n  <c/>\n  <d> </d>\n  <e></e>\n</a>',
  ],
  ['CSV, by leaving it', '[a],b\n1,2', 'text/csv', undefined],
])('lays out %s', (_, text, type, expected) => expect(pretty(text, type)).toBe(expected));

test('dumps bytes', () => {
  expect(hexDump(Uint8Array.of(0, 65))).toMatch(/^00 41 +·A$/);
});
