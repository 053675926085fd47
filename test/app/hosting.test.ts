import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { StartHost, StopHost, UpdateSettings } from '../../server/app/contracts/hosting.ts';
import { Client } from '../../server/client/client.ts';
import { fetchOver } from '../../server/host/fetch-over.ts';
import { request, startApp } from '../support/app.ts';
import { openRestaurant } from '../support/restaurant.ts';
import { freePort, removeFolder, scratchFolder, takePort } from '../support/scratch.ts';

let folder;
beforeEach(() => void (folder = scratchFolder()));
afterEach(() => removeFolder(folder));

const settingsFile = () => join(folder, 'settings.json');
const windowOf = ({ host }) => new Client('http://localhost', { fetch: fetchOver(() => host.connect()) });
const healthAt = (port) =>
  request(`http://127.0.0.1:${port}`, 'GET /health').then(
    ({ body }) => body.status,
    () => 'refused',
  );

async function takenPort() {
  const { port, release } = await takePort();
  onTestFinished(release);
  return port;
}

test('a changed port applies at once and is remembered, but a flag still beats it', async () => {
  const [app, port] = [await startApp({ folder }), await freePort()];
  const oldPort = app.host.address.port;
  expect((await app.request('PUT /settings', { port })).body.url).toBe(`http://127.0.0.1:${port}/`);
  expect(await healthAt(port)).toBe('ok');
  await expect.poll(() => healthAt(oldPort)).toBe('refused');
  await app.close();

  const flagged = await startApp({ folder, settings: { Port: oldPort } });
  expect(flagged.hosting.status()).toMatchObject({ Settings: { Port: oldPort }, Overridden: ['Port'] });
  await flagged.close();
  const plain = await startApp({ folder, overrides: {} });
  expect(await healthAt(port)).toBe('ok');
  await plain.close();
});

test('a change that includes a taken port is refused whole', async () => {
  const [app, port] = [await openRestaurant(), await takenPort()];
  const { status, body } = await app.request('PUT /settings', { port, pascalCase: true });
  expect(status).toBe(409);
  expect(body.responseStatus.message).toMatch(new RegExp(`^Port ${port} is in use.* Port \\d+ is free`));
  expect((await app.request('GET /host')).body.settings.pascalCase).toBe(false);
  expect(JSON.parse(readFileSync(join(app.folder, 'settings.json'), 'utf8'))).toEqual({ format: 1 });
});

test('with its port taken the host listens nowhere, offers another, and takes it when asked', async () => {
  const app = await openRestaurant([], { settings: { Port: await takenPort() } });
  const { Url, ListenProblem } = app.hosting.status();
  expect([Url, ListenProblem.Code]).toEqual([undefined, 'EADDRINUSE']);

  const status = await windowOf(app).send(UpdateSettings, { Port: ListenProblem.FreePort });
  expect(status.ListenProblem).toBeUndefined();
  expect(await healthAt(ListenProblem.FreePort)).toBe('ok');
});

test('only the window stops the host, since only the window can start it again', async () => {
  const port = await freePort();
  const app = await openRestaurant([], { settings: { Port: port } });
  expect((await app.request('POST /host/stop')).status).toBe(409);
  await windowOf(app).send(StopHost);
  expect(await healthAt(port)).toBe('refused');
  await windowOf(app).send(StartHost);
  expect(await healthAt(port)).toBe('ok');
});

test('PascalCase applies to the next answer', async () => {
  const app = await openRestaurant(['Soup']);
  await app.request('GET /products');
  await app.request('PUT /settings', { pascalCase: true });
  expect((await app.request('GET /products')).body.Products[0].Name).toBe('Soup');
});

test("a URL's password is never shown, and the masked URL sent back changes nothing", async () => {
  const app = await openRestaurant();
  const cache = `redis://chef:s3cr@t@127.0.0.1:${await freePort()}`;
  const { text, body } = await app.request('PUT /settings', { cache });
  expect(text).not.toContain('s3cr');
  expect(body.awaitingRestart).toEqual(['Cache']);
  await app.request('PUT /settings', { cache: body.settings.cache });
  expect(app.supervisor.settings.Cache).toBe(cache);
});

test.each([
  ['', /holds no settings|empty|end/i],
  ['{"port": 13', /settings\.json/],
  ['{"port": 0.5}', /Port/],
  ['{"format": 2}', /A newer Ticketrail wrote it/],
])('settings saved as %j stop the start, and are left alone', async (saved, cause) => {
  writeFileSync(settingsFile(), saved);
  await expect(startApp({ folder })).rejects.toThrow(cause);
  expect(readFileSync(settingsFile(), 'utf8')).toBe(saved);
});

test('settings of format 1 open, even after a Windows editor saved them', async () => {
  writeFileSync(settingsFile(), '\uFEFF{\r\n"format": 1,\r\n"pascalCase": true\r\n}\r\n');
  const app = await startApp({ folder });
  expect(app.supervisor.settings.PascalCase).toBe(true);
  await app.close();
});

test('a setting that cannot be saved is not applied', async () => {
  const app = await openRestaurant();
  mkdirSync(join(app.folder, 'settings.json.draft'));
  const { status, text } = await app.request('PUT /settings', { pascalCase: true });
  expect([status, app.supervisor.settings.PascalCase]).toEqual([409, false]);
  expect(text).toContain('could not be saved');
});

test('the samples fill an empty store, once', async () => {
  const app = await openRestaurant();
  const statuses = await Promise.all([1, 2].map(async () => (await app.request('POST /demo')).status));
  expect(statuses.sort((a, b) => a - b)).toEqual([204, 409]);
  const names = (await app.request('GET /products')).body.products.map(({ name }) => name);
  expect(names.length).toBeGreaterThan(5);
  expect(new Set(names).size).toBe(names.length);
  const states = (await app.request('GET /tickets')).body.tickets.map(({ state }) => state);
  expect(states).toEqual(expect.arrayContaining(['Queued', 'Cooking', 'Ready']));
});

test("the samples never mix with a restaurant's own data", async () => {
  const app = await openRestaurant(['Soup']);
  expect((await app.request('POST /demo')).statusText).toBe('StoreNotEmpty');
  expect((await app.request('GET /products')).body.products).toHaveLength(1);
});
