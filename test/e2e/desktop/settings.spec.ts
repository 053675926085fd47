import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { call } from '../../support/callers.ts';
import { lacking } from '../../support/needs.ts';
import { expect, test, ticket } from './fixtures.ts';

async function openSettings(desktop) {
  const page = await (await desktop.launch()).console();
  await page.getByRole('link', { name: 'Settings', exact: true }).click();
  return page;
}

test('the window can require a key of this computer, and is not shut out by it', async ({ desktop }) => {
  const page = await openSettings(desktop);
  const status = async () => (await desktop.request('GET /products')).status;
  const needsKey = page.getByRole('switch', { name: 'This computer needs a key too' });
  expect(await status()).toBe(200);
  await needsKey.click();
  await expect.poll(status).toBe(401);
  await expect(needsKey).toBeChecked();
  await needsKey.click();
  await expect.poll(status).toBe(200);
});

test('a certificate given in the window turns the port to HTTPS, and the window stays live', async ({
  desktop,
}) => {
  const missing = lacking('openssl', spawnSync('openssl', ['version']).status === 0);
  test.skip(missing !== undefined, missing);
  const selfSigned = 'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=localhost';
  execFileSync('openssl', selfSigned.split(' '), { cwd: desktop.home, stdio: 'ignore' });
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(desktop.home, name));
  const { port } = desktop;
  const secure = {
    protocol: 'https:',
    hostname: '127.0.0.1',
    servername: 'localhost',
    port,
    ca: readFileSync(cert),
  };

  const page = await openSettings(desktop);
  await page.getByLabel('Certificate file').fill(cert);
  await page.getByLabel('Key file').fill(key);
  await page.keyboard.press('Enter');
  await expect(async () => expect((await call(secure, 'GET /health')).status).toBe(200)).toPass({
    timeout: 15_000,
  });

  await page.getByRole('link', { name: 'Queue' }).click();
  expect((await call(secure, 'POST /tickets', {}, ticket('Soup'))).status).toBe(201);
  await expect(page.getByText('Soup').first()).toBeVisible();
});
