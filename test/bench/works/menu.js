import { load } from '../load.js';
import { alternate, column, ratio } from '../rounds.js';
import { ticketrail, using } from '../servers.js';

/** A till's export, with two sizes of each product. */
const exportOf = (products) =>
  `Token,Item Name,Variation Name,Categories,Price,Archived\n${Array.from({ length: products }, (_, at) =>
    ['Small', 'Large'].map((size) => `T${at}${size},Crêpe ${at},${size},Group ${at % 40},4.50,N\n`).join(''),
  ).join('')}`;

async function millisecondsToImport(port, products, query = '') {
  const [body, started] = [exportOf(products), performance.now()];
  const response = await fetch(`http://127.0.0.1:${port}/products/import${query}`, { method: 'POST', body });
  const { created } = await response.json();
  if (created !== products) throw new Error(`The import made ${created} of ${products} products.`);
  return performance.now() - started;
}

const order = {
  route: 'POST /orders',
  body: { status: { id: 1 }, items: [1, 50, 100].map((id) => ({ product: { id }, quantity: 1 })) },
  status: 201,
};
// One name is found only when folded, and one is not on the menu.
const ticket = {
  route: 'POST /api/QueueTicketRequest',
  body: { ticket: { orders: ['Crêpe 1', 'CREPE 50', 'Waffle'].map((name) => ({ name, quantity: 1 })) } },
  status: 204,
};
const burst = { requests: 2000 };

const importing = (products) => () =>
  using(ticketrail, async ({ port }) => {
    // Loads and compiles the code, which would otherwise count for most of the smaller import.
    await millisecondsToImport(port, 2500, '?preview=true');
    return (1000 * (await millisecondsToImport(port, products))) / products;
  });

const ordering = (products) => () =>
  using(ticketrail, async ({ port }) => {
    await millisecondsToImport(port, products);
    for (const warmUp of [order, ticket]) await load(port, warmUp, burst);
    return { order: await load(port, order, burst), ticket: await load(port, ticket, burst) };
  });

export async function measure(rounds) {
  const imports = await alternate(rounds, { large: importing(10_000), small: importing(2500) });
  const { large, small } = await alternate(rounds, { large: ordering(10_000), small: ordering(100) });
  return [
    ratio(
      'Time for each product in an import of 10,000, relative to an import of 2,500',
      imports.large,
      imports.small,
      {
        unit: ' µs',
        atMost: 1.3,
      },
    ),
    ...Object.entries({ order: 'Orders taken', ticket: 'Tickets saved' }).map(([field, name]) =>
      ratio(
        `${name} a second with a menu of 10,000 products, relative to 100`,
        column(large, field),
        column(small, field),
        {
          atLeast: 0.8,
        },
      ),
    ),
  ];
}
