import { once } from 'node:events';
import { connect } from 'node:net';
import { bytes, cut } from './support.ts';

/** Asks to be told when all before it has been printed. */
export const confirm = '\x1dr1';

export const chit = (...rows) => bytes(Buffer.from(`${rows.join('\n')}\n`), cut);

/** An open connection to a print port. Any address of 127.0.0.0/8 but the first passes for another computer. */
export async function openTill(port, localAddress) {
  const socket = connect({ port, host: '127.0.0.1', localAddress, noDelay: true });
  let heard = Buffer.alloc(0);
  socket.on('data', (chunk) => (heard = Buffer.concat([heard, chunk]))).on('error', () => {});
  const closed = new Promise((resolve) => socket.on('close', () => resolve(heard.toString('hex'))));
  await once(socket, 'connect');
  return {
    socket,
    closed,
    heard: () => heard.toString('hex'),
    send: (...parts) => socket.write(bytes(...parts)),
  };
}

/** Prints on a connection of its own, and gives the replies once the host has closed it. */
export async function print(port, sent, localAddress) {
  const till = await openTill(port, localAddress);
  till.socket.end(bytes(sent));
  return till.closed;
}

/** Gives a running host, in this process or another, a print port and the means to use it. */
export async function withPort(host, settings = {}) {
  const { status, body: port } = await host.request('POST /print-ports', {
    name: 'Kitchen',
    port: 0,
    ...settings,
  });
  if (status !== 201) throw new Error(JSON.stringify(port));
  const get = async (path) => (await host.request(`GET ${path}`)).body;
  return {
    ...host,
    get,
    printPort: port,
    print: (sent, from) => print(port.port, sent, from),
    tickets: async (query = '') => (await get(`/tickets?size=1000&sort=oldest${query}`)).tickets,
    warnings: async () => (await get('/health')).warnings.map(({ problem }) => problem).join('\n'),
  };
}

export const addProduct = (host, name, station, more) =>
  host.request('POST /products', { name, station, status: { id: 1 }, ...more });

/** Each ticket as its lines, with a struck one in brackets. */
export const inShort = (tickets) =>
  tickets.map(({ state, lines }) =>
    lines
      .map(({ quantity, name, modifiers = [], isRemoved }) => {
        const text = [`${quantity} ${name}`, ...modifiers].join(' / ');
        return isRemoved || state === 'Voided' ? `[${text}]` : text;
      })
      .join(', '),
  );
