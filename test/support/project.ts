import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { removeFolder, scratchFolder } from './scratch.ts';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  skipLibCheck: true,
  declaration: true,
};

/** A user's folder until the test ends, with the built package installed in it. */
export function project(files = {}) {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/ticketrail'), 'junction');
  for (const name of ['@types', '@servicestack'])
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  const all = {
    'package.json': '{"type":"module"}',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...files,
  };
  for (const [name, text] of Object.entries(all)) writeFileSync(join(folder, name), text);

  /** Gives what it printed, or throws with that. */
  const run = (command, args, options) =>
    new Promise((resolve, reject) => {
      execFile(command, args, { cwd: folder, ...options }, (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${String(stdout)}`)) : resolve(stdout),
      );
    });
  const node = (...args) => run(process.execPath, args);
  return { folder, run, node, compile: () => node(join(root, 'node_modules/typescript/bin/tsc')) };
}
