import { readFileSync } from 'node:fs';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import beforePack from '../../build/before-pack.js';

const load = () => getConfig(process.cwd(), null, null);
const validate = (config) => validateConfiguration(config, { isEnabled: false });

test("the whole configuration fits electron-builder's schema", async () => {
  await validate(await load());
  await expect(validate({ ...(await load()), nsis: { oneClik: false } })).rejects.toThrow(/nsis/);
});

// The schema takes any name for these.
test('every system has its targets', async () => {
  const { win, mac, linux } = await load();
  expect(win.target).toBe('nsis');
  expect(mac.target).toEqual(['dmg', 'zip'].map((target) => ({ target, arch: ['x64', 'arm64'] })));
  expect(linux.target).toEqual(['AppImage', 'deb', 'tar.gz']);
});

test('the files that it names are there, and of their kinds', async () => {
  const { win, mac, linux, nsis } = await load();
  const text = (file) => readFileSync(file, 'latin1');
  expect(text(win.icon).startsWith('\0\0\x01\0')).toBe(true);
  expect(text(mac.icon)).toMatch(/^icns/);
  expect(readFileSync(mac.icon).readUInt32BE(4)).toBe(text(mac.icon).length);
  expect(readFileSync(`${linux.icon}/512x512.png`).readUInt32BE(16)).toBe(512);
  expect(text(mac.entitlements)).toContain('com.apple.security.cs.allow-jit');
  expect(text(nsis.include)).toContain('!macro customUnInstall');
});

test('Windows knows the app by the id that the installer gives it', async () => {
  expect(readFileSync('electron/main.ts', 'utf8')).toContain(`setAppUserModelId('${(await load()).appId}')`);
});

test.each([
  ['45.8.2', false],
  ['25.1.1', undefined],
])('on Electron %s the fuse for file:// is %s', async (version, expected) => {
  const config = await load();
  beforePack({ packager: { config, info: { framework: { version } } } });
  expect(config.electronFuses.grantFileProtocolExtraPrivileges).toBe(expected);
});
