import { expect, test } from 'vitest';
import { AddNote, startLogged } from './host.ts';

async function busyLog() {
  const logged = await startLogged();
  const { call, client } = logged;
  await call('POST /notes', '{"text":"Cr\\u00e8me br\\u00fbl\\u00e9e at 12:30"}', { 'X-Device': 'Bar till' });
  await call('POST /notes', { text: '' }, { 'X-Device': 'Terrace' });
  await client('x-msgpack').send(AddNote, { Text: 'Fish and chips' });
  await call('GET /men%C3%BC?dish=onion+rings');
  await call('GET /fail');
  await call('GET /wait/60');
  return logged;
}

const searches = {
  '': [6, 5, 4, 3, 2, 1],
  'status:4xx': [4, 2],
  'status:404,5xx': [5, 4],
  'STATUS:error -status:400': [5, 4],
  'op:addnote': [3, 2, 1],
  'op:=add': [],
  'op:=Fail': [5],
  'device:bar': [1],
  'device:"bar till"': [1],
  'verb:get path:wait': [6],
  'format:msgpack': [3],
  'slow:50 op:wait': [6],
  'slow:600s': [],
  'id:2': [2],
  'crème 12:30': [1],
  'chips fish': [3],
  '"chips fish"': [],
  'menü "onion rings"': [4],
  notempty: [2],
  'op:addnote -fish': [2, 1],
  'constructor:x': [],
  '.*': [],
  'status:': [6, 5, 4, 3, 2, 1],
};

test('finds by word and by term', async () => {
  const { log } = await busyLog();
  const found = {};
  for (const search of Object.keys(searches)) found[search] = (await log(search)).map(({ id }) => id);
  expect(found).toEqual(searches);
});

test('a repeated search sees what has come since', async () => {
  const { log, call } = await busyLog();
  expect(await log('fish')).toHaveLength(1);
  await call('POST /notes', { text: 'Swordfish' });
  expect(await log('fish')).toHaveLength(2);
});

test.each(['status:bad', 'slow:very'])('says what is wrong with %s', async (search) => {
  const { call } = await startLogged();
  const { status, body } = await call(`GET /requestlogs?search=${search}`);
  expect(status).toBe(400);
  expect(body.responseStatus.errors[0]).toMatchObject({
    fieldName: 'Search',
    message: expect.stringContaining(`not '${search.split(':')[1]}'`),
  });
});
