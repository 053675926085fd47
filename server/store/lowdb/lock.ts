import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, realpath, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../files/disk.ts';

// The lock is a listening socket, because the system closes one the moment its process ends, however it ends.
// There is no process id to be reused and no time-out to wait for.

export interface FolderLock {
  /** False once somebody has deleted the socket's file, after which another process may take the folder. */
  isHeld(): boolean;
  /** Says whether the folder could be had again. */
  regain(): Promise<boolean>;
  release(): Promise<void>;
}

type Claim = Omit<FolderLock, 'regain'>;

const CLAIM = /^lock-[0-9a-f]{12}$/;
const LONGEST_FOLDER = 80;
const ATTEMPTS = 6;
const isWindows = process.platform === 'win32';
// Node 18, which older Electrons carry, gives every abstract socket the same name.
const hasAbstractSockets = (): boolean =>
  process.platform === 'linux' && Number.parseInt(process.versions.node, 10) >= 20;

async function fingerprint(folder: string): Promise<string> {
  // Some paths that can be opened cannot be resolved, such as one into another mount namespace.
  const path = await realpath(folder).catch(() => folder);
  const spelling = process.platform === 'linux' ? path : path.toLowerCase();
  return createHash('sha1').update(spelling).digest('hex').slice(0, 20);
}

/** A name that is not a file, so nobody can delete it: a pipe on Windows, an abstract socket on Linux. */
async function systemNameFor(folder: string): Promise<string | undefined> {
  const name = `ticketrail-${await fingerprint(folder)}`;
  if (isWindows) return `\\\\.\\pipe\\${name}`;
  // Node versions differ in whether they pad such a name, so it is given at full length.
  return hasAbstractSockets() ? `\0${name}`.padEnd(107, '-') : undefined;
}

/** For a folder on a file system that cannot hold a socket, such as FAT. */
const standInFor = async (folder: string): Promise<string> => `/tmp/ticketrail-${await fingerprint(folder)}`;

/** The path of a socket may be only about 100 bytes long, so a deep folder is reached through a link. */
async function byShortPath<T>(folder: string, work: (path: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER) return work(folder);
  const scratch = await mkdtemp('/tmp/ticketrail-');
  try {
    await symlink(folder, join(scratch, 'link'));
    return await work(join(scratch, 'link'));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function listen(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy())
    .listen(path)
    .unref();
  await once(server, 'listening');
  return server;
}

async function stop(server: Server): Promise<void> {
  await once(server.close(), 'close');
}

/** In doubt it says yes: being refused is safer than sharing the files. */
async function isAlive(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(codeOf(error));
  } finally {
    socket.destroy();
  }
}

const claimsIn = async (folder: string): Promise<string[]> =>
  (await readdir(folder)).filter((name) => CLAIM.test(name));

/** Each process first puts up its own claim and then looks for others, so of two at least one sees the other. */
async function claim(folder: string, path: string): Promise<Claim | undefined> {
  const mine = `lock-${randomBytes(6).toString('hex')}`;
  const server = await listen(join(path, mine));
  const release = async (): Promise<void> => {
    await stop(server);
    await rm(join(folder, mine), { force: true });
  };
  let isAlone = false;
  try {
    for (const other of await claimsIn(folder)) {
      if (other === mine) continue;
      if (await isAlive(join(path, other))) return undefined;
      await rm(join(folder, other), { force: true });
    }
    // A rival that looked before this socket listened has taken it for dead, and removed it.
    isAlone = (await claimsIn(folder)).includes(mine);
    return isAlone ? { isHeld: () => existsSync(join(folder, mine)), release } : undefined;
  } finally {
    if (!isAlone) await release();
  }
}

/** Two that start at once may both step back, so each tries again after a pause of its own. */
const contend = (folder: string): Promise<Claim | undefined> =>
  byShortPath(folder, async (path) => {
    for (let attempt = 1; ; attempt++) {
      const won = await claim(folder, path);
      if (won || attempt === ATTEMPTS) return won;
      await sleep(Math.random() * 40 * attempt);
    }
  });

/** The socket's file also reaches processes that do not share this one's system names, as in another container. */
async function claimByFile(folder: string): Promise<Claim | undefined> {
  if (isWindows) return { isHeld: () => true, release: async () => {} };
  await mkdir(folder, { recursive: true, mode: 0o700 });
  try {
    return await contend(folder);
  } catch (error) {
    if (!['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS'].includes(codeOf(error))) throw error;
    const standIn = await standInFor(folder);
    await mkdir(standIn, { recursive: true, mode: 0o700 });
    return contend(standIn);
  }
}

/** Gives nothing when another process holds the folder. */
export async function lockFolder(folder: string): Promise<FolderLock | undefined> {
  const name = await systemNameFor(folder);
  let server: Server | undefined;
  let held: Claim | undefined;
  const release = async (): Promise<void> => {
    await held?.release();
    if (server) await stop(server);
  };
  try {
    if (name) server = await listen(name);
    held = await claimByFile(folder);
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE') throw error;
  } finally {
    if (!held) await release();
  }
  const regain = async (): Promise<boolean> => {
    await held?.release();
    held = undefined;
    return (held = await claimByFile(folder)) !== undefined;
  };
  return held && { isHeld: () => held?.isHeld() ?? false, regain, release };
}
