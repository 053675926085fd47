import { existsSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist/node', { recursive: true, force: true });
await build({
  entryPoints: { cli: 'server/cli/main.ts', index: 'server/index.ts' },
  outdir: 'dist/node',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node18.15',
  external: ['pg-native'],
  banner: {
    js: "import { createRequire as createNodeRequire } from 'node:module';\nconst require = createNodeRequire(import.meta.url);",
  },
});

if (existsSync('vite.config.js')) await (await import('vite')).build({ logLevel: 'warn' });
