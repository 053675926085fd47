import { compareFootprints } from '../footprint.js';
import { seeded } from '../seeded.js';
import { ticketrail } from '../servers.js';

async function after(days) {
  const from = await seeded({ orders: days * 1000, days });
  return () => ticketrail({ from });
}

export const measure = async (rounds) =>
  compareFootprints(rounds, {
    name: 'after a year of orders, relative to after a week',
    ours: await after(365),
    theirs: await after(7),
    start: 2,
    memory: 2,
  });
