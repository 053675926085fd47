import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { cliPath } from './cli.ts';
import { lacking } from './needs.ts';
import { removeFolder, scratchFolder } from './scratch.ts';

const uniqueName = () => `ticketrail-${randomBytes(4).toString('hex')}`;

/** Being root is not enough inside most containers, so this tries. */
export function lackingNamespaces() {
  const name = uniqueName();
  const isMade = spawnSync('ip', ['netns', 'add', name]).status === 0;
  const canLink = isMade && spawnSync('ip', ['-n', name, 'link', 'add', 'type', 'veth']).status === 0;
  if (isMade) execFileSync('ip', ['netns', 'delete', name]);
  return lacking('root and iproute2 for network namespaces', canLink);
}

const relay = `
  const net = require('node:net');
  const [path, host, localAddress] = process.argv.slice(1);
  net.createServer((near) => {
    const far = net.connect({ host, port: 1337, localAddress });
    require('node:stream').pipeline(near, far, near, () => {});
  }).listen(path, () => console.log('listening'));`;

/**
 * Two computers on a Wi-Fi of their own: `office` at 10.9.0.1, and `floor` at 10.9.0.2 and 10.9.0.3. Each is a
 * network namespace with no link to the real machine.
 */
export function buildRestaurant() {
  const folder = scratchFolder();
  const children = [];

  function computer() {
    const name = uniqueName();
    execFileSync('ip', ['netns', 'add', name]);
    const ip = (...commands) =>
      commands.forEach((command) => execFileSync('ip', ['-n', name, ...command.split(' ')]));

    async function run(...args) {
      const child = spawn('ip', ['netns', 'exec', name, process.execPath, ...args]);
      const ended = once(child, 'close');
      children.push({ child, ended });
      let output = '';
      await new Promise((resolve, reject) => {
        for (const stream of [child.stdout, child.stderr])
          stream.on('data', (chunk) => (output += chunk).includes('listening') && resolve());
        void ended.then(([code]) => reject(new Error(`It exited with ${code}: ${output}`)));
      });
      return { output: () => output, stop: () => child.kill() && ended };
    }

    /** Gives the options with which `http.request` calls port 1337 of `host` from here. */
    async function reach(host, from) {
      const socketPath = join(folder, `${children.length}.sock`);
      await run('-e', relay, socketPath, host, from);
      return { socketPath, agent: false, headers: { Host: `${host}:1337` } };
    }

    ip('link set lo up');
    return {
      name,
      ip,
      reach,
      serve: (...args) => run(cliPath, 'serve', '--data', join(folder, 'data'), ...args),
    };
  }

  const [office, floor] = [computer(), computer()];
  office.ip(`link add wlan0 type veth peer name wlan0 netns ${floor.name}`);
  office.ip('address add 10.9.0.1/24 dev wlan0', 'link set wlan0 up');
  floor.ip('address add 10.9.0.2/24 dev wlan0', 'address add 10.9.0.3/24 dev wlan0', 'link set wlan0 up');

  return {
    office,
    floor,
    folder,
    data: join(folder, 'data'),
    async remove() {
      await Promise.all(children.map(({ child, ended }) => (child.kill('SIGKILL'), ended)));
      for (const { name } of [office, floor]) execFileSync('ip', ['netns', 'delete', name]);
      removeFolder(folder);
    },
  };
}
