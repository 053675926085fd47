import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** The network between a host and the server at `url`, as a loopback relay that a test can break. */
export async function startLink(url) {
  const pairs = new Set();
  let silent = false;
  let delayMs = 0;
  let onCommit;

  const server = createServer((host) => {
    const database = connect(Number(new URL(url).port), '127.0.0.1');
    const pair = { host, database, silent };
    const cut = () => [host, database].forEach((socket) => socket.destroy());
    pairs.add(pair);
    host.on('data', (bytes) => {
      if (onCommit && ['commit\0', 'commit;'].some((text) => bytes.includes(text))) {
        const act = onCommit;
        onCommit = undefined;
        pair.silent = true;
        act({ deliver: () => database.end(bytes), dropHost: () => host.destroy(), cut });
      }
      if (!pair.silent) database.write(bytes);
    });
    database.on('data', (bytes) => {
      if (pair.silent) return;
      if (delayMs) setTimeout(() => host.write(bytes), delayMs);
      else host.write(bytes);
    });
    for (const socket of [host, database]) {
      socket.setNoDelay().on('error', () => {});
      socket.on('close', () => pair.silent || cut());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const cutAll = () =>
    pairs.forEach(({ host, database }) => [host, database].forEach((each) => each.destroy()));
  return {
    url: Object.assign(new URL(url), { port: server.address().port }).href,
    /** Nothing gets through and nobody is told, as when a cable is pulled. */
    silence() {
      silent = true;
      for (const pair of pairs) pair.silent = true;
    },
    /** New connections work again. The old ones stay dead. */
    mend() {
      silent = false;
    },
    /** Slows what the database sends. */
    delay(ms) {
      delayMs = ms;
    },
    /** Holds back the next COMMIT and hands it to `act`. */
    interceptCommit(act) {
      onCommit = act;
    },
    close() {
      cutAll();
      server.close();
    },
  };
}
