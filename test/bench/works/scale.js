import { load } from '../load.js';
import { pageOfOrders, pull, write } from '../requests.js';
import { alternate, column, rate, ratio } from '../rounds.js';
import { allOpen } from '../seeded.js';
import { ticketrail, using } from '../servers.js';

// Counted rather than timed, so that the small store stays small and no pull finds the queue empty.
const burst = { requests: 5000 };

async function round({ port }) {
  const page = await rate(port, pageOfOrders, 2);
  for (const warmUp of [write, pull]) await load(port, warmUp, burst);
  return { page, write: await load(port, write, burst), pull: await load(port, pull, burst) };
}

export async function measure(rounds) {
  const holding = (from) => () => using(() => ticketrail({ from }), round);
  const { large, small } = await alternate(rounds, {
    large: holding(await allOpen(100_000)),
    small: holding(await allOpen(1000)),
  });
  return Object.entries({
    write: 'Tickets saved',
    pull: 'Tickets pulled from the queue',
    page: 'Pages of 50 orders read',
  }).map(([field, name]) =>
    ratio(
      `${name} a second with 100,000 open orders, relative to 1,000`,
      column(large, field),
      column(small, field),
      {
        atLeast: 0.8,
      },
    ),
  );
}
