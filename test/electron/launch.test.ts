import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readLaunch } from '../../electron/launch.ts';

const flags = ['--port', '1400', '--data', 'here'];

test.each([
  ['installed', true, ['app', ...flags]],
  ['after an upgrade on Windows', true, ['app', '--updated', ...flags]],
  ['by an old notification on Windows', true, ['app', ...flags, '-Embedding']],
  ['from the Finder', true, ['app', '-psn_0_12345', ...flags]],
  [
    "with Chromium's switches",
    true,
    ['app', '--no-sandbox', ...flags, '--ozone-platform=x11', '--disable-gpu'],
  ],
  ['from a checkout', false, ['electron', '.', ...flags]],
  ['under a debugger', false, ['electron', '-r', 'loader.js', '--inspect=0', '/app', ...flags]],
])('reads its own flags when started %s', (_how, isPackaged, argv) => {
  expect(readLaunch(argv, isPackaged)).toMatchObject({
    overrides: { Port: 1400 },
    folder: resolve('here'),
    isHidden: false,
  });
});

test("an address is not taken for the app's folder", () => {
  expect(readLaunch(['electron', '.', 'http://*:1400/', '--hidden'], false)).toMatchObject({
    overrides: { Host: '*', Port: 1400 },
    isHidden: true,
  });
});

test.each([
  [['--prot', '1400'], /unknown option '--prot'/],
  [['--port', 'soup'], /^--port: /],
  [['--no-require-key'], /unknown option/],
  [['http://127.0.0.1:1/', 'http://127.0.0.1:2/'], /too many arguments/],
])('refuses %j', (args, reason) => {
  expect(() => readLaunch(['app', ...args], true)).toThrow(reason);
});
