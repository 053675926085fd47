import Router from '@koa/router';
import Koa from 'koa';
import { product } from '../requests.js';
import { readJson } from './read-json.js';

const router = new Router()
  .get('/products/:id', (ctx) => {
    ctx.body = product(Number(ctx.params.id));
  })
  .post('/api/QueueTicketRequest', async (ctx) => {
    await readJson(ctx.req);
    ctx.status = 204;
  });

new Koa().use(router.routes()).listen(Number(process.argv[2]), '127.0.0.1');
