import { appendFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ErrorFile } from '../../../server/plugins/request-log/index.ts';
import { Ring } from '../../../server/plugins/request-log/ring.ts';
import { TrafficMeter } from '../../../server/plugins/request-log/traffic.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { startLogged } from './host.ts';

test('the ring gives back the latest items unharmed, within both its limits', () => {
  const part = fc.oneof(fc.string({ unit: 'grapheme', maxLength: 4 }), fc.uint8Array({ maxLength: 40 }));
  const items = fc.array(fc.array(part, { maxLength: 3 }), { minLength: 1, maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(items, fc.integer({ min: 1, max: 12 }), (added, entries) => {
      const ring = new Ring({ entries, bytes: 200 }, () => ({}));
      added.forEach((parts, at) => {
        ring.add(parts).at = at;
        const ids = [...ring.ids()];
        expect(ring.item(ids[0]).at).toBe(at);
        expect(ids.length).toBeLessThanOrEqual(entries);
        const kept = ids.flatMap((id) => ring.parts(id).map((bytes) => bytes.toString('hex')));
        expect(kept).toEqual(
          ids.flatMap((id) => added[ring.item(id).at].map((sent) => Buffer.from(sent).toString('hex'))),
        );
        expect(kept.join('').length / 2).toBeLessThanOrEqual(200);
      });
    }),
    { seed: 1 },
  );
});

describe('the meter', () => {
  test('has percentiles within 5%', () => {
    const meter = new TrafficMeter();
    for (let ms = 1; ms <= 1000; ms++) meter.add('Op', 0, ms, ms % 10 === 0);
    const [{ Count, Errors, P50Ms, P95Ms }] = meter.report(0).Operations;
    expect([Count, Errors]).toEqual([1000, 100]);
    expect(Math.abs(P50Ms / 500 - 1)).toBeLessThan(0.05);
    expect(Math.abs(P95Ms / 950 - 1)).toBeLessThan(0.05);
  });

  test('moves on with the clock, and forgets after half an hour', () => {
    const meter = new TrafficMeter();
    for (const minute of [0, 20, 40]) meter.add('Op', minute * 60_000, 0, false);
    const { Periods, Recent, Operations } = meter.report(41 * 60_000);
    expect(Periods.filter(({ Count }) => Count > 0).map(({ At }) => At.getTime() / 60_000)).toEqual([20, 40]);
    expect([Recent.Count, Operations[0].Count]).toEqual([2, 3]);
  });
});

describe('the error file', () => {
  function scratchPath() {
    const folder = scratchFolder();
    onTestFinished(() => removeFolder(folder));
    return join(folder, 'logs', 'errors.log');
  }

  test('has refusals and failures after a restart, and nothing of what went well', async () => {
    const path = scratchPath();
    const errorFile = new ErrorFile(path);
    const before = await startLogged({ errorFile });
    await before.call('POST /notes', { text: 'fine' });
    await before.call('POST /notes', { text: '' }, { 'X-Device': 'Bar till' });
    await errorFile.flush();
    await before.call('GET /fail');

    const after = await startLogged({ errorFile: new ErrorFile(path) });
    expect((await after.call('GET /requestlogs/errors')).body.errors).toMatchObject([
      { level: 'error', request: 'GET /fail', cause: expect.stringContaining('The oven is on fire') },
      {
        level: 'refused',
        request: 'POST /notes',
        device: 'Bar till',
        message: expect.stringMatching(/^400 NotEmpty/),
      },
    ]);
  });

  test('rotates, and keeps four files', async () => {
    const path = scratchPath();
    let now = 0;
    const file = new ErrorFile(path, { maxBytes: 500, clock: () => (now += 1000) });
    for (let count = 1; count <= 100; count++) file.write('warn', {}, `Number ${count}`);
    expect(readdirSync(join(path, '..')).sort()).toEqual([
      'errors.log',
      'errors.log.1',
      'errors.log.2',
      'errors.log.3',
    ]);
    expect(statSync(`${path}.1`).size).toBeLessThan(600);
    expect((await file.read(8)).map(({ Message }) => Number(Message.slice(7)))).toEqual([
      100, 99, 98, 97, 96, 95, 94, 93,
    ]);
  });

  test('lists the newest first, although a failure is written ahead of waiting refusals', async () => {
    let now = 0;
    const file = new ErrorFile(scratchPath(), { clock: () => now++ });
    file.write('refused', {}, 'First');
    file.write('error', {}, 'Second');
    expect((await file.read(2)).map(({ Message }) => Message)).toEqual(['Second', 'First']);
  });

  test('takes only so much of a flood, which does not crowd out a failure', async () => {
    const file = new ErrorFile(scratchPath(), { clock: () => 0 });
    for (let count = 0; count < 500; count++) file.write('refused', {}, 'No');
    await file.flush();
    file.write('error', {}, 'The store failed');
    const lines = await file.read(1000);
    expect(lines).toHaveLength(21);
    expect(lines[0].Message).toBe('The store failed');
  });

  test('goes on after a line that a power cut tore', async () => {
    const path = scratchPath();
    new ErrorFile(path).write('warn', {}, 'Before');
    appendFileSync(path, '{"time":"20');
    const file = new ErrorFile(path);
    file.write('warn', {}, 'After');
    expect((await file.read(10)).map(({ Message }) => Message)).toEqual(['After', 'Before']);
  });

  test('does not fail a request when it cannot be written', async () => {
    const path = scratchPath();
    writeFileSync(join(path, '..'), 'a file where the folder should be');
    const { call, log } = await startLogged({ errorFile: new ErrorFile(path) });
    expect((await call('POST /notes', { text: '' })).status).toBe(400);
    expect(await log()).toHaveLength(1);
  });
});
