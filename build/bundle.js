import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { notices } from './notices.js';
import { runOrExit, tool } from './run.js';

/** pino asks for a tracing channel as it loads, and Node 18.15 has none. */
const tracingForPino = {
  name: 'tracing-for-pino',
  setup(build) {
    const path = join(import.meta.dirname, 'tracing-channel.cjs');
    build.onResolve({ filter: /^node:diagnostics_channel$/ }, ({ importer }) =>
      /[\\/]pino[\\/]/.test(importer) ? { path } : undefined,
    );
  },
};

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node18.15',
  external: ['electron', 'pg-native'],
  plugins: [tracingForPino],
  metafile: true,
};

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

/** Electron 25 takes only CommonJS, and so does a sandboxed preload on any version. */
const preload = { ...forNode, entryPoints: ['electron/preload.ts'], outfile: 'dist/electron/preload.cjs' };

const mainProcess = {
  ...forNode,
  entryPoints: ['electron/main.ts'],
  outfile: 'dist/electron/main.cjs',
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
};

// These two give the files that went in.

const bundleForNode = async (options) => Object.keys((await esbuild.build(options)).metafile.inputs);

async function bundlePages() {
  if (!existsSync('vite.config.js')) return [];
  const { output } = await vite.build({ logLevel: 'warn' });
  return output.flatMap((file) => file.moduleIds ?? file.originalFileNames);
}

export async function bundle() {
  const [, ...inputs] = await Promise.all([
    runOrExit([...tool('typescript', 'tsc'), '-p', 'build/tsconfig.types.json']),
    ...[commandAndLibrary, mainProcess, preload].map(bundleForNode),
    bundlePages(),
  ]);
  cpSync('build/icons/app', 'dist/electron', { recursive: true });
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(inputs.flat()));
}
