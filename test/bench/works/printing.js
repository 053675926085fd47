import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { menu } from '../requests.js';
import { column, median, quantile, repeat, short } from '../rounds.js';
import { ticketrail, using, withMenu } from '../servers.js';

const [perSecond, seconds] = [50, 10];

/** Ends with a cut, and asks to be told when it is printed. */
function chit(table) {
  const dishes = [0, 1, 2, 3].map(
    (line) => `${line + 1} x ${menu[(table + line) % menu.length].name}\n   no salt\n`,
  );
  return `\x1b@Table ${table}\nServer: Mo    19:42\n${'-'.repeat(42)}\n${dishes.join('')}\x1dV\x00\x1dr1`;
}

/** On a connection of its own, as tills print. Gives the time until the host says "printed". */
async function print(port, table) {
  const start = performance.now();
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  socket.write(chit(table));
  await once(socket, 'data', { signal: AbortSignal.timeout(30_000) }).finally(() => socket.end());
  return performance.now() - start;
}

async function round(server) {
  const send = async (path, body) => {
    const headers = { Accept: 'application/json', 'Content-Type': 'application/json' };
    const method = body ? 'POST' : 'GET';
    return (await fetch(`http://127.0.0.1:${server.port}${path}`, { method, headers, body })).json();
  };
  const { port } = await send('/print-ports', JSON.stringify({ name: 'Kitchen', port: 0 }));

  // The tills keep their pace however slow the host is.
  const answers = await Promise.allSettled(
    Array.from({ length: perSecond * seconds }, (_, index) =>
      sleep((1000 * index) / perSecond).then(() => print(port, index + 1)),
    ),
  );
  const { tickets } = await send('/tickets?size=1000');
  const whole = tickets.filter(({ lines }) => lines.length === 4);
  const faults = answers.filter(
    ({ status }, index) =>
      status === 'rejected' || whole.filter(({ table }) => table === String(index + 1)).length !== 1,
  );
  return {
    faults: faults.length,
    p99: quantile(
      answers.map(({ value = Infinity }) => value),
      0.99,
    ),
  };
}

export async function measure(rounds) {
  const results = await repeat(rounds, () => using(() => ticketrail().then(withMenu), round));
  return [
    {
      work: `Chits lost, doubled or misread when tills print ${perSecond} a second`,
      values: [column(results, 'faults').reduce((sum, faults) => sum + faults)],
      suffix: '',
      atMost: 0,
      basis: `99 in 100 are confirmed within ${short(median(column(results, 'p99')))} ms`,
    },
  ];
}
