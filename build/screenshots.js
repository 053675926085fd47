// Writes the pictures of the README and the manual to docs/images. Run `npm run build` first.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';
import { serveDinner } from './screenshots-dinner.js';
import { takeSetupPictures } from './screenshots-setup.js';

// Half an hour of service passes in seconds, because the host's clock is set from here. The uptime moves
// with it, or the host would warn of a jump.
const settableClock = `
  import { syncBuiltinESMExports } from 'node:module';
  import os from 'node:os';
  const [now, uptime] = [Date.now, os.uptime];
  let shift = 0;
  Date.now = () => now() + shift;
  os.uptime = () => uptime() + shift / 1000;
  syncBuiltinESMExports();
  process.on('message', (time) => process.send((shift = time - now())));
  process.channel.unref();`;

async function startHost(folder) {
  const port = process.argv[2] ?? '1337';
  const child = fork('dist/node/cli.js', ['serve', '--port', port, '--data', folder], {
    execArgv: ['--import', `data:text/javascript,${encodeURIComponent(settableClock)}`],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const ended = once(child, 'exit');
  const failed = ended.then(() =>
    Promise.reject(new Error('The host did not start. Give this script another port.')),
  );
  await Promise.race([once(child.stdout, 'data'), failed]);
  return {
    url: `http://127.0.0.1:${port}`,
    setClock: (time) => (child.send(time), once(child, 'message')),
    stop: () => (child.kill(), ended),
  };
}

async function takePictures(browser, host) {
  const context = await browser.newContext({
    baseURL: host.url,
    viewport: { width: 1280, height: 760 },
    locale: 'en-GB',
    reducedMotion: 'reduce',
  });
  async function open(path, colorScheme = 'light') {
    const page = await context.newPage();
    await page.emulateMedia({ colorScheme });
    await page.goto(path);
    await page.locator('[data-connection=live]').waitFor();
    return page;
  }
  async function save(page, name, awaited, clip) {
    await awaited.first().waitFor();
    await page.waitForFunction(
      () => !document.querySelector('[aria-busy=true]') && document.fonts.status === 'loaded',
    );
    await page.screenshot({ path: `docs/images/${name}.png`, clip });
  }

  const kitchen = await open('/kitchen', 'dark');
  // A browser plays no sound before a first key or tap, and the board says so.
  await kitchen.keyboard.press('x');
  await save(kitchen, 'kitchen', kitchen.getByRole('article'));
  await kitchen.close();

  const pad = await open('/waiter');
  await pad.setViewportSize({ width: 1024, height: 768 });
  await pad.getByLabel('Server').fill('Sam');
  await pad.getByLabel('Table', { exact: true }).fill('7B');
  for (const name of ['Allergies', 'Sesame', 'Done', 'Burrata', 'Course 2', 'Grilled salmon', 'Fries'])
    await pad.getByRole('button', { name, exact: true }).first().click();
  await save(pad, 'pad', pad.getByRole('button', { name: /^Send/ }));
  await pad.close();

  const page = await open('/console#/queue');
  await save(page, 'queue', page.getByRole('article'));
  await page.goto('/console#/overview');
  // The cards below name the scratch folder.
  await save(page, 'overview', page.getByText('Half within'), { x: 0, y: 0, width: 1280, height: 364 });
  await page.goto('/console#/requests');
  await page
    .getByRole('row')
    .filter({ hasText: '/orders' })
    .filter({ has: page.getByText('400', { exact: true }) })
    .first()
    .click();
  await save(page, 'requests', page.getByText('Field errors'));
  await page.goto('/console#/routes?op=CreateTicket');
  await save(page, 'routes', page.getByRole('button', { name: 'Send', exact: true }));
}

async function onNewHost(work) {
  const folder = mkdtempSync(join(tmpdir(), 'ticketrail-'));
  const host = await startHost(folder);
  try {
    await work(host);
  } finally {
    await host.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

const browser = await chromium.launch(await launchOptions());
try {
  await onNewHost((host) => takeSetupPictures(browser, host));
  await onNewHost(async (host) => {
    const closeScreens = await serveDinner(host);
    await takePictures(browser, host).finally(closeScreens);
  });
} finally {
  await browser.close();
}
