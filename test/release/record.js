// Records what a release offers and stores: node test/release/record.js BUILT-CHECKOUT test/release/fixtures/VERSION
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { createServer } from 'vite';

const [checkout, target] = process.argv.slice(2).map((path) => resolve(path));
if (!target) throw new Error('Give a built checkout, and a new folder for its recording.');
if (existsSync(target)) throw new Error(`${target} exists. What a release wrote is never recorded again.`);

// Vite runs the TypeScript that the recording shares with the tests.
const vite = await createServer({
  configFile: false,
  logLevel: 'error',
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const { record } = await vite.ssrLoadModule(resolve(import.meta.dirname, 'recording.ts'));
await record(checkout, target).finally(() => vite.close());
