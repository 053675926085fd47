import { alternate, rate, ratio } from '../rounds.js';
import { fastify, jsonServer, koa, ticketrail, using, withMenu } from '../servers.js';

/** Ticketrail and its other peers, each over bare Koa. */
export async function againstPeers(rounds, { name, work, atLeast, workOfJsonServer = work }) {
  const measured =
    (start, sent = work) =>
    () =>
      using(start, ({ port }) => rate(port, sent));
  const results = await alternate(rounds, {
    ours: measured(() => ticketrail().then(withMenu)),
    koa: measured(koa),
    fastify: measured(fastify),
    jsonServer: measured(jsonServer, workOfJsonServer),
  });
  return [
    ratio(`${name}, over bare Koa`, results.ours, results.koa, { atLeast }),
    ratio('… Fastify, storing nothing', results.fastify, results.koa),
    ratio('… json-server, holding 10,000 tickets', results.jsonServer, results.koa),
  ];
}
