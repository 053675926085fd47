import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { verdictOf } from '../../electron/firewall-report.ts';
import { readLaunch } from '../../electron/launch.ts';
import { loginItem } from '../../electron/login-item.ts';
import { saveLaunch, takeSavedLaunch } from '../../electron/saved-launch.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

const system = vi.hoisted(() => ({}));

vi.mock('electron', () => ({
  app: {
    isPackaged: true,
    getLoginItemSettings: ({ args }) => ({ openAtLogin: String(system.args) === String(args) }),
    setLoginItemSettings({ args, openAtLogin }) {
      if (!system.refuses) system.args = openAtLogin ? args : undefined;
    },
  },
}));

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const folder = 'C:\\Users\\Front Desk\\Data';

function loginItemOn(platform, state) {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  Object.assign(system, { args: undefined, refuses: false }, state);
  return loginItem(folder);
}

test('start at login leaves the quoting to Electron, and mends an entry that was quoted twice', () => {
  loginItemOn('win32').set(true);
  expect(system.args).toEqual(['--hidden', '--data', folder]);
  expect(loginItemOn('win32', { args: ['--hidden', '--data', `"${folder}"`] }).isOn()).toBe(true);
  expect(system.args).toEqual(['--hidden', '--data', folder]);
});

test('a login item that macOS refuses is an error', () => {
  expect(() => loginItemOn('darwin', { refuses: true }).set(true)).toThrow('Login Items');
});

const allow = (profiles) => ({ allows: true, profiles });
const block = (profiles) => ({ allows: false, profiles });

test.each([
  ['no rule', 'Private', [], 'blocked'],
  ['our rule', 'Private', [allow(2)], 'open'],
  ['our rule and a dismissed prompt', 'Private', [allow(2), block(6)], 'blocked'],
  ['a block on public networks only', 'Private', [allow(2), block(4)], 'open'],
  ['our rule', 'Public', [allow(2)], 'public'],
  ['a rule for every network', 'Public', [allow(0x7fffffff)], 'open'],
  ['our rule', 'DomainAuthenticated', [allow(2)], 'domain'],
])('the firewall with %s on a %s network', (_rules, category, rules, verdict) => {
  const networks = [
    { adapter: 'vEthernet', category: 'Public' },
    { adapter: 'Wi-Fi', category },
  ];
  expect(verdictOf({ networks, rules, profilesOn: [1, 2, 4] }, 'Wi-Fi')).toBe(verdict);
  expect(verdictOf({ networks, rules, profilesOn: [] }, 'Wi-Fi')).toBe('open');
  expect(verdictOf({ networks, rules, profilesOn: [1, 2, 4] }, 'Ethernet')).toBeUndefined();
});

test('the start after an update has the flags of the run before it, once', () => {
  const scratch = scratchFolder();
  onTestFinished(() => removeFolder(scratch));
  const file = join(scratch, 'app/launch.json');
  const launch = readLaunch(['app', '--data', 'terrace', '--port', '1400', '--hidden'], true);

  saveLaunch(file, launch);
  expect(takeSavedLaunch(file, ['app', '--updated'])).toEqual({ ...launch, isHidden: false });
  expect(takeSavedLaunch(file, ['app'])).toBeUndefined();

  saveLaunch(file, launch);
  expect(takeSavedLaunch(file, ['app', '--data', 'bar'])).toBeUndefined();

  saveLaunch(file, launch);
  vi.setSystemTime(Date.now() + 2 * 3600_000);
  expect(takeSavedLaunch(file, ['app'])).toBeUndefined();
});
