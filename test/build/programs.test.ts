import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { installCommand, installPrograms } from '../../build/install-programs.js';
import { locate, programs } from '../../build/programs.js';
import { isQuick, unrunnable } from '../../build/test-files.js';
import { lacking } from '../support/needs.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

let folder;
beforeEach(() => {
  folder = scratchFolder();
  vi.stubEnv('PATH', join(folder, 'bin')).stubEnv('REQUIRE_ALL_TESTS', '');
  vi.spyOn(console, 'error').mockReturnValue();
});
afterEach(() => {
  vi.unstubAllEnvs().restoreAllMocks();
  removeFolder(folder);
});

function write(name, text = '') {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
  return path.replaceAll('\\', '/');
}

describe.skipIf(process.platform === 'win32')('a program', () => {
  const row = { title: 'Oven', variable: 'OVEN_PATH', commands: ['oven'], apt: 'oven oven-data' };

  /** An apt-get that notes its arguments, and then runs `script`. Gives a way to read the notes. */
  function fakeApt(script = '') {
    const log = write('log');
    write('bin/apt-get', `#!/bin/sh\necho "$@" >> ${log}\n${script}\n`);
    return () => readFileSync(log, 'utf8');
  }

  test('is taken from its variable, then from PATH, then from the folder of its newest version', () => {
    const find = () => locate({ ...row, folders: [`${folder}/lib/*/bin`] });
    expect(find()).toBeUndefined();
    write('lib/9/bin/oven');
    for (const path of ['lib/15/bin/oven', 'bin/oven']) expect(write(path)).toBe(find());
    vi.stubEnv('OVEN_PATH', write('mine'));
    expect(find()).toBe(join(folder, 'mine'));
    vi.stubEnv('OVEN_PATH', folder);
    expect(find).toThrow(`OVEN_PATH names ${folder}, which is not a file.`);
  });

  test('is installed by root, once', () => {
    const calls = fakeApt(`[ "$1" = update ] || echo > ${folder}/bin/oven`);
    expect([installPrograms([row], true), installPrograms([row], true)]).toEqual([[], []]);
    expect(calls()).toBe('update -qq\ninstall -y -qq --no-install-recommends oven oven-data\n');
  });

  test('is installed only in CI, if it is marked so', () => {
    const calls = fakeApt(`[ "$1" = update ] || echo > ${folder}/bin/oven`);
    const large = { ...row, ciOnly: true };
    vi.stubEnv('REQUIRE_ALL_TESTS', '');
    expect([installPrograms([large], true), calls()]).toEqual([[large], '']);
    vi.stubEnv('REQUIRE_ALL_TESTS', '1');
    expect(installPrograms([large], true)).toEqual([]);
  });

  test('stays missing when the install fails', () => {
    fakeApt('exit 100');
    expect(installPrograms([row], true)).toEqual([row]);
  });

  test('is left for any other user to install, with a command', () => {
    const calls = fakeApt();
    expect(installPrograms([row], false).map(installCommand)).toEqual([
      'sudo apt-get install oven oven-data',
    ]);
    expect(calls()).toBe('');
  });
});

test('without PostgreSQL, the files that would start it are left out, except in CI', () => {
  const rows = [{ commands: ['initdb'], helper: programs.postgres.helper }];
  const files = unrunnable('.test.ts', rows);
  expect(files).toContain('test/release/postgres.test.ts');
  expect(files).not.toContain('test/release/folder.test.ts');
  vi.stubEnv('REQUIRE_ALL_TESTS', '1');
  expect(unrunnable('.test.ts', rows)).toEqual([]);
  expect(() => lacking('an oven', false)).toThrow('needs an oven');
});

test('a file is quick unless it starts a process, even through a helper, or says that it is slow', () => {
  const importing = (name) => `import {\n  it,\n} from ${JSON.stringify(name).replaceAll('"', "'")};`;
  write('test/helper.ts', importing('node:child_process'));
  expect(isQuick(write('test/plain.test.ts', importing('node:fs')))).toBe(true);
  expect(isQuick(write('test/plain.slow.test.ts'))).toBe(false);
  expect(isQuick(write('test/deep/served.test.ts', importing('../helper.ts')))).toBe(false);
  expect(isQuick(write('test/property.test.ts', importing('fast-check')))).toBe(false);
});
