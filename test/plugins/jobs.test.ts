import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { JobQueue, job, jobs } from '../../server/plugins/jobs/index.ts';
import { backoffMs } from '../../server/plugins/jobs/job.ts';
import { date, dto, text } from '../../server/schema/field.ts';
import { openStore } from '../../server/store/open.ts';
import { transact } from '../../server/store/store.ts';
import { count } from '../store/contract/records.ts';
import { FragileDisk, failure } from '../store/lowdb/fragile-disk.ts';
import { folderForTest } from '../store/lowdb/samples.ts';
import { openOn } from '../store/lowdb/shift.ts';
import { gate, startHost } from '../support/host.ts';

const Mail = dto('Mail', { To: text(), At: date().optional() });
const sendMail = job('SendMail', Mail, { firstDelayMs: 5, maxDelayMs: 20, maxAttempts: 3 });
const never = () => new Promise(() => undefined);

function work(store, options) {
  const queue = new JobQueue(store, options);
  queue.start();
  onTestFinished(() => queue.stop().then(() => store.close()));
  const add = (To, more, kind = sendMail) => transact(store, (tx) => queue.add(tx, kind, { To }, more));
  const left = () => expect.poll(() => queue.refresh().then(() => queue.list()));
  return { store, queue, add, left };
}

const open = async (folder = folderForTest(), options) => work(await openStore(folder), options);

test('a job runs after its transaction commits, with its payload, and never after a rollback', async () => {
  const { store, queue, left } = await open();
  const sent = [];
  queue.handle(sendMail, (mail) => sent.push(mail));
  for (const end of ['rollback', 'commit']) {
    const tx = await store.begin();
    await queue.add(tx, sendMail, { To: end, At: new Date(5) });
    await tx[end]();
  }
  await left().toEqual([]);
  expect(sent).toEqual([{ To: 'commit', At: new Date(5) }]);
});

test('the pause doubles up to its limit, and the defaults keep trying for a day', () => {
  expect(count(4).map((failures) => backoffMs(sendMail, failures))).toEqual([5, 10, 20, 20]);
  const usual = job('Usual', Mail);
  const hours = count(usual.maxAttempts - 1).reduce((sum, n) => sum + backoffMs(usual, n), 0) / 3_600_000;
  expect(Math.round(hours)).toBe(24);
});

test('a retry waits for its time, unless the clock was set back', async () => {
  let now = 1e12;
  const { queue, add, left } = await open(undefined, { clock: () => now });
  const slow = job('Slow', Mail, { firstDelayMs: 60_000 });
  queue.handle(slow, () => Promise.reject(new Error('No answer')));
  queue.handle(sendMail, () => undefined);
  await add('a', {}, slow);
  await left().toMatchObject([{ Attempts: 1, Error: 'No answer', RunAt: new Date(now + 60_000) }]);
  await add('later');
  await left().toMatchObject([{ Attempts: 1 }]);
  now += 60_000;
  await left().toMatchObject([{ Attempts: 2, RunAt: new Date(now + 120_000) }]);
  now -= 365 * 24 * 3_600_000;
  await left().toMatchObject([{ Attempts: 3 }]);
});

test('a queue keeps its order behind a failing job, and holds up no other', async () => {
  const { queue, add, left } = await open();
  const patient = job('Patient', Mail, { firstDelayMs: 5, maxDelayMs: 5, maxAttempts: Infinity });
  const sent = [];
  queue.handle(patient, ({ To }) => {
    if (To === 'a1' && !sent.includes('b2')) throw new Error('Off');
    sent.push(To);
  });
  for (const To of ['a1', 'a2', 'a3', 'b1', 'b2']) await add(To, { queue: To[0] }, patient);
  await left().toEqual([]);
  expect(sent).toEqual(['b1', 'b2', 'a1', 'a2', 'a3']);
});

test('a handler that hangs is aborted at the timeout', async () => {
  const { queue, add, left } = await open();
  const hasty = job('Hasty', Mail, { timeoutMs: 20, maxAttempts: 1 });
  const handler = vi.fn(never);
  queue.handle(hasty, handler);
  await add('a', {}, hasty);
  await left().toMatchObject([{ IsFailed: true, Error: 'It took longer than 0.02 s.' }]);
  expect(handler.mock.calls[0][1].signal.aborted).toBe(true);
});

test('a job waits for a handler, and removing a replaced handler leaves its successor', async () => {
  const { queue, add, left } = await open();
  await add('a');
  await left().toMatchObject([{ Attempts: 0 }]);
  const [first, second] = [vi.fn(), vi.fn()];
  const removeFirst = queue.handle(sendMail, first);
  queue.handle(sendMail, second);
  removeFirst();
  await left().toEqual([]);
  expect([first.mock.calls.length, second.mock.calls.length]).toEqual([0, 1]);
});

test('a job that a kill cut short runs again, with the progress that it had saved', async () => {
  const disk = new FragileDisk();
  const doomed = await openOn(disk);
  const [queue, saved] = [new JobQueue(doomed), gate()];
  queue.start();
  queue.handle(sendMail, (_mail, { update }) => update({ To: 'half done' }).then(saved.open).then(never));
  await transact(doomed, (tx) => queue.add(tx, sendMail, { To: 'new' }));
  await saved.opened;

  const next = work(await openOn(disk.afterKill().afterPowerCut(() => 'lost')));
  const seen = [];
  next.queue.handle(sendMail, ({ To }, { id, attempt }) => seen.push([To, id, attempt]));
  await next.left().toEqual([]);
  expect(seen).toEqual([['half done', 1, 2]]);
});

test('a job that succeeds while the disk is full is not done again', async () => {
  const disk = new FragileDisk();
  const { store, queue, add, left } = work(await openOn(disk, { retryMs: 5 }));
  const handler = vi.fn(() => {
    disk.before = () => Promise.reject(failure('ENOSPC'));
  });
  queue.handle(sendMail, handler);
  await add('a');
  await expect.poll(() => store.health().available).toBe(false);
  disk.before = () => undefined;
  await left().toEqual([]);
  expect(handler).toHaveBeenCalledOnce();
});

test('a stop aborts an attempt, and the next start goes on with the job', async () => {
  const folder = folderForTest();
  const once = job('Once', Mail, { maxAttempts: 1 });
  const first = await open(folder);
  const started = gate();
  first.queue.handle(once, () => never(started.open()));
  await first.add('a', {}, once);
  await started.opened;
  await first.queue.stop();
  await first.store.close();

  const second = await open(folder);
  await second.left().toMatchObject([{ Error: 'The host stopped.', IsFailed: false }]);
  second.queue.handle(once, () => undefined);
  await second.left().toEqual([]);
});

test.each([
  [() => job('no good', Mail), 'cannot name a job'],
  [() => job('A', Mail, { timeoutMs: Infinity }), 'timeoutMs of A must be from 1'],
  [() => job('A', Mail, { maxAttempts: 0 }), 'at least 1'],
  [() => sendMail.serialize({ To: 5 }), 'SendMail.To must be text'],
  [() => sendMail.serialize({ To: 'x'.repeat(2 ** 20) }), 'at most 1048576 characters'],
])('a mistake is named: %#', (mistake, message) => expect(mistake).toThrow(message));

describe('over HTTP', () => {
  test('an admin sees a failed job with its reason, and retries or discards it', async () => {
    const { store, queue, add } = await open();
    const { request } = await startHost((host) => host.use(jobs(store, { queue })));
    const listed = () => expect.poll(async () => (await request('GET /jobs')).body);
    let isDown = true;
    queue.handle(sendMail, () => isDown && Promise.reject(new Error('Mailbox full')));
    await add('a', { title: 'Mail to A' });
    await add('b');
    const failed = { state: 'Failed', attempts: 3, error: 'Mailbox full' };
    await listed().toMatchObject({
      failed: 2,
      waiting: 0,
      jobs: [{ ...failed, title: 'Mail to A' }, failed],
    });
    expect(queue.warnings()).toHaveLength(1);

    isDown = false;
    expect((await request('POST /jobs/1/retry')).status).toBeLessThan(300);
    await listed().toMatchObject({ jobs: [{ id: 2 }] });
    await request('DELETE /jobs/2');
    expect([(await request('DELETE /jobs/2')).status, (await request('POST /jobs/2/retry')).status]).toEqual([
      404, 404,
    ]);
    expect(queue.warnings()).toEqual([]);
  });

  test('a running job cannot be retried, and discarding it aborts it', async () => {
    const { store, queue, add } = await open();
    const { request } = await startHost((host) => host.use(jobs(store, { queue })));
    const started = gate();
    queue.handle(sendMail, (_mail, { signal }) => never(started.open(signal)));
    await add('a');
    const signal = await started.opened;
    expect((await request('POST /jobs/1/retry')).status).toBe(409);
    await request('DELETE /jobs/1');
    expect(signal.aborted).toBe(true);
  });
});
