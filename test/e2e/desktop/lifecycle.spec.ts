import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { expect, test, ticket } from './fixtures.ts';

const isUp = (desktop) =>
  desktop.request('GET /health').then(
    ({ status }) => status === 200,
    () => false,
  );

/** Sends half of a ticket, once the host has agreed to take it. Gives the way to send the rest. */
async function startSending(url) {
  const body = JSON.stringify(ticket('Late soup'));
  const headers = {
    'Content-Type': 'application/json',
    'Content-Length': body.length,
    Expect: '100-continue',
  };
  const outgoing = httpRequest(`${url}/tickets`, { method: 'POST', headers });
  await once(outgoing, 'continue');
  outgoing.write(body.slice(0, 10));
  return async () => (await once(outgoing.end(body.slice(10)), 'response'))[0].resume().statusCode;
}

test('closing the window leaves the host in the tray, and a second launch brings it back', async ({
  desktop,
}) => {
  const { console, inWindow, isVisible, spied, clickTray } = await desktop.launch();
  await console();
  const close = async () => {
    await inWindow((window) => window.close());
    await expect.poll(isVisible).toBe(false);
  };

  await close();
  expect((await desktop.request('POST /tickets', ticket('Soup'))).status).toBe(201);
  await clickTray('Open Ticketrail');
  await expect.poll(isVisible).toBe(true);

  await close();
  expect(await spied('notifications')).toMatchObject([{ title: 'Ticketrail is still running' }]);
  expect(await desktop.spawn().exited).toBe(0);
  await expect.poll(isVisible).toBe(true);
});

test.describe('on a desktop without a tray', () => {
  test.skip(process.platform !== 'linux', 'Only Linux has such desktops');
  test.use({ hasTray: false });

  test('the window is minimised and never hidden, at login too', async ({ desktop }) => {
    const { console, inWindow, spied } = await desktop.launch('--hidden');
    await console();
    await expect.poll(() => spied('minimised')).toBe(1);
    await inWindow((window) => window.close());
    await expect.poll(() => spied('minimised')).toBe(2);
    expect(await inWindow((window) => window.isVisible() || window.isMinimized())).toBe(true);
    expect(await isUp(desktop)).toBe(true);
  });
});

test('quitting warns of open tickets, and then answers the requests under way', async ({ desktop }) => {
  const { console, clickMenu, clickTray, spied, answer, exited } = await desktop.launch();
  await console();
  await desktop.request('POST /tickets', ticket('Soup'));

  await clickMenu('Quit Ticketrail');
  await expect
    .poll(() => spied('dialogs'))
    .toMatchObject([{ message: '1 ticket is still open', defaultId: 0 }]);
  await answer('Keep running');
  expect((await desktop.request('POST /tickets', ticket('Bread'))).status).toBe(201);

  const stream = await fetch(`${desktop.url}/events`);
  const finishSending = await startSending(desktop.url);
  await clickTray('Quit Ticketrail');
  await expect.poll(async () => (await spied('dialogs'))[1]?.message).toBe('2 tickets are still open');
  await answer('Quit');

  // The stream is cut while the request is still being waited for, so it cannot be what holds up a quit.
  await stream.text().catch(() => {});
  expect(await isUp(desktop)).toBe(false);
  expect(await finishSending()).toBe(201);
  expect(await exited).toBe(0);

  await (await desktop.launch()).console();
  expect((await desktop.request('GET /tickets')).body.tickets).toHaveLength(3);
});

test('a signal drains without asking, even when it comes twice', async ({ desktop }) => {
  test.skip(process.platform === 'win32', 'Windows has no signals');
  const run = desktop.spawn();
  await expect.poll(() => run.stdout).toContain(`listening on ${desktop.url}/`);
  await desktop.request('POST /tickets', ticket('Soup'));
  const finishSending = await startSending(desktop.url);

  run.child.kill('SIGTERM');
  await expect.poll(() => isUp(desktop)).toBe(false);
  run.child.kill('SIGTERM');
  expect(await finishSending()).toBe(201);
  expect(await run.exited).toBe(0);
});

test('when Windows asks to end the session, the app objects with its window shown until it has drained', async ({
  desktop,
}) => {
  const { console, inWindow, isVisible, exited } = await desktop.launch('--hidden');
  await console();
  const finishSending = await startSending(desktop.url);
  const objected = await inWindow(
    (window) =>
      new Promise((resolve) =>
        setTimeout(() => window.emit('query-session-end', { preventDefault: () => resolve(true) })),
      ),
  );
  expect(objected).toBe(true);
  await expect.poll(() => isUp(desktop)).toBe(false);
  expect(await isVisible()).toBe(true);
  expect(await finishSending()).toBe(201);
  expect(await exited).toBe(0);
});

test('a crashed page comes back on its view, while the host goes on', async ({ desktop }) => {
  const { console, inWindow } = await desktop.launch();
  await (await console()).evaluate(() => void (location.hash = '#/queue'));
  await expect.poll(() => inWindow((window) => window.webContents.getURL())).toContain('#/queue');

  for (const dish of ['Soup after a crash', 'Bread after another']) {
    await inWindow(({ webContents }) => {
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
      return new Promise((resolve) => webContents.once('did-finish-load', () => resolve()));
    });
    expect((await desktop.request('POST /tickets', ticket(dish))).status).toBe(201);
    const text = () =>
      inWindow(({ webContents }) => webContents.executeJavaScript('document.body.innerText'));
    await expect.poll(text).toContain(dish);
  }
});

test('a fault in the main process is told of once, and stops nothing', async ({ desktop }) => {
  const { app, console, spied } = await desktop.launch();
  await console();
  await app.evaluate(() => {
    for (const ms of [0, 1]) setTimeout(() => JSON.parse('{'), ms);
  });
  await expect
    .poll(() => spied('notifications'))
    .toMatchObject([{ title: 'Ticketrail met an unexpected error' }]);
  expect((await desktop.request('POST /tickets', ticket('Soup'))).status).toBe(201);
});
