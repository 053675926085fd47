import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

/** A server on loopback that notes what is posted to it. `answer(res, delivery)` may be replaced at any time. */
export async function startReceiver(answer = (res) => res.end()) {
  const receiver = { answer, deliveries: [] };
  const server = createServer(async (req, res) => {
    const body = await text(req).catch(() => undefined);
    if (body === undefined) return;
    const { url: path, headers } = req;
    const verify = (secret) => new Webhook(secret).verify(body, headers);
    const delivery = { path, headers, id: headers['webhook-id'], body, event: JSON.parse(body), verify };
    receiver.deliveries.push(delivery);
    receiver.answer(res, delivery);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  receiver.url = `http://127.0.0.1:${server.address().port}/events`;
  receiver.close = () => server.close().closeAllConnections();
  return receiver;
}

export const answering = (status, body, headers) => (res) => res.writeHead(status, headers).end(body);
