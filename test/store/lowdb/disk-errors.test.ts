import { expect, onTestFinished, test, vi } from 'vitest';
import { transact } from '../../../server/store/store.ts';
import { stored } from '../stored.ts';
import { FragileDisk, failure } from './fragile-disk.ts';
import { notesIn, placeOrder } from './samples.ts';
import { breachesOf, breachesOn, newLedger, openOn, workShift } from './shift.ts';

async function open(tuning) {
  const disk = new FragileDisk();
  const store = await openOn(disk, { retryMs: 5, ...tuning });
  onTestFinished(() => store.close());
  return { disk, store };
}

/** Until it has done so `times` times. Gives the steps that it failed. */
function failing(disk, steps, code, times = Infinity) {
  const failed = [];
  disk.before = (step) => {
    if (!steps.test(step) || failed.length >= times) return;
    failed.push(step);
    throw failure(code);
  };
  return failed;
}

const eventually = (read) => expect.poll(read, { timeout: 20_000 });

test.each([1, 2, 5])('whichever %i steps in a row fail, callers were told the truth', async (times) => {
  let refusals = 0;
  for (let first = 0, steps = Infinity; first < steps; first++) {
    const disk = new FragileDisk();
    const [store, ledger] = [await openOn(disk), newLedger()];
    steps = 0;
    disk.before = () => {
      if (++steps > first && steps <= first + times) throw failure('EIO');
    };
    await workShift(store, ledger);
    disk.before = () => undefined;
    refusals += ledger.refused.size;
    expect(await breachesOf(store, ledger), `in memory, from step ${first}`).toEqual([]);
    const cut = disk.afterPowerCut(() => 'lost');
    expect(await breachesOn(cut, ledger), `on disk, from step ${first}`).toEqual([]);
    await store.close();
  }
  expect(refusals).toBeGreaterThan(10);
});

test('writes that come together share one sync', async () => {
  const { disk, store } = await open({ leastJournal: Infinity });
  disk.before = vi.fn();
  await Promise.all(Array.from({ length: 32 }, (_, at) => placeOrder(store, `order ${at}`)));
  expect(disk.before.mock.calls.filter(([step]) => step.startsWith('sync'))).toHaveLength(1);
});

test('until its sync returns, a write is not answered, shown or announced', async () => {
  const { disk, store } = await open();
  const [heard, answered] = [vi.fn(), vi.fn()];
  store.subscribe(heard);
  const syncing = new Promise((reached) => {
    disk.before = (step) => step.startsWith('sync') && new Promise((release) => reached(release));
  });
  const placing = placeOrder(store, 'soup').then(answered);
  const release = await syncing;
  // It may read the staged order, but must not answer with it yet.
  const reading = transact(store, (tx) => stored(tx).orders.get(1)).then(answered);
  expect(await notesIn(store)).toEqual([]);
  await new Promise(setImmediate);
  expect([heard.mock.calls, answered.mock.calls]).toEqual([[], []]);

  disk.before = () => undefined;
  release();
  await Promise.all([placing, reading]);
  expect(await notesIn(store)).toEqual(['soup']);
  expect(heard).toHaveBeenCalledOnce();
});

test('a failed write changes nothing in memory, and the warning goes without another write', async () => {
  const { disk, store } = await open();
  failing(disk, /^write/, 'ENOSPC');
  await expect(placeOrder(store, 'lost')).rejects.toThrow('Nothing was saved, because the disk is full');
  expect(await notesIn(store)).toEqual([]);
  expect(store.health()).toMatchObject({
    available: false,
    warnings: [{ problem: expect.stringContaining('disk is full') }],
  });

  disk.before = () => undefined;
  await eventually(() => store.health()).toEqual({ kind: 'lowdb', available: true, warnings: [] });
  expect(await placeOrder(store, 'kept')).toBe(1);
});

test('while no snapshot can be written, orders go on and a warning says so', async () => {
  const { disk, store } = await open();
  failing(disk, /^write .*snapshot/, 'ENOSPC');
  for (let count = 0; count < 10; count++) await placeOrder(store, `order ${count}`);
  await eventually(() => store.health().warnings[0]?.problem).toMatch(/cannot be compacted.*Nothing is lost/);
  expect(store.health().available).toBe(true);

  disk.before = () => undefined;
  await eventually(() => store.health().warnings).toEqual([]);
  expect((await disk.list('/data/store')).filter((name) => name.startsWith('journal'))).toHaveLength(1);
});

test('the snapshot is rewritten only when the journal has outgrown it', async () => {
  const { disk, store } = await open();
  disk.before = vi.fn();
  for (let count = 0; count < 256; count++) await placeOrder(store, `order ${count}`);
  const snapshots = disk.before.mock.calls.filter(([step]) => /^rename .*snapshot/.test(step)).length;
  expect(snapshots).toBeGreaterThan(3);
  expect(snapshots).toBeLessThan(12);
});

test('a large snapshot is not rewritten for a journal that only adds to it', async () => {
  const { disk, store } = await open();
  const addMegabytes = async (count) => {
    for (let left = count; left > 0; left--) await placeOrder(store, '.'.repeat(2 ** 20));
  };
  await addMegabytes(5);
  await store.replace(store.dump());
  disk.before = vi.fn();
  const hasStartedOne = () => disk.before.mock.calls.some(([step]) => step.includes('snapshot'));

  await addMegabytes(8);
  expect(hasStartedOne()).toBe(false);
  await transact(store, async (tx) => {
    for (const id of [1, 2, 3, 4]) await stored(tx).orders.delete(id);
  });
  await eventually(hasStartedOne).toBe(true);
});

test.each(['EPERM', 'EBUSY', 'EACCES'])(
  'a rename that fails with %s for a moment is retried',
  async (code) => {
    const { disk, store } = await open();
    await placeOrder(store, 'soup');
    const failed = failing(disk, /^rename .*snapshot/, code, 3);
    await store.replace(store.dump());
    expect(failed).toHaveLength(3);
    expect(store.health().warnings).toEqual([]);
  },
);

test('a rename that never succeeds is given up, and nothing is lost', async () => {
  const { disk, store } = await open({ retryMs: 60_000 });
  const failed = failing(disk, /^rename .*snapshot/, 'EPERM');
  for (let count = 0; count < 5; count++) await placeOrder(store, `order ${count}`);
  await eventually(() => store.health().warnings[0]?.problem).toMatch(/cannot be compacted.*EPERM/);
  expect(failed.length).toBeGreaterThan(5);
  const ledger = { promised: await notesIn(store), refused: [] };
  expect(
    await breachesOn(
      disk.afterPowerCut(() => 'lost'),
      ledger,
    ),
  ).toEqual([]);
});
