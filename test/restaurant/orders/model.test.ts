import fc from 'fast-check';
import { describe, onTestFinished, test } from 'vitest';
import { lacks } from '../../support/needs.ts';
import { startPostgres } from '../../support/postgres.ts';
import { Dinner } from './model.ts';
import { openOrders } from './support.ts';

const steps = 60;
/** For a longer search: DINNERS=200 */
const dinners = (usual) => Number(process.env.DINNERS ?? usual);

async function dine(app, seed) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: steps * 40 });
  const dinner = new Dinner(app, (below) => draws.pop() % below, `dinner-${seed}`);
  try {
    for (let step = 0; step < steps; step++) {
      await dinner.step();
      await dinner.check();
    }
  } catch (error) {
    error.message += `\nWith the seed ${seed}, after:\n${dinner.log.join('\n')}`;
    throw error;
  }
  for (const { id } of dinner.orders) await app.send(`DELETE /orders/${id}`);
}

describe('what the kitchen made and has still to make agrees with the orders', {
  timeout: dinners(6) * 20_000,
}, () => {
  test('in a data folder', async () => {
    const app = await openOrders();
    for (let seed = 1; seed <= dinners(6); seed++) await dine(app, seed);
  });

  test.skipIf(lacks('postgres'))('in PostgreSQL', async () => {
    const postgres = await startPostgres();
    onTestFinished(() => postgres.remove());
    const app = await openOrders({ settings: { Store: await postgres.createDatabase() } });
    for (let seed = 1; seed <= dinners(3); seed++) await dine(app, 1000 + seed);
  });
});
