import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, runOrExit } from './run.js';

/** Whether `project` has what its lock file names. A linked node_modules is another checkout's to look after. */
export function isInstalled(project) {
  const modules = join(project, 'node_modules');
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  const record = join(modules, '.package-lock.json');
  if (!existsSync(record)) return false;

  const installed = readJson(record).packages;
  return Object.entries(readJson(join(project, 'package-lock.json')).packages).every(
    ([path, { version, optional }]) =>
      path in installed ? installed[path].version === version : path === '' || optional,
  );
}

export async function install() {
  if (isInstalled('.')) return;
  console.error('Installing packages…');
  const { npm_execpath: npm } = process.env;
  const command = npm?.endsWith('npm-cli.js') ? [process.execPath, npm] : ['npm'];
  await runOrExit([...command, 'ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
}
