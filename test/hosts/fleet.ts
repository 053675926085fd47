import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { serve } from '../support/cli.ts';
import { startPostgres } from '../support/postgres.ts';

export const until = (condition) => vi.waitUntil(condition, { timeout: 45_000, interval: 20 });

/** A PostgreSQL server for the tests of one file. */
export function withPostgres() {
  const database = {};
  beforeAll(async () => void Object.assign(database, await startPostgres()));
  afterAll(() => database.remove?.());
  return database;
}

/** The built command in a process of its own, until the test ends. */
export async function startHost(...args) {
  const host = await serve({ args });
  onTestFinished(() => host.stop('SIGKILL'));
  return host;
}

export const startHosts = (urls, ...args) =>
  Promise.all(urls.map((url) => startHost('--store', url, ...args)));

export const ticketFor = (ticketId) => ({ ticketId, orders: [{ name: 'Soup', quantity: 1 }] });

/** Sends as a careful till does: the same Idempotency-Key to one host after another, until one answers. */
export async function insist(hosts, route, body, key) {
  let turn = 0;
  return until(async () => {
    const answer = await hosts[turn++ % hosts.length]
      .request(route, body, { 'Idempotency-Key': key })
      .catch(() => undefined);
    return answer?.status !== 503 && answer;
  });
}

/** Gathers a host's events as `{ name, data }`. */
export async function watch({ url }, headers = {}) {
  const { body } = await fetch(`${url}/events`, { headers });
  const screen = { events: [], isOpen: true };
  screen.named = (name) => screen.events.filter((event) => event.name === name).map(({ data }) => data);
  async function read() {
    let rest = '';
    for await (const text of body.pipeThrough(new TextDecoderStream())) {
      const frames = (rest + text).split('\n\n');
      rest = frames.pop();
      for (const frame of frames) {
        const [, name, data] = /^event: (.*)\ndata: (.*)$/m.exec(frame) ?? [];
        if (name) screen.events.push({ name, data: JSON.parse(data) });
      }
    }
  }
  const close = () => (screen.isOpen = false);
  read().then(close, close);
  await until(() => screen.events.length > 0);
  return screen;
}
