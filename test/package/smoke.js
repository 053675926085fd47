// node test/package/smoke.js APP [DATA]: starts a packaged app with the example service, queues a ticket over HTTP
// and sees it in the window.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { rootFlags } from '../../build/electron.js';

const [executable, data = mkdtempSync(join(tmpdir(), 'ticketrail-smoke-'))] = process.argv.slice(2);
const port = process.env.TICKETRAIL_PORT ?? '13370';
const example = join(import.meta.dirname, '../../docs/examples/reservations.ts');
const patience = { timeout: 60_000 };
const dish = `Smoked trout ${Date.now()}`;

const post = (path, body) =>
  fetch(`http://127.0.0.1:${port}${path}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });

// The fuses shut a debugger out of the main process, but the page can still be watched.
const flags = ['--remote-debugging-port=0', '--data', data, '--port', port, '--service', example];
const app = spawn(executable, [...rootFlags, ...flags]);
const exited = once(app, 'exit');
let output = '';
app.stdout.resume();
app.stderr.on('data', (chunk) => (output += chunk));

try {
  await expect.poll(() => output, patience).toMatch(/ws:\/\/\S+\s/);
  const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(output)[0], { noDefaults: true });
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page', patience));
  await page.locator('nav a[href="#/queue"]').click(patience);

  const response = await post('/tickets', { tableNumber: 4, orders: [{ name: dish, quantity: 1 }] });
  expect(response.status).toBe(201);
  await expect(page.getByText(dish).first()).toBeVisible(patience);
  console.log(`Ticket ${(await response.json()).id} is in the window.`);

  const booking = await post('/reservations', { name: 'Ada', guests: 1 });
  expect(booking.status).toBe(201);
  await page.locator('nav a[href="#/routes"]').click();
  await expect(page.getByText('CreateReservation').first()).toBeVisible(patience);
  console.log(`Reservation ${(await booking.json()).id} is booked.`);
  await browser.close();
} catch (error) {
  console.error(output);
  throw error;
} finally {
  app.kill();
  await exited;
}
