import fc from 'fast-check';
import { bind } from '../../server/schema/bind.ts';
import { lastDate, unsetDate } from '../../server/schema/dates.ts';

export const seeded = (numRuns) => ({ seed: 20260808, numRuns });

export const bytesOf = (chunks) => Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)));

export const encode = async (format, value, type, options) =>
  bytesOf((await format.codec()).encode(value, type, options));

export const decode = async (format, body, type, charset) =>
  bind(type, (await format.codec()).decode(Buffer.from(body), type, charset));

export const hex = (text) => Buffer.from(text.replace(/\s/g, ''), 'hex');

// Whatever is punctuation in some format, and so nothing that XML cannot carry.
const awkward = [
  ...Array.from('",;:{}[]<>&\'\\/=+-@%| \t\r\n\u0085\u2028\ufeffé寿🍕aZ0'),
  '\r\n',
  '""',
  ']]>',
  'null',
  '__proto__',
];
const texts = fc.oneof(
  fc.string({ unit: fc.constantFrom(...awkward) }),
  fc.string({ unit: 'grapheme', maxLength: 80 }),
);

const day = 86_400_000;
const dates = fc
  .tuple(
    fc.integer({ min: unsetDate + 2 * day, max: lastDate }),
    fc.constantFrom(1, 1000, 60_000, 3_600_000, day),
  )
  .map(([time, unit]) => new Date(Math.floor(time / unit) * unit));

/** Any value of a type. An optional list or map is never empty, since Protocol Buffers reads that as absent. */
export function valuesOf(type, minLength = 0) {
  switch (type.kind) {
    case 'int':
      return fc.integer();
    case 'number':
      return fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
    case 'bool':
      return fc.boolean();
    case 'date':
      return dates;
    case 'text':
      return type.choices ? fc.constantFrom(...type.choices) : texts;
    case 'map':
      return fc.dictionary(texts, texts, { minKeys: minLength, maxKeys: 3, noNullPrototype: true });
    case 'list':
      return fc.array(valuesOf(type.of), { minLength, maxLength: 3 });
    case 'dto':
      return fc.record(
        Object.fromEntries(
          type.members.map(({ name, type, optional }) => [name, valuesOf(type, optional ? 1 : 0)]),
        ),
        {
          requiredKeys: type.members
            .filter((m) => !m.optional || m.fallback !== undefined)
            .map(({ name }) => name),
          noNullPrototype: true,
        },
      );
  }
}
