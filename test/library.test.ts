import { expect, onTestFinished, test } from 'vitest';
import * as library from '../server/index.ts';
import { addBrowser, addKey, afar, call } from './support/callers.ts';
import { request } from './support/request.ts';
import { removeFolder, scratchFolder } from './support/scratch.ts';

const { AppSelfHost, accessControl, backups, Client, collection, dto, handle, idempotency } = library;
const { job, jobs, list, message, openStore, text } = library;

const Note = dto('Note', { Text: text() });
const notes = collection('notes', Note);
const mail = job('Mail', Note);
const AddNote = message('AddNote', { route: 'POST /notes', access: 'write', request: { Text: text() } });
const GetNotes = message('GetNotes', { route: 'GET /notes', access: 'read', response: list(Note) });

async function openHost(folder, onMail) {
  const store = await openStore(folder);
  const roles = { writer: { may: ['read', 'write'] }, reader: { may: ['read'] } };
  const host = new AppSelfHost('Notes')
    .onClose(() => store.close())
    .use(accessControl(store, { roles }), idempotency(store), backups(store, folder), jobs(store))
    .add(({ jobs: queue }) => {
      if (onMail) queue.handle(mail, ({ Text }) => onMail(Text));
      return [
        handle(GetNotes, () => store.of(notes).all()),
        handle(AddNote, async (note, thisCall) => {
          const tx = await thisCall.transaction(store);
          await queue.add(tx, mail, await tx.of(notes).add(note));
        }),
      ];
    });
  onTestFinished(() => host.close());
  const url = (await host.start('http://127.0.0.1:0/')).slice(0, -1);
  return { host, url, request: (...args) => request(url, ...args) };
}

test("a host of one's own has keys, pairing, retries, jobs and backups, and keeps them through a restart", async () => {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const first = await openHost(folder);
  const writer = { ...afar, ...(await addKey(first, 'writer')).headers };
  const reader = (await addBrowser(first, 'reader')).headers;
  const write = async ({ url }, headers, Text) =>
    (await call(url, 'POST /notes', { ...headers, 'Idempotency-Key': Text }, { Text })).status;
  expect([
    await write(first, afar, 'a'),
    await write(first, reader, 'b'),
    await write(first, writer, 'c'),
  ]).toEqual([401, 403, 204]);
  await first.host.close();

  const mailed = [];
  const second = await openHost(folder, (Text) => mailed.push(Text));
  expect(await write(second, writer, 'c')).toBe(204);
  expect((await call(second.url, 'GET /notes', reader)).body).toEqual([{ text: 'c' }]);
  await expect.poll(() => mailed).toEqual(['c']);

  const { backup } = (await second.request('POST /backups')).body;
  expect(await write(second, writer, 'd')).toBe(204);
  expect((await second.request(`POST /backups/${backup.name}/restore`)).status).toBe(200);
  await second.host.stop();
  expect(await new Client(second.host).send(GetNotes)).toEqual([{ Text: 'c' }]);
});

test("a collection cannot take the name of a plugin's", () => {
  expect(() => collection('devices', Note)).toThrow("The collection 'devices' is built in.");
});
