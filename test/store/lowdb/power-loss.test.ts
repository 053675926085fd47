import { expect, test } from 'vitest';
import { FragileDisk, failure } from './fragile-disk.ts';
import { notesIn, placeOrder } from './samples.ts';
import { breachesOn, newLedger, openOn, workShift } from './shift.ts';

/** Nothing unsynced survives, all of it does, and six mixtures that are the same on every run. */
function fates(seed) {
  const random = () => (seed = (seed * 48_271) % 2_147_483_647);
  const mixed = () => ['kept', 'kept', 'lost', 'lost', 'cut', 'holed'][random() % 6];
  return [() => 'lost', () => 'kept', ...Array(6).fill(mixed)];
}

/** Two shifts with a kill between them. Gives what a power cut just before each step could leave. */
async function powerCuts({ without } = {}) {
  const [cuts, ledger] = [[], newLedger()];
  const watch = (disk) => {
    disk.before = (step) => {
      const told = { promised: new Set(ledger.promised), refused: new Set(ledger.refused) };
      for (const fate of fates(cuts.length + 1)) cuts.push({ step, told, disk: disk.afterPowerCut(fate) });
      return without?.test(step) ? 'skip' : undefined;
    };
    return disk;
  };

  const first = watch(new FragileDisk());
  const doomed = await openOn(first);
  await workShift(doomed, ledger, 'lunch');
  await refuseOne(first, doomed, ledger);
  const second = watch(await killBeforeSync(first, doomed));

  const store = await openOn(second);
  for (const shown of await notesIn(store)) ledger.promised.add(shown);
  await workShift(store, ledger, 'dinner');
  await store.close();
  second.before('the end');
  return cuts;
}

const isJournalSync = (step) => /^sync .*journal-\d+\.jsonl$/.test(step);

async function refuseOne(disk, store, ledger) {
  const { before } = disk;
  disk.before = (step) => {
    if (!isJournalSync(step)) return before(step);
    disk.before = before;
    throw failure('EIO');
  };
  await expect(placeOrder(store, 'refused')).rejects.toMatchObject({ status: 503 });
  ledger.refused.add('refused');
}

/** The next process finds, in the cache alone, an order that nobody was told of. */
const killBeforeSync = (disk, store) =>
  new Promise((resolve) => {
    disk.before = (step) => {
      if (!isJournalSync(step)) return undefined;
      resolve(disk.afterKill());
      return disk.before();
    };
    void placeOrder(store, 'unsynced');
  });

async function firstBreach(cuts) {
  for (const { step, disk, told } of cuts) {
    const [breach] = await breachesOn(disk, told);
    if (breach) return `power cut before "${step}": ${breach}`;
  }
  return undefined;
}

test('a power cut at any step loses nothing that was acknowledged or shown, and the store opens', async () => {
  const cuts = await powerCuts();
  expect(cuts.length).toBeGreaterThan(1500);
  expect([...cuts.at(-1).told.promised]).toContain('unsynced');
  expect(await firstBreach(cuts)).toBeUndefined();
});

test.each([
  ['an append to the journal', /^sync .*journal-\d+\.jsonl$/],
  ['a new journal', /^sync .*journal-\d+\.jsonl\.draft$/],
  ['a snapshot', /^sync .*snapshot\.jsonl\.draft$/],
  ['an archive file', /^sync .*archive\/.+/],
  ["the store's folder", /^sync \/data\/store$/],
  ["the archive's folder", /^sync .*archive$/],
  ['the data folder', /^sync \/data$/],
])('that test fails when the sync of %s is taken out', async (_name, without) => {
  expect(await firstBreach(await powerCuts({ without }))).toMatch(/^power cut before/);
});
