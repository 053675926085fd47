// Sorts test files by what they import, so that nobody has to keep a list of them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { locate, programs } from './programs.js';

/** The modules that `file` imports, by itself or through the helpers in `test`. */
function importsOf(file, found = new Set()) {
  for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:\bfrom |^import |\bimport\()'([^']+)'/gm)) {
    const path = name.startsWith('.') ? posix.join(posix.dirname(file), name) : name;
    if (found.has(path)) continue;
    found.add(path);
    if (/(^|\/)test\/.*\.[jt]s$/.test(path) && existsSync(path)) importsOf(path, found);
  }
  return found;
}

const importsAny = (file, modules) => [...importsOf(file)].some((name) => modules.includes(name));

export const testFiles = (ending) =>
  readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith(ending));

/** These start other processes, or try hundreds of cases. */
const slowModules = ['node:child_process', 'fast-check', 'test/store/lowdb/fragile-disk.ts'];

/** Quick files share a process and its modules, so one that replaces a module cannot be among them. */
export const isQuick = (file) =>
  !file.endsWith('.slow.test.ts') &&
  !importsAny(file, slowModules) &&
  !/\bvi\.(doM|m)ock\(/.test(readFileSync(file, 'utf8'));

/** The files that cannot run here, because their helper starts a program that is missing. */
export function unrunnable(ending, rows = Object.values(programs)) {
  if (process.env.REQUIRE_ALL_TESTS) return [];
  const helpers = rows.filter((row) => row.helper && !locate(row)).map(({ helper }) => helper);
  return helpers.length === 0 ? [] : testFiles(ending).filter((file) => importsAny(file, helpers));
}
