import { existsSync } from 'node:fs';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

const forNode = { bundle: true, platform: 'node', target: 'node18.15', external: ['electron', 'pg-native'] };

/** Split, so that a host reads a format or a database driver from disk only when it needs one. */
const commandAndLibrary = {
  ...forNode,
  entryPoints: { cli: 'server/cli/main.ts', index: 'server/index.ts' },
  outdir: 'dist/node',
  format: 'esm',
  splitting: true,
  banner: {
    js: "import { createRequire as createNodeRequire } from 'node:module';\nconst require = createNodeRequire(import.meta.url);",
  },
};

export async function bundle() {
  await Promise.all([
    esbuild.build(commandAndLibrary),
    existsSync('vite.config.js') && vite.build({ logLevel: 'warn' }),
  ]);
}
