import { execFile } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { notices } from './notices.js';
import { readJson, tool } from './run.js';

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

/** Koa brings two large tables of media types. V8 reads them much faster as JSON than as code. */
const mediaTypesAsJson = {
  name: 'media-types-as-json',
  setup(build) {
    build.onLoad({ filter: /mime-db[\\/]db\.json$/ }, ({ path }) => ({
      contents: `module.exports = JSON.parse(${JSON.stringify(JSON.stringify(readJson(path)))});`,
    }));
  },
};

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node18.15',
  external: ['electron', 'pg-native'],
  plugins: [tracingForPino, mediaTypesAsJson],
  // V8 keeps the source in memory. Names stay, since stack traces show them and services are listed by them.
  minifyWhitespace: true,
  lineLimit: 200,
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

async function declareTypes() {
  const [node, tsc] = tool('typescript', 'tsc');
  await promisify(execFile)(node, [tsc, '-p', 'build/tsconfig.types.json']).catch(({ message, stdout }) => {
    throw new Error(stdout || message);
  });
}

// These two give the files that went in.

const bundleForNode = async (options) => Object.keys((await esbuild.build(options)).metafile.inputs);

async function bundlePages() {
  const { output } = await vite.build({ logLevel: 'warn' });
  return output.flatMap((file) => file.moduleIds ?? file.originalFileNames);
}

export async function bundle() {
  const [, ...inputs] = await Promise.all([
    declareTypes(),
    ...[commandAndLibrary, mainProcess, preload].map(bundleForNode),
    bundlePages(),
  ]);
  cpSync('build/icons/app', 'dist/electron', { recursive: true });
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(inputs.flat()));
}
