import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JobTooLarge, toPaper } from '../../../../server/restaurant/printing/incoming/decode/paper.ts';
import { readChit } from '../../../../server/restaurant/printing/incoming/read/chit.ts';
import { printLimits } from '../../../../server/restaurant/printing/incoming/rules.ts';
import { doubtful, readable } from './chits.ts';
import { bytes, cut, papersOf, split } from './support.ts';

const seeded = (numRuns) => ({ seed: 9100, numRuns });
const rows = [...Object.values(readable).flatMap((chit) => chit.rows), ...Object.values(doubtful).flat()];

/** Noise alone seldom spells a command, so most pieces start as one. */
const piece = fc.oneof(
  fc.uint8Array({ maxLength: 12 }),
  fc.constantFrom(...rows).map((row) => Buffer.from(`${row}\n`)),
  fc
    .tuple(
      fc.constantFrom('\x1b', '\x1d', '\x1c', '\x10', '\x1b\x1d', '\x1d(L', '\x1dv0', '\x1b*', '\r', '\t'),
      fc.constantFrom('', ...'!$&(*-/48@CDEKLMRSVW\\abdikmpqrtv\x04'.split('')),
      fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { maxLength: 8 }),
    )
    .map((parts) => bytes(...parts)),
);
const stream = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => bytes(...pieces));

test('any bytes give the same jobs and replies however they are split, and every job can be shown', () => {
  const settings = fc.record(
    {
      columns: fc.integer({ min: 16, max: 96 }),
      encoding: fc.constantFrom('cp866', 'utf-8'),
      cjkEncoding: fc.constant('big5'),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(stream, fc.integer({ min: 1, max: 9 }), settings, (sent, size, settings) => {
      const chunks = Array.from({ length: Math.ceil(sent.length / size) }, (_, at) =>
        sent.subarray(at * size, (at + 1) * size),
      );
      const [whole, pieces] = [split(sent), split(...chunks)];
      const shown = ({ jobs }) =>
        jobs.map((job) => {
          try {
            return toPaper(job, settings);
          } catch (error) {
            if (error instanceof JobTooLarge) return undefined;
            throw error;
          }
        });
      expect(pieces.replies).toBe(whole.replies);
      expect(JSON.stringify(shown(pieces))).toBe(JSON.stringify(shown(whole)));
      for (const paper of shown(whole).filter(Boolean)) {
        const { lines, doubt } = readChit(paper);
        expect(lines.length === 0).toBe(doubt !== undefined);
        expect(paper.rows.map(({ text }) => text).join('')).not.toMatch(/\p{Cc}/u);
      }
    }),
    seeded(500),
  );
});

test('a word that no rule knows is never left out of a chit that is read', () => {
  const marked = fc.constantFrom(
    'Qzq',
    '  Qzq',
    '2 Qzq',
    '** Qzq **',
    '- Qzq',
    'Qzq: 4',
    'Qzq 12:30',
    'Qzq x2',
    'Table 4  Qzq',
    '   2 Qzq',
  );
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(readable)), marked, fc.nat(), (chit, row, at) => {
      const rows = [...chit.rows];
      rows.splice(at % (rows.length + 1), 0, row);
      const read = readChit(papersOf(Buffer.from(rows.join('\n') + cut), { columns: 42 })[0]);
      if (!read.doubt) expect(JSON.stringify(read), rows.join('\n')).toContain('Qzq');
    }),
    seeded(1200),
  );
});

test.each([
  ['rows', 'a\n'.repeat(printLimits.rows + 1)],
  ['characters', 'a'.repeat(printLimits.characters + 1)],
  ['commands', `a${'\x1b2'.repeat(printLimits.commands)}`],
  ['dots in a row', bytes('\x1dv0\x00\x01\x01\x01\x00', Buffer.alloc(257, 1))],
  ['rows of dots', bytes('\x1d*\x01\xff', Buffer.alloc(8 * 255, 1), '\x1d/\x00'.repeat(9))],
])('a job with too many %s is refused by name', (what, sent) => {
  expect(() => papersOf(bytes(sent, cut))).toThrow(what);
});
