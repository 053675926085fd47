import { expect, onTestFinished, test, vi } from 'vitest';
import { cursorHeader } from '../../server/plugins/events/contracts.ts';
import { EventHub } from '../../server/plugins/events/hub.ts';
import { events } from '../../server/plugins/events/index.ts';
import { Polling } from '../../server/plugins/events/polling.ts';
import { topic } from '../../server/schema/event.ts';
import { dto, text } from '../../server/schema/field.ts';
import { startHost } from '../support/host.ts';

const Note = dto('Note', { Text: text() });
const [News, Secret] = [topic('news', 'read', Note), topic('secret', 'admin', Note)];

/** A host on which the caller `one` has all the streams that it can spare. */
async function crowded() {
  const hub = new EventHub();
  const identify = (call) =>
    void (call.caller = { id: call.ctx.get('X-Who'), name: '', may: (access) => access === 'read' });
  const { url } = await startHost((host) => host.guard(identify).use(events(hub)));
  const get = (query, who = 'one') => fetch(`${url}/events${query}`, { headers: { 'X-Who': who } });
  const poll = async (cursor) => {
    const response = await get(`?cursor=${cursor}`);
    const heard = await response.text();
    return {
      names: heard.match(/(?<=^event: )(?!heartbeat).*/gm) ?? [],
      next: response.headers.get(cursorHeader),
    };
  };
  const streams = [await get('?cursor='), await get('?cursor=')];
  return { hub, get, poll, streams };
}

const isStream = (response) => !response.headers.has(cursorHeader);

test('a third tab polls, and hears once what it may hear, however much that is', async () => {
  const { hub, poll, streams } = await crowded();
  expect(streams.map(isStream)).toEqual([true, true]);
  const first = await poll('');
  for (const each of [News, Secret, News, News]) hub.publish(each, () => ({ Text: 'x'.repeat(100_000) }));
  const second = await poll(first.next);
  const third = await poll(second.next);
  expect([first.names, second.names, third.names]).toEqual([['sync'], ['news', 'news', 'news'], []]);
  expect((await poll(first.next)).names).toEqual(['sync']);
});

test('other callers and programs still get streams, and a tab gets one that comes free', async () => {
  const { hub, get, streams } = await crowded();
  expect([await get('?cursor=', 'two'), await get('')].map(isStream)).toEqual([true, true]);
  await streams[0].body.cancel();
  await expect.poll(() => hub.size).toBe(3);
  expect(isStream(await get('?cursor='))).toBe(true);
});

test('cursors that nobody uses are limited, and expire', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [polling, backlogs] = [new Polling(), []];
  const kept = () => backlogs.filter(({ destroyed }) => !destroyed);
  for (let count = 0; count < 300; count++) polling.poll('one', '', (to) => backlogs.push(to));
  expect(kept()).toHaveLength(256);
  vi.advanceTimersByTime(10_000);
  expect(kept()).toEqual([]);
});
