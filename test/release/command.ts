import { join } from 'node:path';
import { runCli, serve } from '../support/cli.ts';

/** The command of a built checkout, with its clock set to `time`. */
export function commandOf(checkout, time = '', variables = {}) {
  const cli = join(checkout, 'dist/node/cli.js');
  const preload = JSON.stringify(join(import.meta.dirname, 'preload.cjs'));
  const env = { NODE_OPTIONS: `--require ${preload}`, RELEASE_TEST_TIME: time, TZ: 'UTC', ...variables };
  return {
    run: (...args) => runCli(args, env, cli),
    serve: (folder, ...args) => serve({ folder, args, env, cli }),
  };
}
