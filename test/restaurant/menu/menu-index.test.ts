import { expect, test } from 'vitest';
import { menuOf } from '../../../server/restaurant/menu/menu-index.ts';
import { active, openRestaurant } from '../../support/restaurant.ts';

test("a till's line finds its product, and an exact name wins over a folded one", async () => {
  const app = await openRestaurant(
    'Crème brûlée,Weißwurst,Kısır,Μουσακάς,Chef’s special,カツカレー,Käsespätzle,Pâté,Pâte,Pate,Rosé,Menu 1 2'.split(
      ',',
    ),
  );
  const add = (product) => app.request('POST /products', { status: active, ...product });
  await add({ name: 'Cheeseburger', kitchenName: 'Chz', aliases: ['Royale', 'Rose', 'Pate'] });
  await app.request(`DELETE /products/${(await add({ name: 'Gone', aliases: ['Royale'] })).body.id}`);
  const expected = [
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
  ];
  const menu = await menuOf(app.store);
  expect(expected.map(([line]) => [line, menu.named(line)?.Name])).toEqual(expected);
});

test('the index follows a rename, a namesake, a deletion and a restore', async () => {
  const app = await openRestaurant(['Café']);
  const seen = async () => {
    const menu = await menuOf(app.store);
    return [menu.named('CAFE')?.Id, menu.named('the')?.Id, menu.stations];
  };
  expect(await seen()).toEqual([1, undefined, []]);
  const backup = [];
  for await (const slice of app.store.dump()) backup.push(slice);

  await app.request('POST /products', { name: 'Café', station: 'Bar', status: active });
  await app.request('POST /products/1/sold-out', { isSoldOut: true });
  expect(await seen()).toEqual([2, undefined, ['Bar']]);
  await app.request('PUT /products/2', { name: 'Thé', station: 'Urn', status: active });
  expect(await seen()).toEqual([1, 2, ['Urn']]);
  await app.request('DELETE /products/1');
  expect(await seen()).toEqual([undefined, 2, ['Urn']]);
  expect((await menuOf(app.store)).get(1)?.Name).toBe('Café');

  await app.store.replace(backup);
  expect(await seen()).toEqual([1, undefined, []]);
});
