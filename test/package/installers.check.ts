import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { virtualDisplay } from '../../build/electron.js';
import { freePort, removeFolder, scratchFolder } from '../support/scratch.ts';
import { plainEnv, sh } from './shell.ts';

const { ELECTRON_DIST: electronDist, WITHOUT_ELECTRON } = process.env;

describe.skipIf(WITHOUT_ELECTRON)('the Linux packages', () => {
  const scratch = scratchFolder();
  const data = join(scratch, 'data');
  const command = '/usr/bin/ticketrail-desktop';
  const entry = '/usr/share/applications/ticketrail-desktop.desktop';
  let deb;
  const asked = [];
  const feed = createServer((req, res) => {
    asked.push(req.url.split('?')[0]);
    res.end(readFileSync(join(scratch, 'latest-linux.yml')));
  });

  const artifact = (ending) =>
    join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith(ending)),
    );

  async function smoke(executable = command, folder = data) {
    const env = { ...plainEnv, TICKETRAIL_PORT: await freePort() };
    return sh([...virtualDisplay, 'node', 'test/package/smoke.js', executable, folder], { env });
  }

  beforeAll(async () => {
    if (existsSync(command)) throw new Error('Ticketrail is installed here, and this check would remove it.');
    const runtime = electronDist
      ? [
          `-c.electronDist=${electronDist}`,
          `-c.electronVersion=${readFileSync(join(electronDist, 'version'), 'utf8')}`,
        ]
      : [];
    await once(feed.listen(0, '127.0.0.1'), 'listening');
    const settings = [
      `-c.directories.output=${scratch}`,
      '-c.compression=store',
      // As the release workflow names its feed.
      '-c.publish.provider=generic',
      `-c.publish.url=http://127.0.0.1:${feed.address().port}/feed`,
    ];
    // electron-builder would download both of these tools.
    const env = {
      ...plainEnv,
      CUSTOM_FPM_PATH: join(import.meta.dirname, 'fpm.js'),
      ELECTRON_BUILDER_7ZIP_PATH: '/usr/bin/7za',
    };
    await sh(['npm', 'run', 'dist', '--', '--linux', 'deb', 'tar.gz', ...settings, ...runtime], {
      env,
    });
    deb = artifact('.deb');
    await sh(['dpkg', '--install', deb]);
  });

  afterAll(async () => {
    if (deb) await sh(['dpkg', '--purge', 'ticketrail']);
    feed.close();
    removeFolder(scratch);
  });

  test('the app holds the bundles and nothing else', async () => {
    const resources = '/opt/Ticketrail/resources';
    const files = (await sh(['npx', 'asar', 'list', `${resources}/app.asar`])).trim().split('\n');
    expect(files.filter((file) => !/^\/dist\/(electron|renderer)\b/.test(file))).toEqual([
      '/LICENSE',
      '/dist',
      '/dist/THIRD-PARTY-NOTICES.txt',
      '/package.json',
    ]);
    expect(existsSync(`${resources}/app.asar.unpacked/dist/THIRD-PARTY-NOTICES.txt`)).toBe(true);
  });

  test('its fuses are set', async () => {
    const fuses = await sh(['npx', 'electron-fuses', 'read', '--app', command], {
      env: { ...plainEnv, FORCE_COLOR: '0' },
    });
    for (const fuse of [
      'RunAsNode is Disabled',
      'EnableNodeOptionsEnvironmentVariable is Disabled',
      'EnableNodeCliInspectArguments is Disabled',
      'EnableCookieEncryption is Enabled',
      'EnableEmbeddedAsarIntegrityValidation is Enabled',
      'OnlyLoadAppFromAsar is Enabled',
    ]) {
      expect(fuses).toContain(fuse);
    }
  });

  test('the .deb has a valid desktop entry, with its icon', async () => {
    await sh(['desktop-file-validate', entry]);
    const [, icon] = /^Icon=(.*)$/m.exec(readFileSync(entry, 'utf8'));
    expect(existsSync(`/usr/share/icons/hicolor/256x256/apps/${icon}.png`)).toBe(true);
  });

  test('the tar.gz runs where it is unpacked', async () => {
    const folder = join(scratch, 'unpacked');
    mkdirSync(folder);
    await sh(['tar', '-xzf', artifact('.tar.gz'), '--strip-components=1', '-C', folder]);
    expect(await smoke(join(folder, 'ticketrail-desktop'), join(folder, 'data'))).toContain(
      'is in the window',
    );
  });

  test('the .deb shows a ticket, runs a service, asks its feed, and keeps the data through an upgrade and a removal', async () => {
    asked.length = 0;
    expect(await smoke()).toContain('Ticket 1 is in the window.');
    expect(asked).toEqual(['/feed/latest-linux.yml']);
    await sh(['dpkg', '--install', deb]);
    expect(await smoke()).toContain('Ticket 2 is in the window.\nReservation 2 is booked.');

    const kept = readdirSync(data);
    await sh(['dpkg', '--purge', 'ticketrail']);
    expect([command, entry, '/opt/Ticketrail'].filter(existsSync)).toEqual([]);
    expect(readdirSync(data)).toEqual(kept);
  });
});
