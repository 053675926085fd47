import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** The network between a tablet and the host at `url`, as a loopback proxy that a test can spoil. */
export async function startWifi(url) {
  const links = new Set();
  let state = 'up';
  let loseAnswerTo;

  const server = createServer((tablet) => {
    const host = connect(Number(new URL(url).port), '127.0.0.1');
    const cut = () => [tablet, host].forEach((socket) => socket.destroy());
    const link = { cut, isStalled: state === 'stalled', isAnswerLost: false };
    links.add(link);
    tablet.on('data', (bytes) => {
      if (loseAnswerTo && String(bytes).startsWith(loseAnswerTo)) link.isAnswerLost = true;
      if (!link.isStalled) host.write(bytes);
    });
    host.on('data', (bytes) => (link.isAnswerLost ? cut() : link.isStalled || tablet.write(bytes)));
    for (const socket of [tablet, host]) socket.setNoDelay().on('error', cut);
    tablet.on('close', cut);
    host.on('close', () => link.isStalled || tablet.end());
    if (state === 'down') cut();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const cutAll = () => links.forEach((link) => link.cut());
  return {
    url: Object.assign(new URL(url), { port: server.address().port }).origin,
    /** Every connection stays open, and nothing passes. */
    stall() {
      state = 'stalled';
      for (const link of links) link.isStalled = true;
    },
    drop() {
      state = 'down';
      cutAll();
    },
    /** Requests that start like `line` reach the host, and their answers are lost. */
    loseAnswers(line) {
      loseAnswerTo = line;
    },
    mend() {
      state = 'up';
      loseAnswerTo = undefined;
      for (const link of links) if (link.isStalled) link.cut();
    },
    close() {
      cutAll();
      server.close();
    },
  };
}
