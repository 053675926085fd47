import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import fastify from 'fastify';
import { product } from '../requests.js';

const [port, folder] = process.argv.slice(2);

const database = new DatabaseSync(join(folder, 'tickets.db'));
database.exec(`
  pragma journal_mode = wal;
  pragma synchronous = full;
  create table tickets (id integer primary key, data text not null);
`);
const insert = database.prepare('insert into tickets (data) values (?)');

await fastify()
  .get('/products/:id', (request) => product(Number(request.params.id)))
  .post('/api/QueueTicketRequest', (request, reply) => {
    insert.run(JSON.stringify(request.body.ticket));
    reply.code(204).send();
  })
  .listen({ port: Number(port), host: '127.0.0.1' });
