// Records what a release's order pad stores and sends: node test/release/record-pad.js BUILT-CHECKOUT FILE.json
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { createServer } from 'vite';
import { launchOptions } from '../../build/browser.js';

const [checkout, target] = process.argv.slice(2).map((path) => resolve(path));
if (!target) throw new Error('Give a built checkout, and a new file for its recording.');

// Vite runs the TypeScript that the recording shares with the tests.
const vite = await createServer({
  configFile: false,
  logLevel: 'error',
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const load = (name) => vite.ssrLoadModule(resolve(import.meta.dirname, '../support', name));
const [{ serve }, { orderFor, stockMenu }] = [await load('cli.ts'), await load('dishes.ts')];
const host = await serve({ cli: resolve(checkout, 'dist/node/cli.js') });
const browser = await chromium.launch(await launchOptions());

try {
  await stockMenu(host);
  await host.request('POST /products', { name: 'Soup', status: { id: 1 } });
  await host.request('POST /orders', { ...orderFor('Steak'), tableNumber: 1 });
  const pad = await browser.newPage({ viewport: { width: 1024, height: 768 } });
  const tap = async (...names) => {
    for (const name of names) await pad.getByRole('button', { name, exact: true }).click();
  };
  const type = (label, text) => pad.getByLabel(label, { exact: true }).fill(text);
  let requests;
  await pad.route(/\/orders(\/\d+\/items)?$/, (route) => {
    const request = route.request();
    const key = request.headers()['idempotency-key'];
    requests?.push({ path: new URL(request.url()).pathname, key, body: request.postData() });
    return requests ? route.continue() : route.abort();
  });
  await pad.goto(`${host.url}/waiter`);

  await type('Server', '7');
  await type('Table', '2');
  await tap('Soup', 'Cola', 'Send 2');
  await host.request('DELETE /products/5');
  requests = [];
  await pad.getByText('Refused: Table 2').waitFor();
  requests = undefined;

  await type('Table', '6');
  await tap('Burger', 'Burger', 'Fries');
  await type('Note for Burger', ' No onions, "très" hot ');
  await tap('Send 3', 'Takeaway', 'Cola', 'Send 1', 'Orders');
  await pad.getByRole('button', { name: /^#1,/ }).click();
  await tap('Add dishes', 'Fries', 'Send 1');
  await type('Table', '9');
  await tap('Steak');
  await type('Note for Steak', 'Rare');

  const storage = await pad.evaluate(() => ({ ...localStorage }));
  const recordedAt = Date.now();
  requests = [];
  await pad.getByText(/^Sent: #1,/).waitFor();
  writeFileSync(target, `${JSON.stringify({ recordedAt, storage, requests }, null, 2)}\n`, { flag: 'wx' });
} finally {
  await Promise.all([browser.close(), host.stop(), vite.close()]);
}
