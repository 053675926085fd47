import { openRestaurant } from '../../../support/restaurant.ts';

/** The whole app, with its menu as rows of name, category, station and status. */
export async function openMenu(names) {
  const app = await openRestaurant(names);
  return {
    ...app,
    send: (file, query = '', headers = {}) =>
      app.request(`POST /products/import${query}`, file, { 'Content-Type': 'text/csv', ...headers }),
    menu: async () =>
      (await app.request('GET /products')).body.products.map(({ name, category, station, status }) => [
        name,
        category,
        station,
        status.name,
      ]),
    exported: async () => new Uint8Array(await (await fetch(`${app.url}/products/export`)).arrayBuffer()),
  };
}
