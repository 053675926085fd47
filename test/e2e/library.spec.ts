import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { Client } from '../../server/client/client.ts';
import { text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { freePort, removeFolder, scratchFolder } from '../support/scratch.ts';
import { test as base, expect } from './support/fixtures.ts';

const test = base.extend({
  /** The heading in the manual whose host is run. */
  section: ['A whole host', { option: true }],

  baseURL: async ({ section }, provide) => {
    const manual = readFileSync('docs/library.md', 'utf8');
    const [, written] = new RegExp(`## ${section}.*?\`\`\`ts\\n(.*?)\`\`\``, 's').exec(manual);
    const [folder, port] = [scratchFolder(), await freePort()];
    // The first host claims to be plain JavaScript too.
    const program = (section === 'A whole host' ? written : transformSync(written, { loader: 'ts' }).code)
      .replace(':3000/', `:${port}/`)
      .replaceAll('"data"', JSON.stringify(folder));
    const args = ['--input-type=module', '-e', `${program}console.log('Started');`];
    const host = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    await once(host.stdout, 'data');
    await provide(`http://127.0.0.1:${port}/`);
    host.kill();
    await once(host, 'exit');
    removeFolder(folder);
  },
});

test("a host of one's own has the Requests and Routes views, and no restaurant", async ({
  page,
  request,
}) => {
  await page.goto('/');
  const views = page.getByRole('navigation').first().getByRole('link');
  await expect(views).toHaveText([/Requests/, /Routes/]);

  await request.get('/hello/Ada');
  await expect(page.getByText('/hello/Ada')).toBeVisible();
  await views.last().click();
  await page.getByText('Hello', { exact: true }).first().click();
  await page.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByText('Hello, World!').first()).toBeVisible();
});

test.describe('behind a guard of its own', () => {
  test.use({ section: 'Who may call' });

  test('the console asks for a key, and the client sends one', async ({ page, baseURL }) => {
    await page.goto('/console');
    await page.getByLabel('Key').fill('wrong');
    await page.keyboard.press('Enter');
    await expect(page.getByText('Send a key.')).toBeVisible();
    await page.getByLabel('Key').fill('a-long-random-key');
    await page.keyboard.press('Enter');
    await page.getByText('GetSpecial', { exact: true }).first().click();
    await page.getByRole('button', { name: 'Send' }).click();
    await expect(page.getByText('Risotto').first()).toBeVisible();

    const GetSpecial = message('GetSpecial', { route: 'GET /special', response: text() });
    expect(await new Client(baseURL, { key: 'a-long-random-key' }).send(GetSpecial)).toBe('Risotto');
  });
});

test.describe('with a store', () => {
  test.use({ section: 'A store, keys and retries' });

  test("the console pairs a browser with one of the host's own roles", async ({ page }) => {
    await page.goto('/console#/devices');
    await expect(page.getByRole('navigation').first().getByRole('link')).toHaveText([/Devices/, /Jobs/]);
    await page.getByRole('button', { name: 'Pair a tablet' }).first().click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Name').fill('Front desk');
    await dialog.getByLabel('Role').selectOption('staff');
    await dialog.getByRole('button', { name: 'Show code' }).click();
    const code = await dialog.getByText(/^\w{4}-\w{4}$/).textContent();

    await page.goto('/pair');
    await page.getByRole('textbox').fill(code);
    await page.keyboard.press('Enter');
    // On this computer every browser is an admin.
    const headers = { 'X-Forwarded-For': '192.0.2.1' };
    await expect.poll(async () => (await page.request.get('/me', { headers })).text()).toContain('staff');
  });
});
