import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { locate, programs, programsFolder } from './programs.js';
import { tool } from './run.js';

const installMs = 10 * 60_000;

const has = (command) => locate({ commands: [command] }) !== undefined;

function attempt([command, ...args]) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(command, args, { env, stdio: ['ignore', 'ignore', 'inherit'], timeout: installMs });
}

/** The commands that could install a program here without asking for a password, the best first. */
function* installers({ apt, conda, npm, playwright }, canUseApt) {
  if (apt && canUseApt)
    yield ['apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...apt.split(' ')];
  if (conda && has('micromamba'))
    yield ['micromamba', 'create', '-y', '-q', '-p', join(programsFolder, conda), '-c', 'conda-forge', conda];
  if (npm)
    yield ['npm', 'install', '--silent', '--ignore-scripts', '--prefix', join(programsFolder, npm), npm];
  if (playwright) yield [...tool('@playwright/test', 'playwright'), 'install', '--no-shell', playwright];
}

/** What a person should run to get the program. */
export function installCommand({ apt, conda, npm, brew, winget, playwright }) {
  if (apt && has('apt-get')) return `sudo apt-get install ${apt}`;
  if (npm) return `npm install --global ${npm}`;
  if (playwright) return `npx playwright install ${playwright}`;
  if (brew && process.platform === 'darwin') return `brew install ${brew}`;
  if (winget && process.platform === 'win32') return `winget install ${winget}`;
  return conda
    ? `micromamba install -c conda-forge ${conda}`
    : `your system's equivalent of apt-get install ${apt}`;
}

/** Installs what is missing where it can, and gives the rows that are missing still. */
export function installPrograms(rows = Object.values(programs), isRoot = process.getuid?.() === 0) {
  const missing = rows.filter((row) => (row.only ?? process.platform) === process.platform && !locate(row));
  const canUseApt = isRoot && has('apt-get');
  const wanted = missing.filter(({ ciOnly }) => !ciOnly || process.env.REQUIRE_ALL_TESTS);
  if (canUseApt && wanted.some(({ apt }) => apt)) attempt(['apt-get', 'update', '-qq']);
  return missing.filter((row) => {
    for (const command of wanted.includes(row) ? installers(row, canUseApt) : []) {
      console.error(`Installing ${row.title} for the tests…`);
      attempt(command);
      if (locate(row)) return false;
    }
    return true;
  });
}
