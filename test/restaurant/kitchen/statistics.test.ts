import { expect, test } from 'vitest';
import { openRestaurant } from '../../support/restaurant.ts';

/** A restaurant whose clock the test sets. */
async function openIn(timeZone, startsAt) {
  let now = Date.parse(startsAt);
  const app = await openRestaurant([], { clock: () => now });
  await app.request('PUT /preferences', { timeZone });
  return {
    ...app,
    statistics: async (query = '') => (await app.request(`GET /statistics${query}`)).body,
    /** A ticket that arrives at `time` and, if `seconds` are given, is ready after them. */
    async ticket(time, seconds) {
      now = Date.parse(time);
      const { id } = (await app.request('POST /tickets', { timestamp: '2001-01-01T00:00:00Z' })).body;
      now += (seconds ?? 0) * 1000;
      if (seconds !== undefined) await app.request(`POST /tickets/${id}/ready`);
      return id;
    },
  };
}

test('a day without tickets has no times', async () => {
  const app = await openIn('UTC', '2026-03-10T12:00Z');
  expect(await app.statistics()).toEqual({ businessDay: '2026-03-10', tickets: 0, prepared: 0, hours: [] });
  expect((await app.request('GET /statistics?day=monday')).status).toBe(400);
});

test('counts the business day by hour of arrival, and times what became ready and was not voided', async () => {
  const app = await openIn('UTC', '2026-03-09T12:00Z');
  await app.ticket('2026-03-10T03:00Z', 3000);
  await app.ticket('2026-03-10T22:00Z', 60);
  await app.ticket('2026-03-10T22:10Z', 0);
  const slowest = await app.ticket('2026-03-10T22:59:59Z', 900);
  await app.request(`POST /tickets/${await app.ticket('2026-03-11T00:20Z', 2000)}/void`);
  await app.ticket('2026-03-11T00:55Z', 120);
  await app.ticket('2026-03-11T00:58Z');

  const { hours, ...day } = await app.statistics();
  expect(day).toEqual({
    businessDay: '2026-03-10',
    tickets: 6,
    prepared: 4,
    medianSeconds: 90,
    slowestSeconds: 900,
    slowestTicketId: slowest,
  });
  expect(hours.map((each) => [each.hour, each.tickets, each.medianSeconds, each.slowestSeconds])).toEqual([
    [22, 3, 60, 900],
    [23, 0, undefined, undefined],
    [0, 3, 120, 120],
  ]);
  expect(await app.statistics('?day=2026-03-09')).toMatchObject({ tickets: 1, medianSeconds: 3000 });
});

test.each([
  ['Asia/Kolkata', ['2026-03-10T12:29Z', '2026-03-10T12:31Z'], [17, 18], '2026-03-10T11:30Z'],
  ['Europe/Rome', ['2026-10-24T23:30Z', '2026-10-25T01:30Z'], [1, 2, 2], '2026-10-24T23:00Z'],
  ['Europe/Rome', ['2026-03-29T00:30Z', '2026-03-29T01:30Z'], [1, 3], '2026-03-29T00:00Z'],
])('hours are those of the clock in %s (%s)', async (timeZone, arrivals, expected, firstStart) => {
  const app = await openIn(timeZone, arrivals[0]);
  for (const time of arrivals) await app.ticket(time);
  const { hours } = await app.statistics();
  expect(hours.map(({ hour }) => hour)).toEqual(expected);
  expect(Date.parse(hours[0].startsAt)).toBe(Date.parse(firstStart));
});
