import { pack } from 'msgpackr';
import { expect, test } from 'vitest';
import { newKey } from '../../../server/plugins/access/secrets.ts';
import { startLogged } from './host.ts';

const typed = (type) => ({ 'Content-Type': type });
const form = typed('application/x-www-form-urlencoded');
const cod = [{ name: 'cod', nearest: 'Code' }];
const multipart = `--b\r\nContent-Disposition: form-data; name="text"\r\n\r\nhi\r\n--b\r\nContent-Disposition: form-data; name="cod"\r\n\r\n1\r\n--b--\r\n`;

test.each([
  ['JSON', 'POST /notes', { text: 'hi', cod: 1 }],
  ['a query', 'POST /notes?cod=1&format=json&_=17', { text: 'hi' }],
  ['a form', 'POST /notes', 'text=hi&cod=1', form],
  ['a multipart form', 'POST /notes', multipart, typed('multipart/form-data; boundary=b')],
  ['XML', 'POST /notes', '<AddNote><Text>hi</Text><cod>1</cod></AddNote>', typed('application/xml')],
  ['JSV', 'POST /notes', '{Text:hi,cod:1}', typed('text/jsv')],
  ['CSV', 'POST /notes', 'Text,cod\nhi,1\n', typed('text/csv')],
  ['MessagePack', 'POST /notes', pack({ Text: 'hi', cod: 1 }), typed('application/x-msgpack')],
])('lists a name that was ignored in %s', async (_, line, body, headers) => {
  const { call, latest } = await startLogged();
  expect((await call(line, body, headers)).status).toBe(201);
  expect((await latest()).ignoredFields).toEqual(cod);
});

test('finds them at any depth, once each, and in a refused request', async () => {
  const { call, latest } = await startLogged();
  const cards = [{ label: 'a', pin: 1 }, { lable: 'b', pin: 2 }, { lable: 'c' }];
  await call('POST /json/reply/SignIn[]', [{ user: 'ana', phrase: 'x', cards }]);
  expect((await latest()).ignoredFields).toEqual([{ name: '[0].Cards[1].lable', nearest: 'Label' }]);

  expect((await call('POST /notes', { txt: 'hi' })).status).toBe(400);
  expect((await latest()).ignoredFields).toEqual([{ name: 'txt', nearest: 'Text' }]);
});

test('says when a query with the right names was not read', async () => {
  const { call, latest } = await startLogged();
  await call('POST /json/reply/AddNote?code=7&format=json', { text: 'hi' });
  expect((await latest()).ignoredFields).toEqual([{ name: 'code', nearest: 'Code', isQueryIgnored: true }]);
});

test('keeps at most 20 names of 80 characters', async () => {
  const { call, latest } = await startLogged();
  const names = Array.from({ length: 500 }, (_, at) => [`${at}`.padEnd(200, 'x'), 1]);
  await call('POST /notes', { text: 'hi', ...Object.fromEntries(names) });
  expect((await latest()).ignoredFields.map(({ name }) => name.length)).toEqual(Array(20).fill(80));
});

test('can be searched for, and are absent from a request that has none', async () => {
  const { call, log } = await startLogged();
  await call('POST /notes', { text: 'hi', cod: 1 });
  await call('POST /notes?format=json', { TEXT: 'hi', code: null });
  expect(await log('ignored:')).toMatchObject([{ id: 1 }]);
  expect(await log('ignored:=cod')).toHaveLength(1);
  expect(await log('ignored:text')).toEqual([]);
  expect((await log('-ignored:'))[0]).not.toHaveProperty('ignoredFields');
});

test('tell no secret', async () => {
  const { call, log } = await startLogged();
  const key = newKey();
  await call('POST /sign-in', { user: 'ana', phrse: 'sesame' });
  await call('POST /sign-in', 'user=ana&phrase=open&sesame=now', form);
  await call(`POST /notes?${key}`, { text: 'hi' });
  const entries = await log();
  expect(entries.map(({ ignoredFields }) => ignoredFields[0].name)).toEqual([
    'REDACTED',
    'REDACTED',
    'phrse',
  ]);
  expect(JSON.stringify(entries)).not.toMatch(new RegExp(`sesame|${key}`));
});

test('suggests the nearest route for a request that matched none', async () => {
  const { call, latest } = await startLogged();
  for (const [line, route] of [
    ['POST /note?text=hi', 'POST /notes'],
    ['DELETE /notes/', 'POST /notes'],
    ['POST /v1/notes', 'POST /notes'],
    ['GET /wiat/50', 'GET /wait/{Ms}'],
    ['POST /json/reply/AddNotes', 'POST /json/reply/AddNote'],
    ['GET /fail', undefined],
  ]) {
    await call(line);
    expect((await latest()).detail.nearestRoute, line).toBe(route);
  }
});
