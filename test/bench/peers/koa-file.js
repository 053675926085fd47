// The least that a Koa server can do and still keep each ticket: it appends the body to a file. Tickets that arrive
// together share a sync, which happens on another thread, as Ticketrail's does.
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import Router from '@koa/router';
import Koa from 'koa';
import { product } from '../requests.js';
import { readJson } from './read-json.js';

const [port, folder] = process.argv.slice(2);
const file = await open(join(folder, 'tickets.jsonl'), 'a');

let lines = [];
let saved = Promise.resolve();

async function save() {
  const text = lines.join('');
  lines = [];
  await file.write(text);
  await file.datasync();
}

function keep(ticket) {
  if (lines.push(`${JSON.stringify(ticket)}\n`) === 1) saved = Promise.all([saved, nextTurn()]).then(save);
  return saved;
}

const router = new Router()
  .get('/products/:id', (ctx) => {
    ctx.body = product(Number(ctx.params.id));
  })
  .post('/api/QueueTicketRequest', async (ctx) => {
    await keep(await readJson(ctx.req));
    ctx.status = 204;
  });

new Koa().use(router.routes()).listen(Number(port), '127.0.0.1');
