import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from 'msgpackr';
import { expect, onTestFinished, test } from 'vitest';
import { formatNames } from '../../../server/client/formats.ts';
import { newKey } from '../../../server/plugins/access/secrets.ts';
import { ErrorFile } from '../../../server/plugins/request-log/index.ts';
import { startApp } from '../../support/app.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { AddNote, SignIn, startLogged } from './host.ts';

const key = newKey();

/** All that the log can be made to tell of its one request, with bytes decoded. */
async function told(send) {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const errorFile = new ErrorFile(join(folder, 'errors.log'));
  errorFile.write('warn', {}, 'Started');
  const logged = await startLogged({ errorFile });
  await send(logged);
  await expect.poll(logged.log).toHaveLength(1);
  const entry = await logged.latest();
  const bytes = [entry.detail.requestBody, entry.detail.responseBody].map((body) => atob(body?.base64 ?? ''));
  const har = (await logged.call('GET /requestlogs/har')).text;
  await errorFile.flush();
  return { entry, all: [JSON.stringify(entry), ...bytes, har, readFileSync(errorFile.path)].join('\n') };
}

test.each(formatNames)('takes declared secrets out of both bodies in %s', async (format) => {
  const request = { User: 'ana', Phrase: 'open <sesame> "now"', Cards: [{ Label: 'visa', Pin: 9_876_543 }] };
  const { entry, all } = await told(({ client }) => client(format).send(SignIn, request));
  expect(all).not.toMatch(/sesame|9876543|pass-of-the-day/);
  expect(JSON.parse(entry.detail.requestBody.text)).toEqual({
    user: 'ana',
    phrase: 'REDACTED',
    cards: [{ label: 'visa' }],
  });
  expect(JSON.parse(entry.detail.responseBody.text)).toEqual({ user: 'ana', pass: 'REDACTED' });
});

test.each(formatNames)("takes a device's key out of any text in %s", async (format) => {
  const { entry, all } = await told(({ client }) =>
    client(format).send(AddNote, { Text: `use ${key} today` }),
  );
  const { text, decoded } = entry.detail.requestBody;
  expect(all).not.toContain(key.slice(3));
  expect(text ?? decoded).toMatch(/use REDACTED_* today/);
});

const as = (type) => ({ 'Content-Type': type });
const multipart = '--b\r\nContent-Disposition: form-data; name="code"\r\n\r\nsesame\r\n--b--\r\n';

test.each([
  ['a bearer', 'GET /wait/0', undefined, { Authorization: 'Bearer sesame' }],
  ['a key header', 'GET /wait/0', undefined, { 'X-Api-Key': 'sesame' }],
  ['a cookie', 'GET /wait/0', undefined, { Cookie: 'ticketrail=sesame' }],
  ['a referrer', 'GET /wait/0', undefined, { Referer: 'http://host/pair?code=sesame' }],
  ['any header', 'GET /wait/0', undefined, { 'X-Mine': `tr_sesame${key}` }],
  ['a query', 'GET /wait/0?api%5Fkey=sesame&Key=sesame'],
  ['a declared query', 'GET /api/SignIn?user=ana&PHRASE=sesame'],
  ['a nested query', 'GET /api/SignIn?cards=[{pin:sesame}]'],
  ['a path', 'GET /sign-in/ana/sesame.json'],
  ['a path that leads nowhere', `GET /tr_sesame${key}`],
  ['a form', 'POST /sign-in', 'user=ana&phrase=%73esame', as('application/x-www-form-urlencoded')],
  ['a broken body', 'POST /sign-in', '{"phrase":sesame}'],
  ['a value of the wrong type', 'POST /sign-in', { cards: [{ pin: 'sesame' }] }],
  ['an error that quotes it', 'POST /sign-in', { user: 'nobody', phrase: 'sesame' }],
  ['a refused request', 'POST /sign-in', { phrase: 'sesame' }, { 'X-Device': 'Stranger' }],
  ['a batch', 'POST /api/SignIn[]', [{ user: 'ana', phrase: 'sesame' }]],
  ['an undeclared field', 'POST /notes', { text: 'a', password: 'open "sesame' }],
  ['a misspelt route, in JSON', 'POST /piar', { Code: 'sesame' }],
  ['a misspelt route, in JSV', 'POST /piar', '{Code:sesame}', as('application/jsv')],
  ['a misspelt route, in XML', 'POST /piar', '<P><a:Code>sesame</a:Code></P>', as('application/xml')],
  ['a misspelt route, in CSV', 'POST /piar', 'Code\nsesame', as('text/csv')],
  ['a misspelt route, in a form', 'POST /piar', 'code=sesame', as('application/x-www-form-urlencoded')],
  ['a misspelt route, in parts', 'POST /piar', multipart, as('multipart/form-data; boundary=b')],
  ['a misspelt route, in MessagePack', 'POST /piar', pack({ code: 'sesame' }), as('application/x-msgpack')],
  ['a misspelt route, in a URL', 'PUT /setings', { store: 'postgres://me:sesame@db/x' }],
  ['a broken envelope', 'POST /soap11', '<Envelope><Code>sesame</Code>', as('text/xml')],
])('takes a secret out of %s', async (_, ...request) => {
  const { all } = await told(({ call }) => call(...request));
  expect(all).not.toContain('esame');
});

test('leaves alone what only resembles a secret', async () => {
  const sent = { text: 'The secret: a token of garlic, see str_replace or me@example.com', code: 'A-17' };
  const { entry } = await told(({ call }) =>
    call('POST /notes?code=A-17', sent, { 'Idempotency-Key': 'k1' }),
  );
  expect(entry.url).toBe('/notes?code=A-17');
  expect(entry.detail.requestBody).toMatchObject({ fidelity: 'exact', text: JSON.stringify(sent) });
  expect(entry.detail.requestHeaders).toContainEqual({ name: 'Idempotency-Key', value: 'k1' });
});

test("the restaurant's keys, pairing codes and cookies never reach its log", async () => {
  const app = await startApp();
  onTestFinished(() => app.close());
  const device = (await app.request('POST /devices', { name: 'Bar till', role: 'waiter' })).body;
  const { code } = (await app.request('POST /devices/pairings', { name: 'Grill', role: 'kitchen' })).body;
  const paired = await app.request('POST /pair', { code });
  const cookie = /=([^;]+)/.exec(paired.headers.get('set-cookie'))[1];
  await app.request('GET /products', undefined, { Authorization: `Bearer ${device.key}` });

  const { text, body } = await app.request('GET /requestlogs');
  expect(body.entries[0].device).toBe('Bar till');
  expect(body.entries).toHaveLength(4);
  for (const secret of [device.key, code, cookie]) expect(text).not.toContain(secret);
  expect((await app.request('GET /requestlogs', undefined, { 'X-Api-Key': device.key })).status).toBe(403);
});
