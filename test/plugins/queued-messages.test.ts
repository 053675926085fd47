import { JsonServiceClient } from '@servicestack/client';
import { expect, onTestFinished, test } from 'vitest';
import { Client } from '../../server/client/client.ts';
import { HttpError } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { date, dto, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { notEmpty } from '../../server/schema/rules.ts';
import { collection } from '../../server/store/collection.ts';
import { startApp } from '../support/app.ts';
import { addKey } from '../support/callers.ts';
import { gate, startHost } from '../support/host.ts';

const fields = { To: text().check(notEmpty), At: date().optional() };
const mails = collection('sent-mails', dto('SentMail', fields));
const SendMail = message('SendMail', {
  access: 'order',
  queued: { firstDelayMs: 1, maxAttempts: 3 },
  request: fields,
  response: text(),
});

async function open(work = async () => {}) {
  const app = await startApp();
  onTestFinished(() => app.close());
  app.host.add(() => [
    handle(SendMail, async (request, call) => {
      await work(request, call);
      await (await call.transaction(app.store)).of(mails).add(request);
      return 'sent';
    }),
  ]);
  const sent = async () => (await app.store.of(mails).all()).map(({ To }) => To).sort();
  return { ...app, sent, listJobs: async () => (await app.request('GET /jobs')).body.jobs };
}

test('it is checked and stored, answered with 202, and handled later as its sender', async () => {
  const [released, seen] = [gate(), []];
  const app = await open((request, { caller }) =>
    released.opened.then(() => seen.push([request, caller.name, caller.may('admin')])),
  );
  app.host.requestFilter(SendMail, (request) => void (request.To += '!'));
  const { headers } = await addKey(app, 'waiter', 'Bar');
  const publish = (body, more) => app.request('POST /json/oneway/SendMail', body, { ...headers, ...more });

  expect((await publish({ to: ' ' })).statusText).toBe('NotEmpty');
  expect((await publish({ to: 'a' }, (await addKey(app, 'display')).headers)).status).toBe(403);
  for (const _try of [1, 2])
    expect(await publish({ to: 'a', at: new Date(5) }, { 'Idempotency-Key': 'k' })).toMatchObject({
      status: 202,
      text: '',
    });
  expect(await app.listJobs()).toMatchObject([{ kind: 'QueuedSendMail', title: 'SendMail from Bar' }]);

  released.open();
  await expect.poll(app.listJobs).toEqual([]);
  expect(seen).toEqual([[{ To: 'a!', At: new Date(5) }, 'Bar', false]]);
  expect(await app.sent()).toEqual(['a!']);
});

test("our client, ServiceStack's and a batch publish it, while other routes and messages answer at once", async () => {
  const app = await open();
  for (const format of ['json', 'x-protobuf', 'soap11'])
    await new Client(app.url, { format }).publish(SendMail, { To: format });
  const stock = Object.assign(Object.create({ getTypeName: () => 'SendMail', createResponse: () => '' }), {
    to: 'stock',
  });
  await new JsonServiceClient(app.url).publish(stock);
  expect((await app.request('POST /json/asynconeway/SendMail[]', [{ to: 'b1' }, { to: 'b2' }])).status).toBe(
    202,
  );
  expect((await app.request('POST /json/oneway/SendMail[]', [{ to: 'b3' }, {}])).status).toBe(400);
  expect(await app.request('POST /api/SendMail', { to: 'now' })).toMatchObject({ status: 200, text: 'sent' });
  expect((await app.request('POST /json/oneway/FindTasks', {})).body).toHaveLength(3);
  await expect.poll(app.sent).toEqual(['b1', 'b2', 'json', 'now', 'soap11', 'stock', 'x-protobuf']);
});

test('one that keeps failing stores nothing, and waits as Failed until it is retried', async () => {
  const app = await open();
  let refusals = 0;
  app.host.responseFilter(SendMail, () => {
    if (++refusals <= 3) throw new HttpError(503, 'NoMailServer', 'The mail server is away.');
  });
  await app.client.publish(SendMail, { To: 'a' });
  await expect
    .poll(app.listJobs)
    .toMatchObject([{ state: 'Failed', attempts: 3, error: 'The mail server is away.' }]);
  expect(await app.sent()).toEqual([]);
  await app.request(`POST /jobs/${(await app.listJobs())[0].id}/retry`);
  await expect.poll(app.sent).toEqual(['a']);
});

test('what cannot be queued says why', async () => {
  const { request } = await startHost((host) => host.add(() => [handle(SendMail, () => '')]));
  expect((await request('POST /json/oneway/SendMail', { to: 'a' })).text).toContain('needs the jobs plugin');
  expect(() => message('Login', { queued: true, request: { Pin: text().secret() } })).toThrow(
    'cannot be queued',
  );
});
