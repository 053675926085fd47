import { histories } from '../../../server/restaurant/index.ts';
import { ensureFolder } from '../../../server/store/files/disk.ts';
import { openFiles } from '../../../server/store/lowdb/driver.ts';
import { Store } from '../../../server/store/store.ts';
import { stored } from '../stored.ts';
import { collect, notesIn, placeOrder, served } from './samples.ts';

const folder = '/data/store';

/** With a snapshot after every few orders. */
export async function openOn(disk, tuning) {
  await ensureFolder(disk, folder);
  return new Store(await openFiles(disk, folder, { histories, leastJournal: 1500, ...tuning }));
}

/** What callers and screens were told, by the notes of each order. */
export const newLedger = () => ({ promised: new Set(), refused: new Set() });

/** Tills that order at once, with a move to the archive and a restore in between. A refusal is noted, not thrown. */
export async function workShift(store, ledger, name = 'order') {
  let count = 0;
  const till = async (orders, fields) => {
    for (let left = orders; left > 0; left--) {
      const notes = `${name} ${++count}`;
      const outcome = await placeOrder(store, notes, fields).then(() => 'promised', refusal);
      ledger[outcome].add(notes);
    }
  };
  store.subscribe((changes) => {
    for (const { table, record } of changes)
      if (table === 'orders') ledger.promised.add(record.items[0].notes);
  });
  await Promise.all([till(2, served), till(2, served), till(2)]);
  await Promise.all([store.tidy('2026-03-02').catch(refusal), till(3, served)]);
  await store.tidy('2026-03-02').catch(refusal);
  await Promise.all([store.replace(store.dump()).catch(refusal), till(2)]);
}

function refusal(error) {
  if (error.status !== 503) throw error;
  return 'refused';
}

/** Each way in which the store breaks what the ledger records. */
export async function breachesOf(store, { promised, refused }) {
  const notes = await notesIn(store);
  const orderIds = (await collect(stored(store).orders.slices({}))).map(({ id }) => id);
  const ticketed = (await collect(stored(store).tickets.slices({}))).map(({ orderId }) => orderId);
  return [
    ...[...promised].filter((one) => !notes.includes(one)).map((one) => `${one} is lost`),
    ...[...refused].filter((one) => notes.includes(one)).map((one) => `${one} was refused, but is there`),
    ...notes.filter((one, at) => notes.indexOf(one) !== at).map((one) => `${one} is there twice`),
    ...(String(orderIds) === String(ticketed) ? [] : ['orders and tickets do not pair up']),
    ...(orderIds.includes(await placeOrder(store, 'next')) ? ['an id was given twice'] : []),
  ];
}

/** The same, as the next start finds it. */
export async function breachesOn(disk, ledger) {
  try {
    const store = await openOn(disk);
    return await breachesOf(store, ledger).finally(() => store.close());
  } catch (error) {
    return [error.message];
  }
}
