// The programs that tests need and npm does not bring.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';

/** What conda-forge or npm brings is installed here, in a folder for each package. */
export const programsFolder = resolve('node_modules/.cache/programs');

const playwrightsChromium = () =>
  createRequire(resolve('package.json'))('@playwright/test').chromium.executablePath();

/**
 * A row's `variable` may name the program's file. Otherwise its `commands` are sought on PATH and in its `folders`,
 * where `*` stands for a version. `apt`, `conda`, `npm`, `brew`, `winget` and `playwright` name the packages that bring it.
 * One marked `ciOnly` is large or would start a public service, so it is installed only under REQUIRE_ALL_TESTS.
 * Without it, the test files that import its `helper` are left out; other tests ask `lacks` in test/support/needs.ts.
 */
export const programs = {
  chromium: {
    title: 'Chromium, Chrome or Edge',
    variable: 'CHROMIUM_PATH',
    commands: [
      // It opens a page in a third of the time that the whole browser takes.
      'chromium-headless-shell',
      'chromium',
      'google-chrome',
      'microsoft-edge',
      'chromium-browser',
      'Google Chrome',
      'Microsoft Edge',
      'chrome',
      'msedge',
    ],
    folders: [
      '/Applications/Google Chrome.app/Contents/MacOS',
      '/Applications/Microsoft Edge.app/Contents/MacOS',
      'C:/Program Files/Google/Chrome/Application',
      'C:/Program Files (x86)/Microsoft/Edge/Application',
    ],
    downloaded: playwrightsChromium,
    apt: 'chromium-headless-shell',
    playwright: 'chromium',
  },
  postgres: {
    title: 'PostgreSQL',
    variable: 'INITDB_PATH',
    commands: ['initdb'],
    folders: [
      '/usr/lib/postgresql/*/bin',
      '/opt/homebrew/opt/postgresql@17/bin',
      '/usr/local/opt/postgresql@17/bin',
      'C:/Program Files/PostgreSQL/*/bin',
    ],
    apt: 'postgresql',
    conda: 'postgresql',
    brew: 'postgresql@17',
    winget: 'PostgreSQL.PostgreSQL.17',
    helper: 'test/support/postgres.ts',
  },
  redis: { title: 'Redis', commands: ['redis-server'], apt: 'redis-server', brew: 'redis' },
  memcached: { title: 'Memcached', commands: ['memcached'], apt: 'memcached', brew: 'memcached' },
  pgbouncer: {
    title: 'PgBouncer',
    commands: ['pgbouncer'],
    folders: ['/usr/sbin'],
    apt: 'pgbouncer',
    brew: 'pgbouncer',
  },
  nginx: {
    title: 'nginx',
    commands: ['nginx'],
    folders: ['/usr/sbin'],
    apt: 'nginx',
    brew: 'nginx',
    ciOnly: true,
  },
  mariadb: {
    title: 'MariaDB',
    commands: ['mariadbd'],
    folders: ['/usr/sbin'],
    apt: 'mariadb-server-core',
    brew: 'mariadb',
    ciOnly: true,
  },
  rabbitmq: {
    title: 'RabbitMQ',
    // The one on Debian's PATH is a wrapper that runs it as the system's service.
    commands: ['/usr/lib/rabbitmq/bin/rabbitmq-server', 'rabbitmq-server'],
    apt: 'rabbitmq-server',
    brew: 'rabbitmq',
    ciOnly: true,
  },
  moto: { title: "moto, for DynamoDB's API", commands: ['moto_server'], conda: 'moto', ciOnly: true },
  azurite: { title: 'Azurite', commands: ['azurite-table'], npm: 'azurite@3.35.0', ciOnly: true },
  mono: {
    title: 'Mono',
    commands: ['mcs'],
    apt: 'mono-mcs libmono-system-runtime-serialization4.0-cil',
    brew: 'mono',
  },
  zeep: {
    title: "Python's zeep",
    // A module has no command.
    commands: ['/usr/lib/python3/dist-packages/zeep/__init__.py'],
    apt: 'python3-zeep',
    only: 'linux',
  },
  webkit: {
    title: "WebKit's driver",
    commands: ['WebKitWebDriver'],
    apt: 'webkit2gtk-driver',
    only: 'linux',
  },
  firefox: { title: 'Firefox', commands: ['firefox-esr', 'firefox'], apt: 'firefox-esr', only: 'linux' },
  xvfb: { title: 'Xvfb', commands: ['xvfb-run'], apt: 'xvfb xauth', only: 'linux' },
};

const isFile = (path) => existsSync(path) && statSync(path).isFile();

/** The newest version comes first. */
function expand(folder) {
  const [parent, rest] = folder.split('*');
  if (rest === undefined) return [folder];
  return (existsSync(parent) ? readdirSync(parent) : [])
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .map((version) => join(parent, version, rest));
}

/** Gives the path of a row's program, or nothing. */
export function locate({ variable, commands, folders = [], conda, npm, downloaded }) {
  const chosen = variable && process.env[variable];
  if (chosen && !isFile(chosen)) throw new Error(`${variable} names ${chosen}, which is not a file.`);
  if (chosen) return resolve(chosen);

  const places = [...(process.env.PATH ?? '').split(delimiter), ...folders.flatMap(expand)];
  if (conda) places.push(join(programsFolder, conda, 'bin'));
  if (npm) places.push(join(programsFolder, npm, 'node_modules/.bin'));
  const extension = process.platform === 'win32' ? '.exe' : '';
  const paths = commands.flatMap((command) => places.map((place) => resolve(place, command + extension)));
  return paths.find(isFile) ?? [downloaded?.() ?? ''].find(isFile);
}

export const findProgram = (name) => locate(programs[name]);
