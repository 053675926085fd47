import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { installPrograms } from '../../build/install-programs.js';
import { locate, programsFolder } from '../../build/programs.js';
import { lacking } from '../support/needs.ts';

export const project = join(import.meta.dirname, '../..');

/** What a person's terminal has: nothing that npm or Vitest set for this run. */
export const plainEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV$|INIT_CWD$|VITEST)/.test(name),
  ),
);

/** Gives what the command printed, and throws with all of its output if it fails. */
export const sh = ([command, ...args], options) =>
  new Promise((resolve, reject) =>
    execFile(command, args, { cwd: project, env: plainEnv, ...options }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${String(stdout)}`)) : resolve(stdout),
    ),
  );

/** Installs a package from conda-forge unless it is there, and gives the path of its `command`. */
export function fromCondaForge(conda, command) {
  const row = { title: conda, conda, commands: [join(programsFolder, conda, 'bin', command)] };
  installPrograms([row]);
  return lacking(`${conda}, from micromamba`, locate(row)) ? undefined : locate(row);
}

/** Starts a host and waits until it names its console. */
export async function startHost([command, ...args], options) {
  const child = spawn(command, args, { env: plainEnv, ...options });
  const ended = once(child, 'close');
  let output = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => (output += chunk).includes('/console') && resolve());
    }
    void ended.then(() => reject(new Error(`The host did not start:\n${output}`)));
  });
  return {
    output,
    /** Resolves only when every process that holds its output has ended. */
    async stop() {
      child.kill('SIGTERM');
      return (await ended)[0];
    },
  };
}
