import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';
import { installCommand } from '../../build/install-programs.js';
import { findProgram, programs } from '../../build/programs.js';
import { freePort, removeFolder, scratchFolder } from './scratch.ts';

const run = promisify(execFile);
const password = 'kitchen-secret';

/** PostgreSQL refuses to run as root. `nobody` needs no account to be made. */
const account = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** The path of one of PostgreSQL's programs, which lie beside initdb. */
export function postgresProgram(name) {
  const initdb = findProgram('postgres');
  if (!initdb) throw new Error(`PostgreSQL is missing. To install it: ${installCommand(programs.postgres)}`);
  return join(dirname(realpathSync(initdb)), name);
}

/** Runs one statement on a connection of its own. */
export async function query(url, text, values = []) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Starts a PostgreSQL server of its own on a free loopback port. `remove` stops it and deletes its files. */
export async function startPostgres() {
  const folder = scratchFolder();
  const data = join(folder, 'data');
  const passwordFile = join(folder, 'password');
  mkdirSync(data, { mode: 0o700 });
  writeFileSync(passwordFile, password);
  chmodSync(passwordFile, 0o644);
  if (account.uid) for (const path of [folder, data]) chownSync(path, account.uid, account.gid);

  const options = { ...account, cwd: folder };
  const setup = ['-D', data, '-U', 'postgres', '-A', 'password', '-E', 'UTF8', '--locale=C', '--no-sync'];
  await run(postgresProgram('initdb'), [...setup, `--pwfile=${passwordFile}`], options);

  const port = await freePort();
  const urlOf = (database) => `postgres://postgres:${password}@127.0.0.1:${port}/${database}`;
  const isRunning = () => server !== undefined && server.exitCode === null && server.signalCode === null;
  const abandon = () => server.kill('SIGQUIT');
  let server;
  let databases = 0;

  async function start() {
    const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'shared_buffers=32MB'];
    const flags = ['-D', data, '-p', String(port), ...settings.flatMap((setting) => ['-c', setting])];
    let log = '';
    server = spawn(postgresProgram('postgres'), flags, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    server.stderr.on('data', (text) => (log = (log + text).slice(-4000)));
    process.once('exit', abandon);
    server.once('exit', () => process.off('exit', abandon));
    while (!(await query(urlOf('postgres'), 'select').catch(() => false))) {
      if (!isRunning()) throw new Error(`PostgreSQL did not start:\n${log}`);
      await sleep(50);
    }
  }

  /** `immediate` is a crash: nothing is written out, and the next start recovers from the log. */
  async function stop(mode = 'fast') {
    if (!isRunning()) return;
    await Promise.all([
      once(server, 'exit'),
      run(postgresProgram('pg_ctl'), ['stop', '-W', '-D', data, '-m', mode], options),
    ]);
  }

  await start();
  return {
    port,
    password,
    start,
    stop,
    /** Gives the address of a new, empty database. */
    async createDatabase(clauses = '') {
      const name = `restaurant_${++databases}`;
      await query(urlOf('postgres'), `create database ${name} ${clauses}`);
      return urlOf(name);
    },
    async remove() {
      await stop('immediate');
      removeFolder(folder);
    },
  };
}
