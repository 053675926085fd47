import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { har as validateHar } from 'har-validator';
import { Client } from '../../server/client/client.ts';
import { CreateTicket } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import { button, copied, details, openRequest, requestRows, ticket } from './support/console.ts';
import { expect, expectAccessible, open, test } from './support/fixtures.ts';

test('shows requests as they come, and can pause, follow, search, export and clear', async ({
  page,
  host,
}) => {
  await open(page, '/console#/requests');
  await expect(page.getByText('No requests yet')).toBeVisible();
  const rows = requestRows(page);

  const { key } = (await host.request('POST /devices', { name: 'Bar till', role: 'waiter' })).body;
  await host.request('POST /tickets', ticket('Gazpacho'), { 'X-Api-Key': key });
  await host.request('GET /nowhere');
  await host.request('GET /devices', undefined, { 'X-Api-Key': key });
  await expect(rows).toHaveText([/Bar till.*\/devices.*403/, /\/nowhere.*404/, /Bar till/, /CreateDevice/]);
  await expect(rows.nth(2).getByRole('gridcell')).toHaveText([
    /\d\d:\d\d:\d\d/,
    'Bar till',
    'POST',
    '/tickets',
    'CreateTicket',
    'json',
    '201',
    /s$/,
    /B$/,
  ]);

  await button(page, 'Pause').click();
  await host.request('GET /hello/Ada');
  await expect(button(page, '1 new')).toBeVisible();
  await expect(rows).toHaveCount(4);
  await button(page, 'Follow').click();
  await expect(rows.first()).toContainText('/hello/Ada');

  const search = page.getByRole('searchbox');
  for (const [text, found] of [
    ['gazpacho', [/CreateTicket/]],
    ['status:4xx', [/403/, /404/]],
    ['op:greeting', [/Ada/]],
    ['slow:600s', []],
    ['device:bar', [/403/, /201/]],
  ]) {
    await search.fill(text);
    await expect(rows).toHaveText(found);
  }

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export HAR').click()]);
  const har = readFileSync(await download.path(), 'utf8');
  expect((await validateHar(JSON.parse(har))).log.entries.map(({ response }) => response.status)).toEqual([
    201, 403,
  ]);
  expect(har).not.toContain(key);

  await search.fill('status:bad');
  await expect(page.getByText("not 'bad'")).toBeVisible();
  await search.fill('');
  await button(page, 'Clear').click();
  await expect(page.getByText('No requests yet')).toBeVisible();
});

test('explains one request: errors, headers, decoded bodies, time, and what it made', async ({
  page,
  host,
}) => {
  await host.request('POST /products', { name: '', status: { id: 1 } }, { Cookie: 'mine=hunter2' });
  await new Client(host.url, { format: 'x-protobuf' }).send(CreateTicket, {
    Orders: [{ Name: 'Risotto', Quantity: 2 }],
  });
  await host.request('POST /json/reply/QueueTicketRequest', { ticket: ticket('Paella') });
  await open(page, '/console#/requests');

  const pane = await openRequest(page, '/products');
  await expect(pane.getByRole('listitem').first()).toContainText('Name NotEmpty');
  expect(await pane.locator('pre').first().innerText()).toBe(
    JSON.stringify({ name: '', status: { id: 1 } }, null, 2),
  );
  await expectAccessible(page);
  await pane.getByRole('tab', { name: 'Headers' }).click();
  await expect(pane).toContainText(/cookie: REDACTED/i);

  await openRequest(page, 'protobuf');
  await pane.getByRole('tab', { name: 'Timing' }).click();
  await expect(pane).toContainText(/Writing to the store[\d.]+ m?s/);
  await pane.getByRole('tab', { name: 'Bodies' }).click();
  await expect(pane.getByRole('region', { name: 'Request body' })).toContainText('"name": "Risotto"');
  await expect(pane.getByRole('region', { name: 'Response body' })).toContainText('"state": "Queued"');

  await openRequest(page, 'QueueTicketRequest');
  await pane.getByRole('link', { name: 'Ticket 2' }).click();
  await expect(page).toHaveURL(/#\/queue\?ticket=2$/);
  await expect(page.getByText('Paella').first()).toBeVisible();
});

test('replays, and edits and resends, to this host only', async ({ page, host }) => {
  const dishes = async () =>
    (await host.request('GET /tickets')).body.tickets.map(({ lines }) => lines[0].name);
  await host.request('POST /tickets', ticket());
  await open(page, '/console#/requests');
  const pane = await openRequest(page, '/tickets');

  await button(pane, 'Replay').click();
  await button(page, 'Send it again').click();
  await expect(page.getByText('Replayed: 201')).toBeVisible();

  await button(pane, 'Edit and resend').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox', { name: 'Body' }).fill(JSON.stringify(ticket('Stew')));
  await button(dialog, 'Send').click();
  await expect(dialog.getByRole('status')).toContainText('201 Created');
  expect(await dishes()).toEqual(['Soup', 'Soup', 'Stew']);
  await expectAccessible(page);

  await dialog.getByLabel('Path').fill(`${host.tabletUrl}/tickets`);
  await expect(dialog.getByText('Only this host can be called')).toBeVisible();
  await dialog.getByLabel('Path').fill(`//${new URL(host.tabletUrl).host}/tickets`);
  const [sent] = await Promise.all([page.waitForRequest(/ticketrail\.lan/), button(dialog, 'Send').click()]);
  expect(new URL(sent.url()).origin).toBe(host.url);
  await expect(dialog.getByRole('status')).toContainText('404');
});

test('a copied curl line reproduces the request in a real shell', async ({ page, host }) => {
  test.skip(process.platform === 'win32', 'needs a POSIX shell');
  const notes = `it's "hot" $(echo no) \`echo no\` $HOME\nsecond line`;
  const body = `${JSON.stringify(ticket('Soup', notes), null, 2)}\n`;
  await host.request('POST /tickets', body, { 'X-Till': `o'clock $(echo no)` });
  await open(page, '/console#/requests');

  const command = await copied(page, button(await openRequest(page, '/tickets'), 'Copy as curl'));
  const { stdout } = await promisify(execFile)('sh', ['-c', command], { env: { PATH: process.env.PATH } });

  expect(JSON.parse(stdout)).toMatchObject({ id: 2, lines: [{ notes }] });
  const [{ detail }] = (await host.request('GET /requestlogs')).body.entries;
  expect(detail.requestBody.text).toBe(body);
  expect(detail.requestHeaders).toContainEqual({ name: 'X-Till', value: `o'clock $(echo no)` });
});

test('works from the keyboard', async ({ page, host }) => {
  for (const name of ['Ada', 'Bo', 'Cy']) await host.request(`GET /hello/${name}`);
  await open(page, '/console');
  await expect(page.getByRole('heading', { name: 'Overview' })).toBeVisible();
  await page.keyboard.press('Alt+5');
  await expect(requestRows(page)).toHaveCount(3);

  await page.keyboard.type('/-cy');
  await expect(requestRows(page)).toHaveCount(2);
  for (const key of [...Array(5).fill('Tab'), 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  await expect(details(page).getByRole('heading', { level: 2 })).toHaveText('GET /hello/Ada');
  await page.keyboard.press('Escape');
  await expect(details(page)).toBeHidden();
});

test('the error file outlasts a crash, which the log does not', async ({ page, host }) => {
  await host.request('GET /nowhere');
  await host.request('GET /health');
  await host.stop('SIGKILL');
  await host.start();
  await open(page, '/console#/requests?id=1');
  await expect(page.getByText('This request has left the log')).toBeVisible();
  await button(page, 'Error file').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/GET \/nowhere.*404 NotFound/]);
});

test('marks ignored fields and filters for them, and suggests a route', async ({ page, host }) => {
  await host.request('POST /tickets', {
    table: '4',
    items: [],
    lines: [{ name: 'Soup', quantity: 1, note: 'Hot' }],
  });
  await host.request('POST /tikets/1/redy');
  await open(page, '/console#/requests');
  await expect(await openRequest(page, '404')).toContainText(
    'The nearest route is POST /tickets/{Id}/ready.',
  );
  await button(page, 'Ignored fields').click();
  await expect(requestRows(page)).toHaveText([/\/tickets2 ignored.*201/]);
  await expect((await openRequest(page, '201')).getByRole('listitem')).toHaveText([
    'items is not a field here. The nearest is Lines.',
    'Lines[0].note is not a field here. The nearest is Notes.',
  ]);
  await expectAccessible(page);
});
