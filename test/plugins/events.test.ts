import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { HttpError } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { EventHub } from '../../server/plugins/events/hub.ts';
import { events } from '../../server/plugins/events/index.ts';
import { heartbeatMs, topic } from '../../server/schema/event.ts';
import { dto, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { startHost } from '../support/host.ts';

const Note = dto('Note', { Text: text() });
const [News, Secret, Weather] = [
  topic('news', 'read', Note),
  topic('secret', 'admin', Note),
  topic('weather', 'read', Note),
];

function listen(hub, burst) {
  const stream = new PassThrough();
  onTestFinished(() => stream.destroy());
  hub.subscribe(stream, () => true, burst);
  return stream;
}

test('a stream starts with a sync, carries what its caller asked for and may hear, and ends with the host', async () => {
  const hub = new EventHub({ clock: () => 0 });
  const caller = { id: 'pad', name: 'Pad', may: (access) => access === 'read' };
  const { host, url } = await startHost((it) =>
    it.guard((call) => void (call.caller = caller)).use(events(hub)),
  );
  const { body } = await fetch(`${url}/events?topics=secret&topics=other,%20news`);
  for (const each of [Secret, Weather, News]) hub.publish(each, () => ({ Text: 'a\n\nevent: forged' }));

  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let heard = '';
  while (!heard.includes('news')) heard += (await reader.read()).value;
  expect(heard.match(/^event: .*/gm).filter((line) => !line.includes('heartbeat'))).toEqual([
    'event: sync',
    'event: news',
  ]);
  await host.stop();
  await expect.poll(() => hub.size).toBe(0);
});

test('an event is made once for all screens, and not at all for none', () => {
  const [hub, payload] = [new EventHub(), vi.fn(() => ({ Text: 'a' }))];
  hub.publish(News, payload);
  expect(payload).toHaveBeenCalledTimes(0);
  const screens = [listen(hub), listen(hub)];
  hub.publish(News, payload);
  expect(payload).toHaveBeenCalledTimes(1);
  for (const screen of screens) expect(String(screen.read())).toContain('data: {"text":"a"}');
});

test("a heartbeat carries the host's time and any reason not to trust the screen", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const screen = listen(new EventHub({ clock: () => 0, problem: () => 'No database.' }));
  screen.read();
  vi.advanceTimersByTime(heartbeatMs);
  expect(String(screen.read())).toMatch(
    /^event: heartbeat\ndata: \{"now":"1970-.*"problem":"No database."\}/,
  );
});

test('past its burst a screen hears a sync instead of the rest, and then news again', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const hub = new EventHub();
  const [calm, eager] = [listen(hub, 2), listen(hub)];
  const heardBy = (screen) =>
    String(screen.read())
      .match(/(?<=^event: ).*/gm)
      .join(' ');
  const publish = (times) => Array.from({ length: times }, () => hub.publish(News, () => ({ Text: '' })));
  publish(4);
  vi.advanceTimersByTime(heartbeatMs);
  publish(1);
  expect(heardBy(calm)).toBe('sync news news sync heartbeat news');
  expect(heardBy(eager)).toBe('sync news news news news heartbeat news');
});

test('a screen that stops reading is cut off, and the others are not', () => {
  const hub = new EventHub();
  const [stalled, lively] = [listen(hub), listen(hub)];
  for (let count = 0; count < 100; count++) {
    hub.publish(News, () => ({ Text: 'x'.repeat(100_000) }));
    while (lively.read());
  }
  expect([stalled.destroyed, lively.destroyed]).toEqual([true, false]);
});

/** Opens a stream, runs `publish`, and gives the texts heard up to "last". */
async function textsHeard(url, headers, publish) {
  const { body } = await fetch(`${url}/events`, { headers });
  await publish();
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let heard = '';
  while (!heard.includes('last')) heard += (await reader.read()).value;
  await reader.cancel();
  return Array.from(heard.matchAll(/"text":"(\w+)"/g), ([, word]) => word);
}

const refuse = () => {
  throw new HttpError(401, 'Unauthorized', 'Send a key.');
};

test.each([
  ['a guard that gives false', (_, access) => access === 'read'],
  ['a guard that throws', (_, access) => access === 'read' || refuse()],
  ['an asynchronous guard', async (_, access) => access === 'read' || refuse()],
  ['no guard, from another computer', undefined],
])("with %s, a topic's own access decides who hears it", async (_, guard) => {
  const hub = new EventHub();
  const open = guard ? News : topic('open', 'public', Note);
  const { url } = await startHost((host) =>
    (guard ? host.guard(guard) : host).use(events(hub, { access: open.access })),
  );
  const heard = await textsHeard(url, { 'X-Forwarded-For': '192.0.2.1' }, () => {
    hub.publish(open, () => ({ Text: 'first' }));
    hub.publish(Secret, () => ({ Text: 'secret' }));
    hub.publish(open, () => ({ Text: 'last' }));
  });
  expect(heard).toEqual(['first', 'last']);
});

test('what a handler publishes is announced only if its call commits', async () => {
  const Say = message('Say', { request: { Text: text() } });
  const hub = new EventHub();
  const inProcess = [];
  async function say({ Text }) {
    await Promise.resolve();
    hub.publish(News, () => ({ Text }));
    if (Text !== 'no') return;
    setImmediate(() => hub.publish(News, () => ({ Text: 'last' })));
    refuse();
  }
  const { url, request } = await startHost((host) =>
    host
      .use(events(hub))
      .add(() => [handle(Say, say)])
      .onEvent(News, ({ Text }) => inProcess.push(Text)),
  );
  const heard = await textsHeard(url, {}, async () => {
    await request('POST /api/Say', { Text: 'kept' });
    await request('POST /api/Say[]', [{ Text: 'undone' }, { Text: 'no' }]);
  });
  expect([heard, inProcess]).toEqual([
    ['kept', 'last'],
    ['kept', 'last'],
  ]);
});
