import { expect, test, vi } from 'vitest';
import { Backups } from '../../../server/plugins/backups/backups.ts';
import { bool, date, dto, int, list, map, text } from '../../../server/schema/field.ts';
import { declareCollection as collection } from '../../../server/store/collection.ts';
import { Mirror } from '../../../server/store/mirror.ts';
import { transact } from '../../../server/store/store.ts';
import { folderForTest } from '../lowdb/samples.ts';
import { count } from './records.ts';

// Nothing outside this file knows these collections.
const Guest = dto('Guest', { Name: text(), IsChild: bool().default(false) });
const bookings = collection(
  'bookings',
  dto('Booking', { At: date(), Guests: list(Guest), Wishes: map().optional(), Note: text().optional() }),
);
const vouchers = collection('vouchers', dto('Voucher', { Id: text(), Worth: int() }));

const draft = (Name) => ({ At: new Date(1e12), Guests: [{ Name }] });
const booking = (Id, Name) => ({ Id, At: new Date(1e12), Guests: [{ Name, IsChild: false }] });
const book = (store, Name) => transact(store, (tx) => tx.of(bookings).add(draft(Name)));

export function keepsAnyCollection(subject) {
  test('adds, changes and deletes its records durably, and tells every host', async () => {
    const hosts = await subject.hosts();
    const heard = [];
    hosts
      .at(-1)
      .of(bookings)
      .subscribe((id, record) => heard.push([id, record]));
    expect([await book(hosts[0], 'Ada'), await book(hosts[0], 'Bo')]).toEqual([
      booking(1, 'Ada'),
      booking(2, 'Bo'),
    ]);
    const changed = {
      ...booking(1, 'Ada'),
      Wishes: JSON.parse('{"__proto__":"a","nul \\u0000":"\\\\u0000"}'),
    };
    await transact(hosts[0], async (tx) => {
      await tx.of(bookings).put(changed);
      expect([await tx.of(bookings).delete(2), await tx.of(bookings).delete(2)]).toEqual([true, false]);
    });
    await hosts.at(-1).catchUp?.();
    expect(heard).toEqual([
      [1, booking(1, 'Ada')],
      [2, booking(2, 'Bo')],
      [1, changed],
      [2, undefined],
    ]);
    expect(await (await subject.reopen()).of(bookings).all()).toEqual([changed]);
  });

  test('is backed up and restored, and gives no id twice afterwards', async () => {
    const { store } = subject;
    const backups = new Backups(store, folderForTest(), Date.now);
    await book(store, 'Ada');
    await transact(store, (tx) => tx.of(vouchers).put({ Id: 'B-1', Worth: 5 }));
    const backup = await backups.take();
    await book(store, 'Bo');
    await transact(store, (tx) => tx.of(vouchers).delete('B-1'));
    await backups.restore(backup);
    expect(await store.of(bookings).all()).toEqual([booking(1, 'Ada')]);
    expect(await store.of(vouchers).get('B-1')).toEqual({ Id: 'B-1', Worth: 5 });
    expect((await book(store, 'Cy')).Id).toBe(3);
  });

  test('stores only what is declared, and shares no object with its callers', async () => {
    const given = { ...draft('Ada'), Id: 99, Password: 'secret' };
    await transact(subject.store, (tx) => tx.of(bookings).add(given));
    given.Guests[0].Name = 'changed';
    (await subject.store.of(bookings).get(1)).Guests.pop();
    (await subject.store.of(bookings).all()).pop();
    expect(await subject.store.of(bookings).all()).toStrictEqual([booking(1, 'Ada')]);
  });

  test('never adds over a record that was put, even when adds run at once', async () => {
    const ids = await transact(subject.store, async (tx) => {
      await tx.of(bookings).put(booking(2, 'Ada'));
      return Promise.all(count(3).map(async () => (await tx.of(bookings).add(draft('Bo'))).Id));
    });
    expect(ids.toSorted((a, b) => a - b)).toEqual([1, 3, 4]);
    expect(await subject.store.of(bookings).get(2)).toEqual(booking(2, 'Ada'));
  });

  test('lists text ids in one order on every store, apart from numbers', async () => {
    await transact(subject.store, async (tx) => {
      for (const Id of ['b', '1', 'B', 'a']) await tx.of(vouchers).put({ Id, Worth: 1 });
    });
    expect((await subject.store.of(vouchers).all()).map(({ Id }) => Id)).toEqual(['1', 'B', 'a', 'b']);
    expect(await subject.store.of(vouchers).get(1)).toBeUndefined();
  });

  test('reads its records under a later declaration, with new and renamed fields', async () => {
    await book(subject.store, 'Ada');
    const later = collection('bookings', dto('Booking', { StartsAt: date(), Hours: int().default(2) }), {
      storedNames: { StartsAt: 'at' },
    });
    expect(await subject.store.of(later).get(1)).toEqual({ Id: 1, StartsAt: new Date(1e12), Hours: 2 });
  });

  test('runs an after-commit hook once the record can be read, and not after a rollback', async () => {
    const hook = vi.fn(() => subject.store.of(bookings).all());
    for (const end of ['rollback', 'commit']) {
      const tx = await subject.store.begin();
      await tx.of(bookings).add(draft(end));
      tx.afterCommit(hook);
      await tx[end]();
    }
    expect(await Promise.all(hook.mock.results.map(({ value }) => value))).toEqual([[booking(1, 'commit')]]);
  });

  test('stores what a before-commit hook writes with its cause, or neither if the hook throws', async () => {
    const { store } = subject;
    const stop = store.beforeCommit(async (tx, changes) => {
      for (const { table, id } of changes) await tx.of(vouchers).put({ Id: `${table} ${id}`, Worth: 1 });
      if (changes[0].id === 2) throw new Error('No more vouchers');
    });
    await book(store, 'Ada');
    await expect(book(store, 'Bo')).rejects.toThrow('No more vouchers');
    stop();
    await book(store, 'Cy');
    expect(await store.of(bookings).all()).toEqual([booking(1, 'Ada'), booking(2, 'Cy')]);
    expect(await store.of(vouchers).all()).toEqual([{ Id: 'bookings 1', Worth: 1 }]);
  });

  test('a mirror follows writes that race its loading, and a restore', async () => {
    const { store } = subject;
    await book(store, 'first');
    const mirror = new Mirror(store, bookings);
    await Promise.all([...count(10).map((n) => book(store, `guest ${n}`)), mirror.load()]);
    expect(mirror.all()).toEqual(await store.of(bookings).all());
    await store.replace((async function* () {})());
    await mirror.refresh();
    expect(mirror.all()).toEqual([]);
  });

  test.each([
    [{ ...draft('Ada'), At: '2026-01-01' }, 'bookings.At must be a valid Date'],
    [{ At: new Date() }, 'bookings.Guests must be a list'],
    [draft(5), 'bookings.Guests[].Name must be text'],
  ])('refuses a record that is not of its type: %#', async (record, message) => {
    await expect(transact(subject.store, (tx) => tx.of(bookings).add(record))).rejects.toThrow(message);
    expect((await book(subject.store, 'Ada')).Id).toBe(1);
  });
}
