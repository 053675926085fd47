import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { load } from '../load.js';
import { write } from '../requests.js';
import { alternate, column, rate, ratio } from '../rounds.js';
import { fastifyOnSqlite, koaOnFile, ticketrail, using, withMenu } from '../servers.js';

const isNode24 = (path) => spawnSync(path, ['--version'], { encoding: 'utf8' }).stdout?.startsWith('v24.');

/** Releases of the desktop app run on Node 24, which also has SQLite built in. */
function findNode24() {
  const { NODE24_PATH: named, PATH = '' } = process.env;
  if (named && !isNode24(named)) throw new Error(`NODE24_PATH names ${named}, which is not Node 24.`);
  return (
    named ||
    PATH.split(delimiter)
      .map((folder) => join(folder, 'node'))
      .find(isNode24)
  );
}

async function round({ port }) {
  const many = await rate(port, write);
  await load(port, write, { connections: 1, seconds: 1 });
  return { many, one: await load(port, write, { connections: 1, seconds: 3 }) };
}

const rows = [
  { field: 'one', work: 'Tickets saved a second for one till, relative to Fastify on SQLite', atLeast: 1 },
  { field: 'many', work: 'Tickets saved a second for 32 tills, relative to Fastify on SQLite', atLeast: 3.5 },
];

export async function measure(rounds) {
  const node = findNode24();
  if (!node)
    return rows.map((row) => ({ ...row, skipped: 'Put Node 24 on PATH, or name it in NODE24_PATH' }));
  const { ours, theirs, least } = await alternate(rounds, {
    ours: () => using(() => ticketrail({ node }).then(withMenu), round),
    theirs: () => using(() => fastifyOnSqlite(node), round),
    least: () => using(() => koaOnFile(node), round),
  });
  return rows.flatMap(({ field, work, atLeast }) => [
    ratio(work, column(ours, field), column(theirs, field), { atLeast }),
    ratio(
      'For comparison: bare Koa that only appends each ticket to a file, in the same test',
      column(least, field),
      column(theirs, field),
    ),
  ]);
}
