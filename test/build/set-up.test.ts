import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { obstacleToWindow } from '../../build/electron.js';
import { isInstalled } from '../../build/install.js';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

let folder;
beforeEach(() => (folder = scratchFolder()));
afterEach(() => {
  vi.unstubAllEnvs();
  removeFolder(folder);
});

describe('packages', () => {
  const koa = (version) => ({ 'node_modules/koa': { version } });
  const save = (file, packages) => writeFileSync(join(folder, file), JSON.stringify({ packages }));
  beforeEach(() =>
    save('package-lock.json', { '': {}, ...koa('3.3.0'), 'node_modules/fsevents': { optional: true } }),
  );

  test.each([
    ['all but those of other systems', koa('3.3.0'), true],
    ['an older one', koa('3.2.0'), false],
    ['one too few', {}, false],
    ['an install that broke off', undefined, false],
  ])('with %s', (_what, installed, expected) => {
    mkdirSync(join(folder, 'node_modules'));
    if (installed) save('node_modules/.package-lock.json', installed);
    expect(isInstalled(folder)).toBe(expected);
  });

  test('are missing from a fresh clone, and left alone behind a link', () => {
    expect(isInstalled(folder)).toBe(false);
    symlinkSync(folder, join(folder, 'node_modules'), 'junction');
    expect(isInstalled(folder)).toBe(true);
  });
});

describe.runIf(process.platform === 'linux')('why there is no window', () => {
  const cannotLoad = 'error while loading shared libraries: libgtk-3.so.0';

  test.each([
    ['', undefined, 'There is no display'],
    [':9', undefined, "Electron's binary could not be downloaded"],
    [':9', `echo 'electron: ${cannotLoad}' >&2; exit 127`, `Electron cannot start here (${cannotLoad})`],
    [':9', 'exit 0', undefined],
  ])('with display "%s" and the binary %s', (display, script, expected) => {
    vi.stubEnv('DISPLAY', display)
      .stubEnv('WAYLAND_DISPLAY', '')
      .stubEnv('ELECTRON_OVERRIDE_DIST_PATH', folder);
    if (script) writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    expect(obstacleToWindow()).toBe(expected);
  });
});

test('the notices cover the server, the pages and the font, under licences that allow bundling', () => {
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
  const packages = [...notices.matchAll(/^-{80}\n(\S+) [\d.]+\S*(?: \((.*)\))?$/gm)];
  expect(packages.map(([, name]) => name)).toEqual(
    expect.arrayContaining(['koa', 'lowdb', 'pg', 'react', '@fontsource-variable/inter']),
  );
  const permissive = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|OFL-1\.1|BlueOak-1\.0\.0)$/;
  expect(packages.filter(([, , licence]) => !permissive.test(licence)).map(([, name]) => name)).toEqual([]);
});
