import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** The command line of an installed tool. Going through Node spares Windows a shell, and its quoting. */
export function tool(packageName, name = packageName) {
  const folder = join('node_modules', packageName);
  const { bin } = readJson(join(folder, 'package.json'));
  return [process.execPath, join(folder, typeof bin === 'string' ? bin : bin[name])];
}

/** Runs a command on this terminal and gives its exit code. */
export async function run([command, ...args], options = {}) {
  const child = spawn(command, args, { stdio: 'inherit', ...options });
  const forward = (signal) => child.kill(signal);
  // Windows has no signals to forward: its console tells the child of Ctrl+C, and `kill` would cut it short.
  const onSignal = process.platform === 'win32' ? () => {} : forward;
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  const [code] = await once(child, 'exit');
  process.off('SIGTERM', onSignal).off('SIGINT', onSignal);
  return code ?? 1;
}

/** Ends this script too if the command fails. */
export async function runOrExit(command, options) {
  const code = await run(command, options);
  if (code !== 0) process.exit(code);
}

/** npm passes SIGTERM only to the shell that it ran this script in. Without this, a host would live on unseen. */
export function endWithParent() {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 200).unref();
}
