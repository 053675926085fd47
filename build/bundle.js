import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { notices } from './notices.js';
import { pagesWithOwnBundle } from './own-bundle.js';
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

/**
 * What a file loads with `importPeer` is the user's to install. The cache's own Redis client is the same package, and
 * is bundled all the same.
 */
const withoutPeers = {
  name: 'without-peers',
  setup(build) {
    build.onResolve({ filter: /^[@\w]/ }, ({ path, importer, kind }) =>
      kind === 'dynamic-import' && readFileSync(importer, 'utf8').includes(`importPeer('${path}'`)
        ? { external: true }
        : undefined,
    );
  },
};

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node18.15',
  external: ['electron', 'pg-native'],
  plugins: [tracingForPino, mediaTypesAsJson, withoutPeers],
  // V8 keeps the source in memory. Names stay, since stack traces show them and services are listed by them.
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
};

const components = Object.fromEntries(
  ['text', 'redis', 'sql', 'rabbitmq'].map((name) => [name, `server/components/${name}/index.ts`]),
);

/** Split, so that the entries share their code, and a host reads a format or a driver only when it needs one. */
const commandAndLibrary = {
  ...forNode,
  entryPoints: { cli: 'server/cli/main.ts', index: 'server/index.ts', ...components },
  outdir: 'dist/node',
  format: 'esm',
  splitting: true,
  banner: {
    js: "import { createRequire as createNodeRequire } from 'node:module';\nconst require = createNodeRequire(import.meta.url);",
  },
};

const textForBrowsers = {
  bundle: true,
  entryPoints: [components.text],
  outfile: 'dist/browser/text.js',
  format: 'esm',
  target: 'es2020',
  metafile: true,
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

const bundleScripts = async (options) => Object.keys((await esbuild.build(options)).metafile.inputs);

async function bundlePages(mode) {
  const { output } = await vite.build({ mode, logLevel: 'warn' });
  return output.flatMap((file) => file.moduleIds ?? file.originalFileNames);
}

export async function bundle() {
  const [, ...inputs] = await Promise.all([
    declareTypes(),
    ...[commandAndLibrary, textForBrowsers, mainProcess, preload].map(bundleScripts),
    ...['production', ...pagesWithOwnBundle].map(bundlePages),
  ]);
  cpSync('build/icons/app', 'dist/electron', { recursive: true });
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(inputs.flat()));
}
