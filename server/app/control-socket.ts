import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { chmod, lstat, mkdir, rm } from 'node:fs/promises';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import type { AppSelfHost } from '../host/host.ts';

// How `ticketrail devices` and `backup` reach a running host, whatever its port, certificate or --require-key.
// The file system is the guard: whoever may open this socket may read the data folder too.

const isWindows = process.platform === 'win32';
const maxSocketPathBytes = 100;

function socketPath(folder: string): string {
  const inFolder = join(folder, 'run', 'control.sock');
  if (!isWindows && Buffer.byteLength(inFolder) <= maxSocketPathBytes) return inFolder;
  const name = `ticketrail-${createHash('sha256').update(folder).digest('hex').slice(0, 16)}`;
  return isWindows ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name, 'control.sock');
}

/** Gives the way to connect to the host that runs on `folder`, if one does. */
export async function findRunningHost(folder: string): Promise<(() => Socket) | undefined> {
  const open = (): Socket => connect(socketPath(folder));
  const probe = open();
  return once(probe, 'connect')
    .then(
      () => open,
      () => undefined,
    )
    .finally(() => probe.destroy());
}

/** Gives the way to close it again. */
export async function openControlSocket(folder: string, host: AppSelfHost): Promise<() => void> {
  const path = socketPath(folder);
  // Hosts that share a database may share a folder. Any of them will do for a command.
  if (await findRunningHost(folder)) return () => undefined;
  if (!isWindows) await makePrivate(path);

  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket);
    pipeline(socket, host.connect(), socket, () => sockets.delete(socket));
  });
  await once(server.listen(path), 'listening');
  return () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
}

async function makePrivate(path: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  if ((await lstat(dirname(path))).uid !== process.getuid?.())
    throw new Error(`${dirname(path)} belongs to another user.`);
  await chmod(dirname(path), 0o700);
  await rm(path, { force: true });
}
