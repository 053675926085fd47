import { setTimeout as sleep } from 'node:timers/promises';
import { load, open } from '../load.js';
import { read, write } from '../requests.js';
import { column, repeat, timed } from '../rounds.js';
import { ticketrail, using, withMenu } from '../servers.js';

const delayMs = 200;

/** The slowest of the reads that one screen makes, 5 ms apart, while one till sends so many tickets. */
async function slowestRead(port, tickets) {
  const screen = await open(port, read);
  let [slowest, isWriting] = [0, true];
  async function keepReading() {
    while (isWriting) slowest = Math.max(slowest, await timed(screen.send), await sleep(5, 0));
  }
  const writing = load(port, write, { connections: 1, requests: tickets }).finally(() => (isWriting = false));
  const [perSecond] = await Promise.all([writing, keepReading()]).finally(screen.close);
  if (perSecond > 1000 / delayMs)
    throw new Error('The host answered tickets without waiting for the slow disk.');
  return slowest;
}

async function round({ port, ask }) {
  await load(port, read, { seconds: 1 });
  await load(port, write, { connections: 1, seconds: 1 });
  await ask({ delayMs });
  return { first: await slowestRead(port, 1), later: await slowestRead(port, 5) };
}

export async function measure(rounds) {
  const start = () => ticketrail({ preload: 'slow-disk.cjs' }).then(withMenu);
  const results = await repeat(rounds, () => using(start, round));
  return Object.entries({
    first: `Slowest read at the moment that the disk starts to take ${delayMs} ms for each write`,
    later: 'Slowest read while the disk stays that slow',
  }).map(([field, work]) => ({ work, values: column(results, field), suffix: ' ms', atMost: 50 }));
}
