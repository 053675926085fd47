import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres } from '../../support/postgres.ts';
import { expect, test, ticket, unlessClosed } from './fixtures.ts';

const heading = (page, name) => page.getByRole('heading', { level: 1, name });

test('the menu has shortcuts to the main views, opens the manual, and switches without a reload', async ({
  desktop,
}) => {
  const { app, console, clickMenu, spied } = await desktop.launch();
  const page = await console();
  await page.evaluate(() => (window.isSamePage = true));
  const shortcuts = await app.evaluate(({ Menu }) =>
    Object.fromEntries(
      Menu.getApplicationMenu()
        .items.flatMap(({ submenu }) => submenu.items)
        .map(({ label, accelerator }) => [label, accelerator]),
    ),
  );

  const views = Object.entries(shortcuts).filter(([, keys]) => /^CmdOrCtrl\+[1-9,]$/.test(keys));
  expect(views).toHaveLength(8);
  for (const [title] of views) {
    await clickMenu(title);
    await expect(heading(page, title)).toBeVisible();
  }
  await clickMenu('Manual');
  await page.getByRole('link', { name: 'The desktop app', exact: true }).first().click();
  await expect(page.getByRole('heading', { name: 'Closing and quitting' })).toBeVisible();
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);

  await clickMenu('Open Kitchen Display');
  await expect.poll(() => spied('opened')).toEqual([`${desktop.url}/kitchen`]);
});

test("it follows the system's theme", async ({ desktop }) => {
  const { app, console } = await desktop.launch();
  const page = await console();
  await page.emulateMedia({ colorScheme: null });
  const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  await app.evaluate(({ nativeTheme }) => (nativeTheme.themeSource = 'dark'));
  await expect.poll(red).toBeLessThan(60);
  await app.evaluate(({ nativeTheme }) => (nativeTheme.themeSource = 'light'));
  await expect.poll(red).toBeGreaterThan(200);
});

test('the window opens where it was, unless that screen has gone', async ({ desktop }) => {
  const boundsOf = ({ inWindow }) => inWindow((window) => window.getBounds());
  const open = async (...flags) => {
    const driver = await desktop.launch(...flags);
    await driver.console();
    return driver;
  };
  const quit = ({ clickMenu, exited }) => clickMenu('Quit Ticketrail').then(() => exited);
  const bounds = { x: 40, y: 60, width: 900, height: 600 };

  const first = await open();
  await first.inWindow((window, bounds) => window.setBounds(bounds), bounds);
  await expect.poll(() => boundsOf(first)).toEqual(bounds);
  await quit(first);

  // A title bar that pushes the window down must not push it further at each launch.
  if (process.platform === 'linux') await quit(await open('--enable-title-bar'));
  const second = await open();
  expect(await boundsOf(second)).toEqual(bounds);
  await quit(second);

  writeFileSync(join(desktop.folder, 'desktop/window.json'), JSON.stringify({ ...bounds, x: 90_000 }));
  const { x, width } = await boundsOf(await open());
  expect(width).toBe(900);
  expect(x).toBeLessThan(5000);
});

test('start at login is switched from Settings and from the tray', async ({ desktop }) => {
  test.skip(process.platform !== 'linux', "Elsewhere it would change this computer's real login items");
  const { console, clickMenu, clickTray, isVisible } = await desktop.launch('--hidden');
  const page = await console();
  expect(await isVisible()).toBe(false);
  await clickMenu('Settings');
  await expect.poll(isVisible).toBe(true);
  await page.getByRole('tab', { name: 'Desktop' }).click();

  const file = join(desktop.home, 'config/autostart/ticketrail.desktop');
  const toggle = page.getByRole('switch', { name: 'Start at login' });
  await expect(toggle).not.toBeChecked();
  await toggle.click();
  await expect.poll(() => existsSync(file)).toBe(true);
  expect(readFileSync(file, 'utf8')).toContain(
    `"--hidden" "--data" "${desktop.home}/Chez Zoë's \\\\$data"\n`,
  );

  await clickTray('Start at Login');
  await expect(toggle).not.toBeChecked();
  expect(existsSync(file)).toBe(false);
});

test('the computer is kept awake only while the host is shared', async ({ desktop }) => {
  const { app, console } = await desktop.launch();
  const page = await console();
  const blockers = () =>
    app.evaluate(
      ({ powerSaveBlocker }) => spy.blockers.filter((id) => powerSaveBlocker.isStarted(id)).length,
    );
  const send = (method, path, body = {}) =>
    page.evaluate(
      ([path, init]) => fetch(path, init).then(({ status }) => status),
      [path, { method, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) }],
    );
  expect(await blockers()).toBe(0);

  for (const [request, expected] of [
    // The host counts any address but the usual spellings of loopback as shared. This one stays off the network.
    [['PUT', '/settings', { host: '127.1' }], 1],
    [['POST', '/host/stop'], 0],
    [['POST', '/host/start'], 1],
    [['PUT', '/settings', { host: '127.0.0.1' }], 0],
  ]) {
    expect(await send(...request)).toBe(200);
    await expect.poll(blockers).toBe(expected);
  }
});

test('a notification tells when the store fails, and when it is back', async ({ desktop }) => {
  const postgres = await startPostgres();
  try {
    const store = await postgres.createDatabase();
    const { app, console, spied, isVisible } = await desktop.launch('--hidden', '--store', store);
    await console();
    const titles = async () => (await spied('notifications')).map(({ title }) => title);

    await postgres.stop();
    await expect.poll(titles, { timeout: 30_000 }).toEqual(['Ticketrail cannot take tickets']);
    await app.evaluate(() => spy.notification.emit('click'));
    await expect.poll(isVisible).toBe(true);

    await postgres.start();
    await expect.poll(titles, { timeout: 30_000 }).toContain('Ticketrail is taking tickets again');
    expect((await desktop.request('POST /tickets', ticket('Soup'))).status).toBe(201);
  } finally {
    await postgres.remove();
  }
});

test('an AppImage restarts with its flags, its window shown and the right to mount itself', async ({
  desktop,
}) => {
  test.skip(process.platform !== 'linux', 'Only Linux has AppImages');
  desktop.installAsAppImage();
  const { console, exited } = await desktop.launch('--hidden');
  const page = await console();
  await page.evaluate(() => void window.desktop.restart()).catch(unlessClosed);
  expect(await exited).toBe(0);
  await expect.poll(desktop.relaunched).toContain(`--data ${desktop.folder}\n`);
  expect(desktop.relaunched()).toContain(
    `old ${/NoNewPrivs.*/.exec(readFileSync('/proc/self/status', 'utf8'))[0]} `,
  );
});

test('the window says so when the system refuses a notification', async ({ desktop }) => {
  const { app, console, inWindow, spied, clickMenu } = await desktop.launch();
  const page = await console();
  await inWindow((window) => window.close());
  await expect.poll(() => spied('notifications')).toHaveLength(1);
  await app.evaluate(() => spy.notification.emit('failed'));
  await clickMenu('Overview');
  await expect(page.getByText("does not show Ticketrail's notifications")).toBeVisible();
});
