import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test as base, expect } from './support/fixtures.ts';

const test = base.extend({
  /** The manual's first host, run as the plain JavaScript that it claims to be. */
  // oxlint-disable-next-line no-empty-pattern
  baseURL: async ({}, provide) => {
    const [, program] = /```ts\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
    const args = ['--input-type=module', '-e', program.replace(':3000/', ':0/')];
    const host = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const [said] = await once(host.stdout, 'data');
    await provide(/http:\S+/.exec(String(said))[0]);
    host.kill();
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
