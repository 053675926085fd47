import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test as base, expect, fakeAppImage, ticket } from './fixtures.ts';

const test = base.extend({
  /** Offers version 9.0.0 on loopback, and is named where an installer would name it. */
  feed: async ({ desktop }, provide) => {
    const image = fakeAppImage('new');
    const sha512 = createHash('sha512').update(image).digest('base64');
    const list = JSON.stringify({ version: '9.0.0', files: [{ url: 'Ticketrail-9.0.0.AppImage', sha512 }] });
    const feed = { image, isUp: true, asked: [], file: join(desktop.home, 'app-update.yml') };
    const server = createServer((req, res) => {
      const isList = req.url.includes('.yml');
      feed.asked.push(isList ? 'list' : 'download');
      if (feed.isUp) res.end(isList ? list : feed.image);
      else res.destroy();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    writeFileSync(feed.file, `provider: generic\nurl: http://127.0.0.1:${server.address().port}/\n`);
    await provide(feed);
    server.close().closeAllConnections();
  },
});

test.skip(process.platform !== 'linux', 'Elsewhere it would run a real installer');

async function openUpdates({ console, clickMenu }) {
  const page = await console();
  await clickMenu('Settings');
  await page.getByRole('tab', { name: 'Desktop' }).click();
  return page.getByRole('region', { name: 'Updates' });
}

test('a new version is told of, and installed only on the word of the operator, after a backup', async ({
  desktop,
  feed,
}) => {
  const file = desktop.installAsAppImage();
  const driver = await desktop.launch();
  const { spied, answer, exited } = driver;
  const card = await openUpdates(driver);
  await desktop.request('POST /tickets', ticket('Soup'));
  await expect(card).toContainText('Version 9.0.0 is available');
  expect(await spied('notifications')).toMatchObject([{ title: 'Ticketrail 9.0.0 is available' }]);
  expect(feed.asked).toEqual(['list']);

  const button = card.getByRole('button', { name: 'Back up and install' });
  async function install(reply) {
    const { length } = await spied('dialogs');
    await button.click();
    await expect.poll(async () => (await spied('dialogs'))[length]?.message).toBe('1 ticket is still open');
    await answer(reply);
  }

  const { image } = feed;
  feed.image = fakeAppImage('cut');
  await button.click();
  await expect(card).toContainText('The download failed, so nothing was installed. sha512 checksum mismatch');
  feed.image = image;

  await install('Keep running');

  const backups = join(desktop.folder, 'backups');
  rmSync(backups, { recursive: true, force: true });
  writeFileSync(backups, 'not a folder');
  await install('Install');
  await expect(card).toContainText('The backup failed, so nothing was installed.');
  expect(readFileSync(file, 'utf8')).toBe(fakeAppImage('old'));
  expect((await desktop.request('GET /tickets')).status).toBe(200);
  rmSync(backups);

  await install('Install');
  expect(await exited).toBe(0);
  await expect.poll(desktop.relaunched).toContain(`--data ${desktop.folder}\n`);
  expect(desktop.relaunched()).toMatch(/^new /);
  expect(readdirSync(backups)).toContainEqual(expect.stringMatching(/-manual\.backup$/));
});

test('it is silent offline, asks nothing once switched off, and nothing without a feed', async ({
  desktop,
  feed,
}) => {
  const quit = ({ clickMenu, exited }) => clickMenu('Quit Ticketrail').then(() => exited);
  feed.isUp = false;
  let driver = await desktop.launch();
  let card = await openUpdates(driver);
  await expect.poll(() => feed.asked).toContain('list');
  await card.getByRole('button', { name: 'Check now' }).click();
  await expect(card).toContainText('This computer may be offline.');
  expect([await driver.spied('notifications'), await driver.spied('dialogs')]).toEqual([[], []]);
  expect((await desktop.request('GET /requestlogs/errors')).body.errors).toEqual([]);
  await card.getByRole('switch').click();
  await expect(card.getByRole('switch')).not.toBeChecked();
  await quit(driver);

  Object.assign(feed, { isUp: true, asked: [] });
  driver = await desktop.launch();
  card = await openUpdates(driver);
  await expect(card.getByRole('switch')).not.toBeChecked();
  expect(feed.asked).toEqual([]);
  await card.getByRole('button', { name: 'Check now' }).click();
  await expect(card).toContainText('This copy cannot replace itself.');
  await quit(driver);

  rmSync(feed.file);
  card = await openUpdates(await desktop.launch('--check-for-updates', 'true'));
  await expect(card).toContainText('This build does not look for newer ones.');
  expect(feed.asked).toEqual(['list']);
});
