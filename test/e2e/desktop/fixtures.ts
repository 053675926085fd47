import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { _electron, test as base, expect } from '@playwright/test';
import { electronPath, hasDisplay, obstacleToWindow, rootFlags } from '../../../build/electron.js';
import { lacking } from '../../support/needs.ts';
import { request } from '../../support/request.ts';
import { freePort, removeFolder, scratchFolder } from '../../support/scratch.ts';
import { expectLive } from '../support/fixtures.ts';

export { expect };

const project = join(import.meta.dirname, '../../..');

export const ticket = (dish) => ({
  ticketId: 1,
  tableNumber: 4,
  serverId: 2,
  orders: [{ name: dish, quantity: 1 }],
});

/** Notes how it was started, and ends: a real app would be a process that no test owns. */
export const fakeAppImage = (name) =>
  `#!/bin/sh\necho "${name} $(grep NoNewPrivs /proc/$$/status) $*" >"$0.started"\n`;

/** For a call that may end the app, which can then be gone before its reply is read. */
export function unlessClosed(err) {
  if (!/has been closed|context was destroyed/.test(err.message)) throw err;
}

/** A computer with a home folder of its own, and a tray or none. */
function createComputer(home, hasTray) {
  const bin = join(home, 'bin');
  mkdirSync(bin);
  writeFileSync(join(bin, 'dbus-send'), `#!/bin/sh\necho '   boolean ${hasTray}'\n`, { mode: 0o755 });
  return {
    ...process.env,
    XDG_CONFIG_HOME: join(home, 'config'),
    XDG_CACHE_HOME: join(home, 'cache'),
    PATH: bin + delimiter + process.env.PATH,
  };
}

function driverOf(app) {
  const child = app.process();
  const exited = once(child, 'exit').then(([code]) => code);
  const inWindow = async (work, argument) =>
    (await app.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0])).evaluate(
      work,
      argument,
    );
  // From a task of its own, as a person's click would be: the debugger can break into any code.
  const press = async (action) =>
    (await action).evaluate((act) => void setTimeout(() => act())).catch(unlessClosed);
  const click = (menu, label) =>
    press(
      app.evaluateHandle(
        ({ Menu }, [menu, label]) => {
          const all = ({ items }) => items.flatMap((item) => (item.submenu ? all(item.submenu) : item));
          const item = all(menu === 'tray' ? spy.trayMenu : Menu.getApplicationMenu()).find(
            (item) => item.label === label && item.enabled,
          );
          if (!item) throw new Error(`There is no "${label}" to click.`);
          return () => item.click();
        },
        [menu, label],
      ),
    );
  return {
    app,
    child,
    exited,
    inWindow,
    isVisible: () => inWindow((window) => window.isVisible()),
    spied: (name) => app.evaluate((_electron, name) => spy[name], name),
    answer: (label) => press(app.evaluateHandle((_electron, label) => () => spy.answer(label), label)),
    clickMenu: (label) => click('application', label),
    clickTray: (label) => click('tray', label),
    async console() {
      const page = await app.firstWindow();
      await expectLive(page);
      return page;
    },
  };
}

let hasStarted = false;

function whatIsMissing() {
  if (process.env.WITHOUT_ELECTRON) return 'needs Electron, which this run could not get';
  const missing = lacking('a display', hasDisplay()) ?? lacking("Electron's binary", electronPath());
  if (missing || hasStarted) return missing;
  const obstacle = obstacleToWindow();
  hasStarted = !obstacle;
  return lacking(`what Electron needs to run (${obstacle})`, hasStarted);
}

export const test = base.extend({
  hasTray: [true, { option: true }],

  /** The desktop app on an empty data folder, whose saved port is a free one. */
  desktop: async ({ hasTray }, provide) => {
    const missing = whatIsMissing();
    test.skip(missing !== undefined, missing);

    const home = scratchFolder();
    const folder = join(home, "Chez Zoë's $data");
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    mkdirSync(folder);
    writeFileSync(join(folder, 'settings.json'), JSON.stringify({ format: 1, port }));
    const appImage = join(home, 'Ticketrail-1.0.0.AppImage');
    const env = { ...createComputer(home, hasTray), SPY_RESOURCES: home };
    const running = [];

    await provide({
      home,
      folder,
      port,
      url,
      request: (...args) => request(url, ...args),
      /** Later launches take a `fakeAppImage` for the file that they run from. Gives its path. */
      installAsAppImage() {
        writeFileSync(appImage, fakeAppImage('old'), { mode: 0o755 });
        Object.assign(env, { APPIMAGE: appImage, APPDIR: dirname(realpathSync(electronPath())) });
        return appImage;
      },
      /** What the `fakeAppImage` noted when it was started. */
      relaunched: () =>
        existsSync(`${appImage}.started`) ? readFileSync(`${appImage}.started`, 'utf8') : '',
      async launch(...flags) {
        const args = ['-r', join(import.meta.dirname, 'spy.cjs'), project, '--data', folder, ...flags];
        const driver = driverOf(await _electron.launch({ executablePath: electronPath(), args, env }));
        running.push(driver);
        await driver.app.evaluate(() => void setTimeout(() => spy.proceed())).catch(unlessClosed);
        return driver;
      },
      /** As a person would start it, with no debugger attached. */
      spawn(...flags) {
        const child = spawn(electronPath(), [project, ...rootFlags, '--data', folder, ...flags], { env });
        const run = { child, stdout: '', exited: once(child, 'exit').then(([code]) => code) };
        child.stdout.on('data', (chunk) => (run.stdout += chunk));
        child.stderr.resume();
        running.push(run);
        return run;
      },
    });

    for (const { child, exited } of running) {
      child.kill('SIGKILL');
      await exited;
    }
    // Chromium's helpers write to the profile for a moment longer.
    await expect(() => removeFolder(home)).toPass();
  },
});
