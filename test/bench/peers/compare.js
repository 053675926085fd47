import { alternate, rate, ratio } from '../rounds.js';
import { fastify, jsonServer, koa, ticketrail, using, withMenu } from '../servers.js';

/** Ticketrail and its other peers, each relative to bare Koa. */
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
    ratio(`${name}, relative to bare Koa, which stores nothing`, results.ours, results.koa, { atLeast }),
    ratio('For comparison: Fastify, storing nothing, relative to bare Koa', results.fastify, results.koa),
    ratio(
      'For comparison: json-server, holding 10,000 tickets, relative to bare Koa',
      results.jsonServer,
      results.koa,
    ),
  ];
}
