import { expect, test } from 'vitest';
import { openKitchen, overhear } from '../../support/kitchen.ts';
import { faultsOf } from '../../support/restaurant.ts';

const defaults = { amberMinutes: 5, redMinutes: 10, dayStartsAt: '04:00' };

test('what is sent changes, the rest stays, and every screen reads anew', async () => {
  const app = await openKitchen({ clock: () => Date.UTC(2030, 0, 2, 20) });
  const syncs = overhear(app, 'sync');
  syncs();
  expect((await app.request('GET /preferences')).body).toMatchObject(defaults);

  await app.request('PUT /preferences', { redMinutes: 20, timeZone: 'Asia/Tokyo' });
  expect(syncs()).toHaveLength(1);
  const inTokyo = { ...defaults, redMinutes: 20, timeZone: 'Asia/Tokyo', businessDay: '2030-01-03' };
  expect((await app.request('GET /preferences')).body).toMatchObject(inTokyo);

  const { body: later } = await app.request('PUT /preferences', { dayStartsAt: '06:00' });
  expect(later).toMatchObject({ ...inTokyo, dayStartsAt: '06:00', businessDay: '2030-01-02' });
  expect((await app.request('PUT /preferences', { timeZone: '' })).body.timeZone).toBeUndefined();
});

test.each([
  [{ amberMinutes: 0 }, 'AmberMinutes InclusiveBetween'],
  [{ amberMinutes: 10 }, 'RedMinutes GreaterThan'],
  [{ dayStartsAt: '24:00' }, 'DayStartsAt RegularExpression'],
  [{ redMinutes: 30, timeZone: 'Europe/Atlantis' }, 'TimeZone UnknownTimeZone'],
])('%j is refused and changes nothing', async (sent, fault) => {
  const { request } = await openKitchen();
  expect(faultsOf(await request('PUT /preferences', sent))).toEqual([fault]);
  expect((await request('GET /preferences')).body).toMatchObject(defaults);
});

test('moving the start of the day back and forth gives no open number twice', async () => {
  const { request } = await openKitchen({ clock: () => Date.UTC(2030, 0, 2, 5) });
  const given = [];
  for (const dayStartsAt of ['04:00', '06:00', '04:00']) {
    await request('PUT /preferences', { dayStartsAt, timeZone: 'UTC' });
    const { body } = await request('POST /tickets', {});
    given.push(`${body.businessDay} #${body.number}`);
  }
  expect(given).toEqual(['2030-01-02 #1', '2030-01-01 #2', '2030-01-02 #3']);
});
