import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { vi } from 'vitest';
import { lacks } from '../../support/needs.ts';
import { freePort, removeFolder, scratchFolder } from '../../support/scratch.ts';

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });

const asRoot = process.getuid?.() === 0 ? ['-u', 'nobody'] : [];

const kind = (name, scheme, program, flags) => ({
  name,
  scheme,
  program,
  flags,
  missing: lacks(scheme),
});

export const redis = kind('Redis', 'redis', 'redis-server', (port) => [
  '--bind',
  '127.0.0.1',
  '--port',
  port,
]);
export const memcached = kind('Memcached', 'memcached', 'memcached', (port) => [
  ...asRoot,
  '--listen=127.0.0.1',
  `--port=${port}`,
]);

/** Starts a cache server of its own on a free loopback port, until the test has finished. */
export async function startCache({ scheme, program, flags }, { onTestFinished }, moreFlags = []) {
  const [folder, port] = [scratchFolder(), await freePort()];
  let child;
  let ended;

  /** Sends one line of the server's text protocol, and gives the beginning of the answer. */
  async function ask(line) {
    const socket = connect(port, '127.0.0.1');
    socket.write(`${line}\r\n`);
    const [answer] = await once(socket, 'data');
    socket.destroy();
    return String(answer);
  }

  async function start() {
    child = spawn(program, [...flags(String(port)), ...moreFlags], { cwd: folder, stdio: 'ignore' });
    ended = once(child, 'exit');
    await until(() => ask('version').catch(() => false));
  }

  async function kill() {
    child.kill('SIGKILL');
    await ended;
  }

  await start();
  onTestFinished(() => kill().then(() => removeFolder(folder)));
  return {
    url: `${scheme}://127.0.0.1:${port}`,
    ask,
    start,
    kill,
    /** It keeps its connections and its data, and answers nothing. */
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
  };
}
