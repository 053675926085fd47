import { expect, test } from 'vitest';
import { groupsOf, isSoldOut, toggled, unmetGroup } from '../../renderer/pages/waiter/options.ts';

const group = (Name, Min, Max, ...names) => ({
  Name,
  Min,
  Max,
  Options: names.map((name) => ({ Name: name.replace('!', ''), IsSoldOut: name.endsWith('!') })),
});

const groups = groupsOf({
  OptionGroups: [
    group('Fries', 1, 1, 'Small', 'Large'),
    group('Drink', 0, 1, 'large', 'Pint'),
    group('Dips', 2, 0, 'Aioli', 'Salsa', 'Mayo'),
  ],
});
const after = (...taps) => taps.reduce((modifiers, tap) => toggled(groups, modifiers, tap), ['from a till']);

test('options of one name are told apart by their groups', () => {
  expect(after('Drink: large', 'Fries: Large')).toEqual(['Fries: Large', 'Drink: large', 'from a till']);
});

test('a single choice replaces the last, others add up, and a second tap takes one back', () => {
  expect(after('Mayo', 'Fries: Large', 'Aioli', 'Small', 'Pint', 'Pint')).toEqual([
    'Small',
    'Aioli',
    'Mayo',
    'from a till',
  ]);
});

test.each([
  [[], 'Fries'],
  [['Small', 'Aioli'], 'Dips'],
  [['Small', 'Fries: Large', 'Aioli', 'Mayo'], 'Fries'],
  [['Small', 'Aioli', 'Salsa', 'Mayo'], undefined],
])('%j leaves %s unmet', (modifiers, name) => {
  expect(unmetGroup(groups, modifiers)?.Name).toBe(name);
});

test('a dish is sold out once a required group cannot be met', () => {
  const dish = (Min) => ({ Status: { Id: 1 }, OptionGroups: [group('Dips', Min, 0, 'Aioli', 'Salsa!')] });
  expect([0, 1, 2].map((min) => isSoldOut(dish(min)))).toEqual([false, false, true]);
});
