import { _electron } from '@playwright/test';
import { electronPath, obstacleToWindow } from '../../../build/electron.js';
import { read, write } from '../requests.js';
import { alternate, column, rate, ratio } from '../rounds.js';
import { pin, ticketrail, using, withMenu } from '../servers.js';
import { freePort, pathOf, removeFolder, scratchFolder } from '../support.js';

/** All of Electron's processes share the server's core. */
async function openRequestsView() {
  const [port, folder] = [await freePort(), scratchFolder()];
  const args = [pathOf('../..'), '--port', String(port), '--data', folder];
  pin(process.pid, 'server');
  const app = await _electron.launch({ executablePath: electronPath(), args });
  pin(process.pid, 'load');
  const page = await app.firstWindow();
  await page.getByRole('link', { name: 'Requests', exact: true }).click();
  await withMenu({ port });
  await page.getByRole('gridcell').first().waitFor();
  const stop = async () => {
    // Quitting by the menu would ask about the open tickets.
    app.process().kill();
    await app.waitForEvent('close');
    removeFolder(folder);
  };
  return { port, page, stop };
}

/** Runs in the window: how late a timer has fired at worst, which is how long a click may have to wait. */
function watchLag() {
  let due = performance.now() + 100;
  globalThis.longestLag = 0;
  setInterval(() => {
    globalThis.longestLag = Math.max(globalThis.longestLag, performance.now() - due);
    due = performance.now() + 100;
  }, 100);
}

async function round({ port, page }) {
  await page?.evaluate(watchLag);
  const rates = { read: await rate(port, read), write: await rate(port, write) };
  await page?.getByRole('gridcell', { name: '/api/QueueTicketRequest' }).first().waitFor();
  return { ...rates, lag: await page?.evaluate(() => globalThis.longestLag) };
}

export async function measure(rounds) {
  const skipped = obstacleToWindow();
  if (skipped) return [{ work: 'The desktop app', skipped }];
  const { desktop, headless } = await alternate(rounds, {
    desktop: () => using(openRequestsView, round),
    headless: () => using(() => ticketrail().then(withMenu), round),
  });
  const row = (work, name) =>
    ratio(
      `${name} a second in the desktop app with its live log open, relative to \`ticketrail serve\``,
      column(desktop, work),
      column(headless, work),
      { atLeast: 0.7 },
    );
  return [
    row('read', 'Products read'),
    row('write', 'Tickets saved'),
    {
      work: 'Longest that the window keeps a click waiting under that load',
      values: column(desktop, 'lag'),
      suffix: ' ms',
    },
  ];
}
