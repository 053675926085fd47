import { expect, test } from 'vitest';
import { productNamed } from '../../../server/restaurant/menu/rules.ts';

const menu = [
  ...['Crème brûlée', 'Weißwurst', 'Kısır', 'Μουσακάς', 'Chef’s special', 'カツカレー', 'Käsespätzle'],
  ...['Pâté', 'Pâte', 'Pate', 'Rosé', 'Menu 1 2'],
].map((Name) => ({ Name }));
menu.push(
  { Name: 'Cheeseburger', KitchenName: 'Chz', Aliases: ['Royale', 'Rose', 'Pate'] },
  { Name: 'Gone', Aliases: ['Royale'], IsDeleted: true },
);

test.each([
  ['CREME BRULEE', 'Crème brûlée'],
  [' creme\u00a0 brulee ', 'Crème brûlée'],
  ['WEISSWURST', 'Weißwurst'],
  ['KISIR', 'Kısır'],
  ['ΜΟΥΣΑΚΑΣ', 'Μουσακάς'],
  ["Chef's special", 'Chef’s special'],
  ['CHEFS SPECIAL', 'Chef’s special'],
  ['ｶﾂｶﾚｰ', 'カツカレー'],
  ['KASESPATZLE', 'Käsespätzle'],
  ['KAESESPAETZLE', 'Käsespätzle'],
  ['PÂTÉ', 'Pâté'],
  ['pâte', 'Pâte'],
  ['PATE', 'Pate'],
  ['ROYALE', 'Cheeseburger'],
  ['chz', 'Cheeseburger'],
  ['Rose', 'Cheeseburger'],
  ['Menu 12', undefined],
  ['Gone', undefined],
  ['', undefined],
])("a till's %j is %j", (line, name) => {
  expect(productNamed(menu, line)?.Name).toBe(name);
});
