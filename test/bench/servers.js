import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { open } from './load.js';
import { menu, read, ticket } from './requests.js';
import { freePort, pathOf, removeFolder, scratchFolder } from './support.js';

const cores = { server: '0', load: '1', both: '0,1' };

export const canPin = availableParallelism() > 1 && spawnSync('taskset', ['--version']).status === 0;

/** Keeps every thread of a process, and its children to come, on the core of `side`. */
export function pin(pid, side) {
  if (canPin) execFileSync('taskset', ['--all-tasks', '--cpu-list', '--pid', cores[side], String(pid)]);
}

async function firstAnswer(port, child, work) {
  for (;;) {
    const connection = await open(port, work).catch(() => undefined);
    if (connection) return connection.send().finally(connection.close);
    if (child.exitCode !== null) throw new Error(`${child.spawnargs.join(' ')} ended before it answered.`);
    await sleep(2);
  }
}

/** Runs Node on the server's core, with the arguments for a free port and a scratch folder. */
async function launch(argumentsFor, { node = process.execPath, probe = read, ipc = false } = {}) {
  const [port, folder] = [await freePort(), scratchFolder()];
  const line = [node, ...argumentsFor(String(port), folder)];
  const [command, ...args] = canPin ? ['taskset', '--cpu-list', cores.server, ...line] : line;
  // Or the server's first sync would wait for whatever was copied for it, or left behind by the one before.
  spawnSync('sync');
  const started = performance.now();
  const child = spawn(command, args, { stdio: ['ignore', 'ignore', 'inherit', ...(ipc ? ['ipc'] : [])] });
  const ended = once(child, 'exit');
  await firstAnswer(port, child, probe);
  return {
    port,
    folder,
    startMs: performance.now() - started,
    megabytes: () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024,
    /** Sends a message to the script that was preloaded, and gives its answer. */
    async ask(message) {
      child.send(message);
      return (await once(child, 'message'))[0];
    },
    async stop() {
      child.kill();
      await ended;
      removeFolder(folder);
    },
  };
}

export const koa = () => launch((port) => [pathOf('peers/koa.js'), port]);

export const koaOnFile = (node) =>
  launch((port, folder) => [pathOf('peers/koa-file.js'), port, folder], { node });

export const fastify = () => launch((port) => [pathOf('peers/fastify.js'), port]);

export const fastifyOnSqlite = (node) =>
  launch((port, folder) => ['--no-warnings', pathOf('peers/fastify-sqlite.js'), port, folder], { node });

/** Holding 10,000 tickets. */
export const jsonServer = () =>
  launch((port, folder) => {
    const tickets = Array.from({ length: 10_000 }, (_, index) => ({ id: index + 1, ...ticket }));
    writeFileSync(join(folder, 'db.json'), JSON.stringify({ products: menu, tickets }));
    const bin = pathOf('../../node_modules/json-server/lib/cli/bin.js');
    return [bin, '--quiet', '--host', '127.0.0.1', '--port', port, join(folder, 'db.json')];
  });

/** The built host as it comes, on a copy of the data folder `from` or on an empty one. */
export const ticketrail = ({ from, flags = [], preload, node } = {}) =>
  launch(
    (port, folder) => {
      if (from) cpSync(from, folder, { recursive: true });
      return [
        ...(preload ? ['--require', pathOf(preload)] : []),
        pathOf('../../dist/node/cli.js'),
        'serve',
        '--port',
        port,
        '--data',
        folder,
        ...flags,
      ];
    },
    { node, probe: { route: 'GET /products?page=1&size=1' }, ipc: Boolean(preload) },
  );

export async function withMenu(server) {
  const connection = await open(server.port, { route: 'POST /api/CreateProduct[]', body: menu, status: 201 });
  await connection.send().finally(connection.close);
  return server;
}

/** Starts a server for `work` alone, so that none runs beside the one being measured. */
export async function using(start, work) {
  const server = await start();
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}
