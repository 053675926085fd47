import { expect } from '../support/fixtures.ts';
import { button } from './fixtures.ts';

const options = (...names) => names.map((name) => ({ name }));

/** Adds to the usual menu, whose Burger is product 1. Soup becomes 5, and Satay 6. */
export async function enrichMenu(host) {
  const status = { id: 1 };
  const optionGroups = [
    { name: 'Doneness', min: 1, max: 1, options: options('Rare', 'Medium rare', 'Well done') },
    { name: 'Leave out', max: 2, options: options('No onion', 'No pickle', 'No tomato') },
  ];
  const starter = { category: 'Starters', station: 'Fryer', status };
  const answers = [
    await host.request('PUT /products/1', { name: 'Burger', category: 'Mains', status, optionGroups }),
    await host.request('POST /products', { ...starter, name: 'Soup' }),
    await host.request('POST /products', { ...starter, name: 'Satay', allergens: ['Peanuts'] }),
  ];
  expect(answers.map(({ status: code }) => code)).toEqual([200, 201, 201]);
}

export async function tap(within, ...names) {
  for (const name of names) await button(within, name).click();
}
