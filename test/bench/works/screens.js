import { once } from 'node:events';
import { get } from 'node:http';
import { open } from '../load.js';
import { write } from '../requests.js';
import { column, median, quantile, ratio, repeat, timed } from '../rounds.js';
import { ticketrail, using, withMenu } from '../servers.js';

const [screenCount, posts] = [50, 400];

async function watch(port, onTicket) {
  const [stream] = await once(get({ port, host: '127.0.0.1', path: '/events', agent: false }), 'response');
  if (stream.statusCode !== 200) throw new Error(`The event stream answered ${stream.statusCode}.`);
  return stream.on('data', (chunk) => chunk.includes('event: ticket\n') && onTicket());
}

async function round({ port }) {
  const till = await open(port, write);
  const lone = [];
  for (let post = 0; post < 2 * posts; post++) lone.push(await timed(till.send));

  const delays = [];
  let sentAt, allHaveIt;
  const screens = await Promise.all(
    Array.from({ length: screenCount }, () =>
      watch(port, () => delays.push(performance.now() - sentAt) % screenCount === 0 && allHaveIt()),
    ),
  );
  for (let post = 0; post < posts; post++) {
    sentAt = performance.now();
    await Promise.all([new Promise((resolve) => (allHaveIt = resolve)), till.send()]);
  }
  till.close();
  for (const screen of screens) screen.destroy();
  return { p99: quantile(delays, 0.99), allowed: 5 * median(lone.slice(posts)) + 10 };
}

export async function measure(rounds) {
  const results = await repeat(rounds, () => using(() => ticketrail().then(withMenu), round));
  const work = 'Time for a ticket to reach 50 screens, relative to an allowance of 10 ms plus five saves';
  return [ratio(work, column(results, 'p99'), column(results, 'allowed'), { unit: ' ms', atMost: 1 })];
}
