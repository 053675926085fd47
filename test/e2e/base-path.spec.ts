import { expect, test } from '@playwright/test';
import * as library from '../../dist/node/index.js';
import { behindNginx, underExpress } from '../support/mounted.ts';
import { lacks } from '../support/needs.ts';

const { AppSelfHost, dto, EventHub, events, handle, list, message, metadata, pages, requestLog, text } =
  library;

const FindNotes = message('FindNotes', {
  route: 'GET /notes',
  request: { Word: text().default('') },
  response: list(dto('Note', { Text: text() })),
});
const notes = [{ Text: 'Buy milk' }, { Text: 'Call home' }];

for (const [place, mount] of Object.entries({ 'under Express': underExpress, 'behind nginx': behindNginx })) {
  test(`the console and a search page work ${place}`, async ({ page }) => {
    test.skip(mount === behindNginx && Boolean(lacks('nginx')), 'needs nginx');
    const hub = new EventHub();
    const host = new AppSelfHost('Notes', { basePath: '/svc' })
      .guard((call, access) => {
        if (access !== 'public' && call.key !== 'sesame' && !call.format.page)
          throw new library.HttpError(401, 'Unauthorized', 'Send the key.');
      })
      .use(events(hub), requestLog({ events: hub }), metadata(), pages())
      .add(() => [handle(FindNotes, ({ Word }) => notes.filter(({ Text }) => Text.includes(Word)))]);
    const { origin, stop } = await mount(host);
    const strays = [];
    page.on('response', (answer) => answer.status() === 404 && strays.push(answer.url()));
    try {
      await page.goto(`${origin}/svc/`);
      await page.getByLabel('Key').fill('sesame');
      await page.getByRole('button', { name: 'Open the console' }).click();
      await expect(page).toHaveURL(/\/svc\/console/);

      await page.goto(`${origin}/svc/console#/routes?op=FindNotes`);
      await page.getByRole('button', { name: /^Send/ }).click();
      await expect(page.getByText('Buy milk')).toBeVisible();
      await page.goto(`${origin}/svc/console#/requests`);
      await fetch(`${origin}/svc/notes?word=later`, { headers: { 'X-Api-Key': 'sesame' } });
      await expect(page.getByText('word=later')).toBeVisible();

      await page.goto(`${origin}/svc/notes`);
      await page.getByLabel('Word').fill('home');
      await page.getByRole('button', { name: 'Search' }).click();
      await expect(page.getByRole('cell')).toHaveText(['Call home']);
      await expect(page.getByLabel('Word')).toHaveValue('home');
      expect(strays.filter((url) => !url.endsWith('favicon.ico'))).toEqual([]);
    } finally {
      await stop();
      await host.close();
    }
  });
}
