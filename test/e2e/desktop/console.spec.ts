import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { har as validateHar } from 'har-validator';
import { button, openRequest, requestRows } from '../support/console.ts';
import { expect, test, ticket } from './fixtures.ts';

test('in the window, a request can be copied, exported and replayed, and a route tried', async ({
  desktop,
}) => {
  const { app, console } = await desktop.launch();
  const page = await console();
  await desktop.request('POST /tickets', ticket('Soup'));
  await page.getByRole('link', { name: 'Requests', exact: true }).click();
  const pane = await openRequest(page, '/tickets');

  await button(pane, 'Copy as curl').click();
  await expect
    .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()))
    .toContain(`curl -X POST '${desktop.url}/tickets'`);

  const file = join(desktop.home, 'saved.har');
  await app.evaluate(
    ({ session }, path) => session.defaultSession.once('will-download', (_, item) => item.setSavePath(path)),
    file,
  );
  await button(page, 'Export HAR').click();
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toMatch(/\]\}\}\n$/);
  expect((await validateHar(JSON.parse(readFileSync(file, 'utf8')))).log.entries).toHaveLength(1);

  await button(pane, 'Replay').click();
  await button(page, 'Send it again').click();
  await expect(requestRows(page)).toHaveText([/\/tickets.*201/, /\/tickets.*201/]);

  await pane.getByRole('link', { name: 'CreateTicket' }).click();
  await page.getByLabel('Format').selectOption({ label: 'ProtoBuf' });
  await button(page, 'Add to Orders').click();
  await button(page, 'Send').click();
  await expect(page.getByRole('region', { name: 'Response body' })).toContainText('"id": 3');
});
