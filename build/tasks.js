// What the npm scripts run. Until `install` has finished, nothing here may import a package.
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { build, buildIfStale } from './build.js';
import { develop } from './develop.js';
import {
  electronPath,
  fetchElectron,
  hasDisplay,
  obstacleToWindow,
  rootFlags,
  virtualDisplay,
} from './electron.js';
import { install } from './install.js';
import { installCommand, installPrograms } from './install-programs.js';
import { endWithParent, run, runOrExit, tool } from './run.js';
import { unrunnable } from './test-files.js';

const [name, ...args] = process.argv.slice(2);
const headless = [process.execPath, 'dist/node/cli.js', 'serve'];

function desktopOrHeadless() {
  const obstacle = obstacleToWindow();
  if (!obstacle) return [electronPath(), '.', ...rootFlags];
  console.error(`${obstacle}, so Ticketrail runs without its window.`);
  return headless;
}

/** What to put before a command so that it has a display, or nothing if none can be had. */
function withDisplay() {
  if (hasDisplay()) return [];
  return spawnSync('xvfb-run', ['--help']).status === 0 ? virtualDisplay : undefined;
}

// Left to itself, Vitest keeps one core idle, which is half of a small machine.
const vitest = () => [...tool('vitest'), 'run', `--maxWorkers=${availableParallelism()}`];

function reportMissing(missing) {
  for (const row of missing) console.error(`${row.title} is missing. To install it: ${installCommand(row)}`);
}

async function test() {
  const missing = installPrograms();
  if (missing.length > 0 && process.env.REQUIRE_ALL_TESTS) {
    reportMissing(missing);
    process.exit(1);
  }
  const display = withDisplay();
  if (display) fetchElectron();
  const unit = await run(vitest());
  const endToEnd = await run([
    ...(display ?? []),
    ...tool('@playwright/test', 'playwright'),
    'test',
    '--pass-with-no-tests',
  ]);
  // Last, where it is seen.
  if (missing.length > 0) console.error('\nTests that need a missing program were skipped.');
  for (const file of unrunnable('.ts').filter((name) => /\.(test|spec)\.ts$/.test(name)))
    console.error(`  ${file}`);
  reportMissing(missing);
  process.exitCode = unit || endToEnd;
}

const bench = () => runOrExit([...(withDisplay() ?? []), process.execPath, 'test/bench/run.js', ...args]);

const tasks = {
  build: [install, build],
  prepare: [buildIfStale],
  start: [install, buildIfStale, () => runOrExit([...desktopOrHeadless(), ...args])],
  serve: [install, buildIfStale, () => runOrExit([...headless, ...args])],
  dev: [install, buildIfStale, () => develop([...desktopOrHeadless(), ...args])],
  test: [install, buildIfStale, test],
  quick: [install, buildIfStale, () => runOrExit([...vitest(), '--project', 'quick', ...args])],
  bench: [install, buildIfStale, bench],
  dist: [install, build, () => runOrExit([...tool('electron-builder'), '--publish', 'never', ...args])],
};

// Editors built on Electron leave this set in their terminals, and it would turn the app into plain Node.
delete process.env.ELECTRON_RUN_AS_NODE;
if (process.env.npm_lifecycle_event) endWithParent();
for (const step of tasks[name]) await step();
