import { expect, onTestFinished, test } from 'vitest';
import { expireReceipts } from '../../../server/plugins/idempotency/index.ts';
import { folderForTest } from '../../store/lowdb/samples.ts';
import { startApp } from '../../support/app.ts';

const hour = 3_600_000;
const [day, year] = [24 * hour, 365 * 24 * hour];
const ticket = { tableNumber: 4, orders: [{ name: 'Soup', quantity: 1 }] };

/** A computer whose clock can be set while it runs, or while it is off. */
async function computer() {
  const folder = folderForTest();
  const time = { wall: Date.UTC(2030, 0, 1, 12), steady: 0 };
  const start = () => startApp({ folder, clock: () => time.wall, uptime: () => time.steady });
  let app = await start();
  onTestFinished(() => app.close());

  /** Does all that the host does by itself over time. */
  async function keepHouse() {
    await app.clockWatch.check();
    await expireReceipts(app.store, app.clockWatch);
    await app.restaurant.tidy();
    await app.backups.takeDaily();
    app.hosting.watch();
  }
  return {
    app: () => app,
    order: async (key) => (await app.request('POST /tickets', ticket, { 'Idempotency-Key': key })).body.id,
    stateOf: async (id) => (await app.request(`GET /tickets/${id}`)).body.state,
    problems: async () => (await app.request('GET /health')).body.warnings.map(({ problem }) => problem),
    pass(ms) {
      time.wall += ms;
      time.steady += ms;
      return keepHouse();
    },
    setClock(ms) {
      time.wall += ms;
      return keepHouse();
    },
    async restart(gapMs) {
      await app.close();
      Object.assign(time, { wall: time.wall + gapMs, steady: 0 });
      app = await start();
      await keepHouse();
    },
  };
}

const jumps = [
  ['forward while it runs', (host) => host.setClock(year), 'The clock jumped forward by 365 days.'],
  ['back while it runs', (host) => host.setClock(-year), 'The clock jumped back by 365 days.'],
  ['forward while it is off', (host) => host.restart(year), 'By the clock, the host last ran 365 days ago.'],
  ['back while it is off', (host) => host.restart(-year), expect.stringContaining('365 days behind')],
];

test.each(jumps)(
  'a clock that jumps %s is reported, and closes and expires nothing',
  async (_, jump, problem) => {
    const host = await computer();
    await host.pass(30 * day);
    await host.order('dinner');
    await host.app().request('POST /tickets/1/start');
    expect(await host.problems()).toEqual([]);

    await jump(host);
    expect(await host.problems()).toEqual([problem]);
    expect(host.app().logged).toContainEqual(expect.objectContaining({ level: 'warn', msg: problem }));
    await host.pass(day);
    expect([await host.order('dinner'), await host.stateOf(1), await host.problems()]).toEqual([
      1,
      'Cooking',
      [],
    ]);
  },
);

test('what was taken under a clock that was behind survives its correction, and a restart, for its full time', async () => {
  const host = await computer();
  await host.pass(30 * day);
  await host.setClock(-year);
  await host.order('dinner');
  await host.app().request('POST /tickets/1/start');
  await host.setClock(year);
  await host.restart(0);

  await host.pass(47 * hour);
  expect(await host.order('dinner')).toBe(1);
  await host.pass(3 * hour);
  expect(await host.order('dinner')).toBe(2);
  await host.pass(4 * day);
  expect(await host.stateOf(1)).toBe('Cooking');
  await host.pass(day);
  expect(await host.stateOf(1)).toBe('Served');
});

test('nights with the computer off count, without a warning', async () => {
  const host = await computer();
  await host.order('monday');
  for (const expected of [1, 1, 2]) {
    await host.pass(10 * hour);
    expect([await host.order('monday'), await host.problems()]).toEqual([expected, []]);
    await host.restart(14 * hour);
  }
});

test('backups stay in the order in which they were taken, and none is dropped while the clock is in doubt', async () => {
  const host = await computer();
  const names = async () => (await host.app().backups.folder.list()).map(({ name }) => name.slice(0, 10));
  await host.order('dinner');
  for (let count = 0; count < 14; count++) await host.pass(day);
  await host.setClock(year);
  await host.setClock(-year + day);
  expect((await names()).slice(0, 3)).toEqual(['2030-01-16', '2031-01-15', '2030-01-15']);
  expect(await names()).toHaveLength(16);
  expect((await host.app().backups.folder.latestSound()).name).toMatch(/^2030-01-16/);

  await host.pass(day);
  expect([(await names())[0], (await names()).at(-1)]).toEqual(['2030-01-17', '2030-01-05']);
});

test('a pairing code does not outlive a clock that is set back', async () => {
  const host = await computer();
  const { code } = (await host.app().request('POST /devices/pairings', { name: 'Grill', role: 'kitchen' }))
    .body;
  await host.setClock(-year);
  expect((await host.app().request('POST /pair', { code })).statusText).toBe('InvalidCode');
});
