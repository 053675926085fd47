import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixtures.ts';

test('the page is sandboxed, and has nothing but the preload and its own host', async ({ desktop }) => {
  const { console, inWindow } = await desktop.launch();
  const page = await console();

  expect(await inWindow((window) => window.webContents.getLastWebPreferences())).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.desktop)])).toEqual([
    'undefined',
    'undefined',
    [
      'getState',
      'setStartAtLogin',
      'showDataFolder',
      'chooseFolder',
      'restart',
      'addService',
      'removeService',
      'reloadService',
      'checkForUpdate',
      'installUpdate',
      'checkFirewall',
      'allowThroughFirewall',
    ],
  ]);

  const breaches = await page.evaluate(async (url) => {
    const seen = [];
    document.addEventListener('securitypolicyviolation', (event) => seen.push(event.effectiveDirective));
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.pwned = 1' }));
    await fetch(`${url}/health`).catch(() => {});
    while (seen.length < 2) await new Promise((resolve) => setTimeout(resolve, 10));
    return seen;
  }, desktop.url);
  expect(breaches).toEqual(['script-src-elem', 'connect-src']);
  expect(await page.evaluate(() => window.pwned)).toBeUndefined();

  const permissions = await page.evaluate(async () => [
    await Notification.requestPermission(),
    (await navigator.permissions.query({ name: 'camera' })).state,
    await navigator.clipboard.readText().catch((error) => error.name),
  ]);
  expect(permissions).toEqual(['denied', 'denied', 'NotAllowedError']);
});

test("no link leaves the console or opens a window, and only the host's go to the browser", async ({
  desktop,
}) => {
  const { app, console, spied, inWindow } = await desktop.launch();
  const page = await console();
  const foreign = [
    'http://127.0.0.1:9/',
    `${desktop.url}@localhost:9/`,
    'file:///nothing',
    'ticketrail://other/console',
  ];

  await page.evaluate(
    (links) => links.forEach((link) => window.open(link)),
    [...foreign, '/kitchen?station=Oven', `${desktop.url}/metadata`],
  );
  await page.evaluate((link) => void (location.href = link), foreign[0]);
  await page.evaluate(() => void (location.href = '/ready'));

  await expect
    .poll(() => spied('opened'))
    .toEqual(['/kitchen?station=Oven', '/metadata', '/ready'].map((path) => desktop.url + path));
  expect(await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);
  expect(await inWindow((window) => window.webContents.getURL())).toMatch(/^ticketrail:\/\/app\/console/);
});

test('a call from another window or another page is refused', async ({ desktop }) => {
  const { app, console, inWindow } = await desktop.launch();
  await console();
  const call = "desktop.getState().then(() => 'answered', (error) => error.message)";

  const fromAnotherWindow = await app.evaluate(async ({ app, BrowserWindow }, call) => {
    const preload = `${app.getAppPath()}/dist/electron/preload.cjs`;
    const other = new BrowserWindow({ show: false, webPreferences: { preload } });
    await other.loadURL('ticketrail://app/console');
    return other.webContents.executeJavaScript(call).finally(() => other.destroy());
  }, call);
  expect(fromAnotherWindow).toContain("Only the console's window may call this.");

  const callFrom = (url) =>
    inWindow(
      (window, [url, call]) => window.loadURL(url).then(() => window.webContents.executeJavaScript(call)),
      [url, call],
    );
  expect(await callFrom('data:text/html,stranger')).toContain("Only the console's window may call this.");
  expect(await callFrom('ticketrail://app/console')).toBe('answered');
});

test('bodies of every kind reach the host whole, and its refusals come back', async ({ desktop }) => {
  const page = await (await desktop.launch('--require-key')).console();
  const text = JSON.stringify({ name: 'Crème brûlée', status: { id: 1 } });
  const file = join(desktop.home, 'product.json');
  writeFileSync(file, `${text}${' '.repeat(600_000)}`);
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('input'), { type: 'file', id: 'picked' })),
  );
  await page.setInputFiles('#picked', file);

  const answers = await page.evaluate(async (text) => {
    const bodies = [text, new Blob([text]), new TextEncoder().encode(text), window.picked.files[0], '{'];
    const headers = { 'Content-Type': 'application/json' };
    const responses = await Promise.all(
      bodies.map((body) => fetch('/products', { method: 'POST', headers, body })),
    );
    return Promise.all(responses.map(async (response) => (await response.json()).name ?? response.status));
  }, text);
  expect(answers).toEqual([...Array(4).fill('Crème brûlée'), 400]);
});

test('an event stream that the page drops is closed at the host', async ({ desktop }) => {
  const { app, console } = await desktop.launch();
  const page = await console();
  await app.evaluate(() => {
    spy.streams = 0;
    const channels = process.getBuiltinModule('node:diagnostics_channel');
    spy.channel = channels.channel('http.server.request.start');
    spy.channel.subscribe(({ request, response }) => {
      if (!request.url.endsWith('dropped')) return;
      spy.streams++;
      response.once('close', () => spy.streams--);
    });
  });
  const open = () => app.evaluate(() => spy.streams);

  await page.evaluate(async () => {
    window.streams = Array.from({ length: 12 }, () => new AbortController());
    await Promise.all(window.streams.map(({ signal }) => fetch('/events?dropped', { signal })));
  });
  expect(await open()).toBe(12);

  await page.evaluate(() => {
    for (const stream of window.streams.slice(2)) stream.abort();
    // These are dropped while their answers are still on the way.
    for (let ms = 0; ms < 20; ms++)
      fetch('/events?dropped', { signal: AbortSignal.timeout(ms) }).catch(() => {});
    return new Promise((resolve) => setTimeout(resolve, 50));
  });
  await expect.poll(open).toBe(2);

  await page.reload();
  await expect.poll(open).toBe(0);
});

test('a file that the page saves is written whole', async ({ desktop }) => {
  const { app, console } = await desktop.launch('--demo');
  const page = await console();
  const file = join(desktop.home, 'saved');
  await app.evaluate(({ session }, file) => {
    session.defaultSession.on('will-download', (_event, item) => {
      item.setSavePath(file);
      item.once('done', (_done, state) => (spy.download = [item.getFilename(), state]));
    });
  }, file);
  await page.evaluate(async () => {
    const href = URL.createObjectURL(await (await fetch('/products?format=csv')).blob());
    Object.assign(document.createElement('a'), { href, download: 'menu.csv' }).click();
  });
  await expect.poll(() => app.evaluate(() => spy.download)).toEqual(['menu.csv', 'completed']);
  const served = await fetch(`${desktop.url}/products?format=csv`);
  expect(readFileSync(file)).toEqual(Buffer.from(await served.arrayBuffer()));
});
