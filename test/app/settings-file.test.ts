import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSettings } from '../../server/app/settings.ts';
import { folderForTest } from '../store/lowdb/samples.ts';
import { openRestaurant } from '../support/restaurant.ts';

function folderWith(settings) {
  const folder = folderForTest();
  writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings));
  return folder;
}

test.each(['require_key', 'require-key', 'REQUIRE_KEY', 'RequireKey', 'requirekey', 'Require Key'])(
  '%s closes the host',
  async (key) => {
    const app = await openRestaurant([], { folder: folderWith({ [key]: true }) });
    expect((await app.request('GET /products')).status).toBe(401);
    expect((await app.request('GET /health')).body.status).toBe('ok');
  },
);

test('two spellings that disagree are refused', async () => {
  await expect(loadSettings(folderWith({ requireKey: false, require_key: true }))).rejects.toThrow(
    'It sets requireKey twice',
  );
});

test('an unknown key is a warning that names the nearest, and saving does not drop it', async () => {
  const folder = folderWith({ format: 1, requierKey: true, cors: [] });
  const app = await openRestaurant([], { folder });
  const { status, warnings } = (await app.request('GET /health')).body;
  expect([status, ...warnings.map(({ problem, advice }) => `${problem} ${advice}`)]).toEqual([
    'warning',
    expect.stringMatching(/unknown key "requierKey".* nearest setting is "requireKey"/),
    expect.stringMatching(/unknown key "cors".* nearest setting is "corsOrigins"/),
  ]);
  expect(app.logged.map(({ msg }) => msg)).toEqual(warnings.map(({ problem }) => problem));

  await app.request('PUT /settings', { pascalCase: true });
  const saved = JSON.parse(readFileSync(join(folder, 'settings.json'), 'utf8'));
  expect(saved).toEqual({ format: 1, pascalCase: true, requierKey: true, cors: [] });
});
