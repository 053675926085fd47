import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { request } from './request.ts';
import { freePort, removeFolder, scratchFolder } from './scratch.ts';

export const cliPath = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

export function spawnCli(args, env, cli = cliPath) {
  const child = spawn(process.execPath, [cli, ...args], { env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

/** Runs the built command to its end. */
export const runCli = (args, env, cli) => spawnCli(args, env, cli).ended;

/** Runs the built `ticketrail serve` in a process of its own, and waits until it listens. */
export async function serve({ folder, port, args = [], env, cli } = {}) {
  const data = folder ?? scratchFolder();
  port ??= await freePort();
  const { child, output, ended } = spawnCli(
    ['serve', '--port', String(port), '--data', data, ...args],
    env,
    cli,
  );
  await new Promise((resolve, reject) => {
    child.stdout.on('data', () => output.stdout.includes('listening') && resolve());
    void ended.then(({ stderr }) => reject(new Error(`The host did not start: ${stderr}`)));
  });
  const url = `http://127.0.0.1:${port}`;
  return {
    url,
    port,
    folder: data,
    child,
    output,
    request: (...rest) => request(url, ...rest),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      const result = await ended;
      if (!folder) removeFolder(data);
      return result;
    },
  };
}
