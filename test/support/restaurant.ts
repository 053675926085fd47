import { onTestFinished } from 'vitest';
import { startApp } from './app.ts';

export const [active, inactive] = [{ id: 1 }, { id: 2 }];

/** The whole app until the test ends, with products of these names under the ids 1, 2, 3… */
export async function openRestaurant(names = [], options) {
  const app = await startApp(options);
  onTestFinished(() => app.close());
  for (const name of names) await app.request('POST /products', { name, status: active });
  return app;
}

/** An active order of one of each product. */
export const orderOf = (...productIds) => ({
  status: active,
  items: productIds.map((id) => ({ product: { id }, quantity: 1 })),
});

export const faultsOf = ({ body }) =>
  body.responseStatus.errors.map(({ fieldName, errorCode }) => `${fieldName} ${errorCode}`);
