import { expect, test } from 'vitest';
import { active, faultsOf, inactive, openRestaurant } from '../../support/restaurant.ts';

const options = (...names) => names.map((name) => ({ name }));
const size = { name: 'Size', min: 1, max: 1, options: options('Small', 'Large') };
const sides = { name: 'Sides', options: options('Chips', 'Large') };
const plain = { name: 'Burger', status: active };
const burger = {
  ...plain,
  optionGroups: [size, sides],
  allergens: ['Gluten'],
  kitchenName: 'Bgr',
  aliases: ['B1'],
};

const soldOutOptions = ({ optionGroups }) =>
  optionGroups.flatMap((group) =>
    group.options.filter((o) => o.isSoldOut).map((o) => `${group.name} ${o.name}`),
  );

test("a product's details are kept when absent, and cleared when empty", async () => {
  const { request } = await openRestaurant();
  const { body: created } = await request('POST /products', burger);
  expect(created).toMatchObject(burger);
  expect(created.optionGroups[1]).toEqual({
    name: 'Sides',
    min: 0,
    options: [
      { name: 'Chips', isSoldOut: false },
      { name: 'Large', isSoldOut: false },
    ],
  });
  expect((await request('PUT /products/1', plain)).body).toEqual({ ...created, version: 2 });
  await request('PUT /products/1', {
    ...plain,
    optionGroups: [],
    allergens: [],
    kitchenName: '',
    aliases: [],
  });
  expect(Object.keys((await request('GET /products/1')).body)).toEqual([
    'id',
    'name',
    'status',
    'links',
    'version',
  ]);
});

test.each([
  [{ optionGroups: [{ ...size, min: 2 }] }, 'OptionGroups[0] MinAboveMax'],
  [{ optionGroups: [{ ...size, min: 3, max: 0 }] }, 'OptionGroups[0] MinAboveOptions'],
  [{ optionGroups: [{ ...size, min: -1 }] }, 'OptionGroups[0].Min InclusiveBetween'],
  [{ optionGroups: [{ name: 'Size' }] }, 'OptionGroups[0].Options NotEmpty'],
  [{ optionGroups: [{ ...size, options: options('A', ' a') }] }, 'OptionGroups[0].Options RepeatedName'],
  [{ optionGroups: [size, size] }, 'OptionGroups RepeatedName'],
  [{ optionGroups: [null] }, 'OptionGroups[0] NotNull'],
  [{ allergens: ['x'.repeat(101)] }, 'Allergens[0] Length'],
  [{ aliases: Array.from({ length: 51 }, String) }, 'Aliases MaximumLength'],
  [{ kitchenName: 'x'.repeat(101) }, 'KitchenName Length'],
])('details are checked (%#)', async (details, fault) => {
  const { request } = await openRestaurant();
  expect(faultsOf(await request('POST /products', { ...plain, ...details }))).toEqual([fault]);
});

test('a product or one option is sold out, and nothing else changes', async () => {
  const { request } = await openRestaurant();
  const { body: created } = await request('POST /products', burger);
  const mark = (fields) => request('POST /products/1/sold-out', fields);
  await request('GET /products');
  await mark({ isSoldOut: true });
  await mark({ isSoldOut: true });
  const soldOut = { ...created, version: 2, status: { id: 2, name: 'Inactive' } };
  expect((await request('GET /products')).body.products).toEqual([soldOut]);

  await mark({ isSoldOut: false });
  expect(soldOutOptions((await mark({ isSoldOut: true, option: 'large' })).body)).toEqual([
    'Size Large',
    'Sides Large',
  ]);
  const { body } = await mark({ isSoldOut: false, option: 'Large', group: 'Sides' });
  expect([soldOutOptions(body), body.status.name]).toEqual([['Size Large'], 'Active']);
  expect(faultsOf(await mark({ isSoldOut: true, option: 'Huge' }))).toEqual(['Option UnknownOption']);
  expect((await request('POST /products/9/sold-out', { isSoldOut: true })).status).toBe(404);
});

test('many products are changed or deleted together, or not at all', async () => {
  const { request } = await openRestaurant(['A', 'B', 'C']);
  const menu = async () =>
    (await request('GET /products')).body.products.map(
      (p) => `${p.name} ${p.category} ${p.station} ${p.status.id}`,
    );
  await request('PATCH /products', { ids: [1, 2, 3], category: 'Mains', station: 'Grill' });
  await request('PATCH /products', { ids: [2], station: '', status: inactive });
  expect((await request('PATCH /products', { ids: [1, 9], station: 'Bar' })).status).toBe(404);
  expect((await request('POST /products/delete', { ids: [1, 9] })).status).toBe(404);
  await request('POST /products/delete', { ids: [3, 3] });
  expect(await menu()).toEqual(['A Mains Grill 1', 'B Mains undefined 2']);
});
