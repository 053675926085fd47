import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../../support/cli.ts';
import { freePort, takePort } from '../../support/scratch.ts';
import { expect, test, ticket } from './fixtures.ts';

async function shown({ spied }, count = 1) {
  await expect.poll(() => spied('dialogs')).toHaveLength(count);
  return (await spied('dialogs')).at(-1);
}

test('it takes the flags of the command', async ({ desktop }) => {
  const port = await freePort();
  const page = await (await desktop.launch(`http://127.0.0.1:${port}/`, '--demo', '--pascal-case')).console();
  await expect(page.getByText(`127.0.0.1:${port}`).first()).toBeVisible();
  expect((await (await fetch(`http://127.0.0.1:${port}/products`)).json()).Products).not.toHaveLength(0);

  const help = desktop.spawn('--help');
  expect(await help.exited).toBe(0);
  await expect.poll(() => help.stdout).toMatch(/--require-key[^]*--hidden/);
});

test('with its port taken it shows itself, says why and offers another', async ({ desktop }) => {
  const { port, release } = await takePort();
  const { console, spied, isVisible } = await desktop.launch('--hidden', '--port', String(port));
  const page = await console();
  const problem = `Port ${port} is in use by another program.`;
  expect(await isVisible()).toBe(true);
  await expect(page.getByText(problem).first()).toBeVisible();
  expect(await spied('notifications')).toEqual([{ title: 'Ticketrail cannot take tickets', body: problem }]);

  const offer = page.getByRole('button', { name: /^Use port \d+$/ }).first();
  const [other] = /\d+/.exec(await offer.innerText());
  await offer.click();
  await expect
    .poll(async () => (await spied('notifications'))[1]?.title)
    .toBe('Ticketrail is taking tickets again');
  expect((await fetch(`http://127.0.0.1:${other}/health`)).status).toBe(200);
  await release();
});

test('a data folder in use is explained, and can be tried again', async ({ desktop }) => {
  const headless = await serve({ folder: desktop.folder });
  const app = await desktop.launch();
  const dialog = await shown(app).finally(() => headless.stop());
  expect(dialog).toMatchObject({
    message: 'Ticketrail cannot start',
    detail: expect.stringMatching(/in use|already/),
    buttons: ['Try again', 'Show data folder', 'Quit'],
  });
  await app.answer('Try again');
  await app.console();
  expect((await desktop.request('GET /health')).status).toBe(200);
});

test('two restaurants run side by side, each on its own data folder', async ({ desktop }) => {
  await (await desktop.launch()).console();
  const port = await freePort();
  await (await desktop.launch('--data', join(desktop.home, 'other'), '--port', String(port))).console();
  await desktop.request('POST /tickets', ticket('Soup'));
  expect((await (await fetch(`http://127.0.0.1:${port}/tickets`)).json()).tickets).toEqual([]);
});

test('damaged settings are explained, and left as they are', async ({ desktop }) => {
  const file = join(desktop.folder, 'settings.json');
  writeFileSync(file, '{"port": 13');
  const app = await desktop.launch();
  expect((await shown(app)).detail).toContain(`Cannot use ${file}`);

  await app.answer('Show data folder');
  await shown(app, 2);
  expect(await app.spied('opened')).toEqual([desktop.folder]);
  await app.answer('Quit');
  expect(await app.exited).toBe(2);
  expect(readFileSync(file, 'utf8')).toBe('{"port": 13');
});

test.describe('with a damaged store', () => {
  test.beforeEach(async ({ desktop: { folder } }) => {
    const headless = await serve({ folder });
    await headless.request('POST /tickets', ticket('Before the backup'));
    await headless.request('POST /backups', {});
    await headless.request('POST /tickets', ticket('After the backup'));
    await headless.stop();
    writeFileSync(join(folder, 'store/snapshot.jsonl'), '');
  });
  const dishes = async ({ request }) =>
    (await request('GET /tickets')).body.tickets.map(({ lines }) => lines[0].name);

  test('what is intact can be recovered without a terminal', async ({ desktop }) => {
    const app = await desktop.launch();
    expect((await shown(app)).detail).toMatch(
      /^The data files are damaged: .*snapshot[^]*newest sound backup/,
    );
    await app.answer('Recover what is intact');
    expect((await shown(app, 2)).detail).toContain('The damaged files are kept in');
    await app.answer('Continue');
    await app.console();
    expect(await dishes(desktop)).toEqual(['Before the backup', 'After the backup']);
  });

  test('a backup can be restored, and a file that is none changes nothing', async ({ desktop }) => {
    const app = await desktop.launch();
    async function restore(file) {
      await app.app.evaluate(({ dialog }, file) => {
        dialog.showOpenDialog = async ({ defaultPath }) => ({ filePaths: [file ?? defaultPath] });
      }, file);
      await app.answer('Restore a backup…');
    }
    await shown(app);
    await restore(join(desktop.folder, 'settings.json'));
    expect((await shown(app, 2)).message).toBe('Nothing was changed');
    await app.answer('Back');
    await shown(app, 3);
    await restore();
    expect((await shown(app, 4)).message).toBe('The backup is restored');
    await app.answer('Continue');
    await app.console();
    expect(await dishes(desktop)).toEqual(['Before the backup']);
  });
});

test('a mistyped flag, and a folder that cannot be written, are explained', async ({ desktop }) => {
  const cases = [
    [['--require-keys'], /unknown option '--require-keys'[^]*Did you mean --require-key/, 2],
    [['--data', join(desktop.folder, 'settings.json')], /settings\.json cannot be written/, 1],
  ];
  for (const [flags, reason, code] of cases) {
    const app = await desktop.launch(...flags);
    expect((await shown(app)).detail).toMatch(reason);
    await app.answer('Quit');
    expect(await app.exited).toBe(code);
  }
});
