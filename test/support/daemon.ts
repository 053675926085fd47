import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * A free port below those that the system hands out. One from `freePort` could go to another test while a slow
 * server is starting.
 */
export async function reservedPort() {
  const port = randomInt(10_000, 30_000);
  const server = createServer().listen(port, '127.0.0.1');
  return once(server, 'listening').then(() => once(server.close(), 'close').then(() => port), reservedPort);
}

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(Boolean(socket.destroy())));
    socket.on('error', () => resolve(false));
  });

/** Starts a server and waits for its loopback `port`. A signal reaches the processes that it has started too. */
export async function startDaemon(program, args, { port, env, ...options }) {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...env }, detached: true });
  const ended = once(child, 'exit');
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const signal = (name) => isRunning() && process.kill(-Number(child.pid), name);
  const abandon = () => signal('SIGKILL');
  let log = '';
  for (const output of [child.stdout, child.stderr])
    output.on('data', (text) => (log = (log + text).slice(-4000)));
  process.once('exit', abandon);

  while (!(await isListening(port))) {
    if (!isRunning()) throw new Error(`${program} did not start:\n${log}`);
    await sleep(50);
  }
  return {
    signal,
    async kill() {
      process.off('exit', abandon);
      abandon();
      await ended;
      // A process that it started can take a moment longer.
      while (await isListening(port)) await sleep(50);
    },
  };
}
