import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, shareColumns } from '../../renderer/board/packing.ts';

const size = { height: 690, gap: 6, label: 25 };
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const cardOf = (dishes) => ({ frame: 92, rows: Array(dishes).fill(44), lead: 0 });

/** Where each part of each card ends up, in reading order. */
const partsOf = (cards) =>
  pack(cards, size).flatMap(({ column, top, breaks }, index) =>
    [0, ...breaks].map((from, at) => {
      const rows = cards[index].rows.slice(from, breaks[at]);
      const frame = (at === 0 ? cards[index].frame : size.label) + (at < breaks.length ? size.label : 0);
      return { column: column + at, top: at === 0 ? top : 0, height: frame + sum(rows), rows };
    }),
  );

test('every row is placed once, in order, within its column and without a gap above it', () => {
  const rows = fc.array(fc.integer({ min: 44, max: 130 }), { minLength: 1, maxLength: 40 });
  const card = fc.record({ frame: fc.integer({ min: 88, max: 160 }), rows, lead: fc.constant(0) });
  fc.assert(
    fc.property(fc.array(card, { maxLength: 20 }), (cards) => {
      const parts = partsOf(cards);
      expect(parts.flatMap((part) => part.rows)).toEqual(cards.flatMap((each) => each.rows));
      for (const [at, { column, top, height, rows: own }] of parts.entries()) {
        const before = parts[at - 1] ?? { column: -1 };
        expect(own.length).toBeGreaterThan(0);
        expect(top + height).toBeLessThanOrEqual(size.height);
        expect([column, top]).toEqual(
          top === 0 ? [before.column + 1, 0] : [before.column, before.top + before.height + size.gap],
        );
      }
    }),
    { seed: 16 },
  );
});

test('a card is split only if it is too long for a column, or would leave a quarter of one empty', () => {
  const breaksOf = (...dishes) => pack(dishes.map(cardOf), size).at(-1).breaks;
  expect(breaksOf(13)).toEqual([]);
  expect(breaksOf(14)).toEqual([13]);
  expect(breaksOf(10, 5)).toEqual([]);
  expect(breaksOf(5, 9)).toEqual([5]);
});

test('lanes share the columns by need, and an empty one takes none that another needs', () => {
  expect(shareColumns([8, 0], 4, false)).toEqual([4, 0]);
  expect(shareColumns([50, 1], 4, false)).toEqual([3, 1]);
  expect(shareColumns([1, 9], 4, false)).toEqual([1, 3]);
  expect(shareColumns([1, 1], 4, false)).toEqual([3, 1]);
  expect(shareColumns([1, 0, 0], 3, true)).toEqual([1, 1, 1]);
});
