import fastify from 'fastify';
import { product } from '../requests.js';

await fastify()
  .get('/products/:id', (request) => product(Number(request.params.id)))
  .post('/api/QueueTicketRequest', (_request, reply) => reply.code(204).send())
  .listen({ port: Number(process.argv[2]), host: '127.0.0.1' });
