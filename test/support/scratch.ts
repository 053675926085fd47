import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'ticketrail-test-'));

export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

/** Holds a loopback port until `release` is called. */
export async function takePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { port: server.address().port, release: () => new Promise((resolve) => server.close(resolve)) };
}

export async function freePort() {
  const { port, release } = await takePort();
  await release();
  return port;
}
