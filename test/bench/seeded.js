import { removeFolder, scratchFolder, support } from './support.js';

/** A data folder to copy from, until the benchmark ends. `size` is as for `seed`. */
export async function seeded(size) {
  const { seed } = await support('seed');
  const folder = scratchFolder();
  process.once('exit', () => removeFolder(folder));
  await seed(folder, size);
  return folder;
}

/** The worst case: one business day, with every ticket still queued, so that nothing can be archived. */
export const allOpen = (orders) => seeded({ orders, open: orders });
