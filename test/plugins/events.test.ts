import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EventHub } from '../../server/plugins/events/hub.ts';
import { events } from '../../server/plugins/events/index.ts';
import { heartbeatMs, topic } from '../../server/schema/event.ts';
import { dto, text } from '../../server/schema/field.ts';
import { startHost } from '../support/host.ts';

const Note = dto('Note', { Text: text() });
const [Gossip, Secret, Weather] = [
  topic('gossip', 'read', Note),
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
  const { body } = await fetch(`${url}/events?topics=secret&topics=other,%20gossip`);
  for (const each of [Secret, Weather, Gossip]) hub.publish(each, () => ({ Text: 'a\n\nevent: forged' }));

  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let heard = '';
  while (!heard.includes('gossip')) heard += (await reader.read()).value;
  expect(heard.match(/^event: .*/gm).filter((line) => !line.includes('heartbeat'))).toEqual([
    'event: sync',
    'event: gossip',
  ]);
  await host.stop();
  await expect.poll(() => hub.size).toBe(0);
});

test('an event is made once for all screens, and not at all for none', () => {
  const [hub, payload] = [new EventHub(), vi.fn(() => ({ Text: 'a' }))];
  hub.publish(Gossip, payload);
  expect(payload).toHaveBeenCalledTimes(0);
  const screens = [listen(hub), listen(hub)];
  hub.publish(Gossip, payload);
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
  const gossip = (times) => Array.from({ length: times }, () => hub.publish(Gossip, () => ({ Text: '' })));
  gossip(4);
  vi.advanceTimersByTime(heartbeatMs);
  gossip(1);
  expect(heardBy(calm)).toBe('sync gossip gossip sync heartbeat gossip');
  expect(heardBy(eager)).toBe('sync gossip gossip gossip gossip heartbeat gossip');
});

test('a screen that stops reading is cut off, and the others are not', () => {
  const hub = new EventHub();
  const [stalled, lively] = [listen(hub), listen(hub)];
  for (let count = 0; count < 100; count++) {
    hub.publish(Gossip, () => ({ Text: 'x'.repeat(100_000) }));
    while (lively.read());
  }
  expect([stalled.destroyed, lively.destroyed]).toEqual([true, false]);
});
