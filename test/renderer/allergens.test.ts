import { expect, test } from 'vitest';
import {
  allergyChoices,
  allergyLabel,
  commonAllergens,
  conflictsBetween,
} from '../../renderer/i18n/allergens.ts';

test.each([
  ['Nuts', 'nut'],
  ['nut allergy', 'Tree nuts'],
  ['Nuts', 'Almonds'],
  ['Nuts', 'Peanuts'],
  ['Nussallergie', 'Walnuts'],
  ['Nuts', 'Haselnüsse'],
  ['坚果过敏', 'Fruits à coque'],
  ['Œufs', 'EGG'],
  ['Milk', 'Dairy'],
  ['Laktoseintoleranz', 'Milk'],
  ['coeliac', 'Weizenmehl'],
  ['Shellfish', 'Molluscs'],
  ['no kiwi, please', 'Kiwis'],
  ['Strawberry', 'strawberries'],
  ['שומשום', 'שומשום'],
])('the allergy %s warns of %s', (allergy, allergen) => {
  expect(conflictsBetween(['Garlic', allergen], ['Onion', allergy])).toEqual([allergen]);
});

test.each([
  ['Nuts', 'Nutmeg'],
  ['Nuts', 'Coconut'],
  ['Eggs', 'Eggplant'],
  ['Fish', 'Shellfish'],
  ['Lait', 'Laitue'],
  ['Eier', 'Eis'],
  ['!', 'Milk'],
])('the allergy %s does not warn of %s', (allergy, allergen) => {
  expect(conflictsBetween([allergen], [allergy])).toEqual([]);
});

test('each name of an allergen matches its names in the other languages, and no unrelated one', () => {
  const namesOf = (allergens) => allergens.flatMap(({ names }) => Object.values(names));
  const [nuts, peanuts] = commonAllergens;
  for (const allergen of commonAllergens) {
    const expected = namesOf([nuts, peanuts].includes(allergen) ? [nuts, peanuts] : [allergen]);
    for (const name of namesOf([allergen]))
      expect(conflictsBetween(namesOf(commonAllergens), [name]), name).toEqual(expected);
  }
});

test('a label translates a name, and leaves all else as typed', () => {
  expect(['NÜSSE', '花生', 'nuts', 'Nüsse, schwer', 'Mandeln'].map(allergyLabel)).toEqual([
    'Nuts',
    'Peanuts',
    'nuts',
    'Nüsse, schwer',
    'Mandeln',
  ]);
});

test("the choices are in the menu's language, followed by its other allergens", () => {
  const choices = allergyChoices(['Gluten', 'milch', 'Kiwi', 'Eier', 'Kiwi']);
  expect([choices[0], ...choices.slice(14)]).toEqual(['Nüsse', 'Kiwi']);
  expect(allergyChoices(['Gluten'])[0]).toBe('Nuts');
});
