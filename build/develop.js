import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { build, sourceFolders } from './build.js';

const settleMs = 150;

/** Runs the app on sample data of its own, and rebuilds and restarts it whenever a source file changes. */
export function develop([command, ...args]) {
  const env = { TICKETRAIL_DATA: '.dev-data', TICKETRAIL_DEMO: '1', ...process.env };
  const start = () => spawn(command, args, { stdio: 'inherit', env });
  let app = start();
  let turn = Promise.resolve();
  let timer;

  async function restart() {
    if (app.kill()) await once(app, 'exit');
    try {
      await build();
      app = start();
    } catch (error) {
      console.error(`${error.message}\nWaiting for the next change.`);
    }
  }

  for (const folder of sourceFolders) {
    watch(folder, { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(() => (turn = turn.then(restart)), settleMs);
    });
  }
  process.once('SIGTERM', () => process.exit()).once('exit', () => app.kill());
}
