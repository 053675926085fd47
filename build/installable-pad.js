import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { targets } from './old-browsers/support.js';

const manifest = (icon) => ({
  id: '/waiter',
  name: 'Ticketrail',
  start_url: '/waiter',
  // Pairing has to open inside the installed app, which on iOS has cookies of its own.
  scope: '/',
  display: 'standalone',
  background_color: '#f6f6f4',
  theme_color: '#3450c8',
  icons: [{ src: icon, sizes: '512x512', type: 'image/png', purpose: 'any maskable' }],
});

/** The pad in every language. The other scripts are the client's formats, which the pad never asks for. */
const filesOfPad = (bundle) =>
  Object.values(bundle)
    .filter((chunk) => chunk.isEntry || chunk.facadeModuleId?.includes('/renderer/'))
    .flatMap(({ fileName, imports, viteMetadata }) => [
      fileName,
      ...imports,
      ...viteMetadata.importedCss,
      ...viteMetadata.importedAssets,
    ]);

/** Adds the pad's manifest, and the service worker with the list of files that it keeps. */
export const installablePad = () => ({
  name: 'installable-pad',
  enforce: 'post',
  generateBundle(_, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    const page = String(bundle['index.html'].source);
    const inPage = page.match(/\/ui\/[^"]+/g);
    const files = [...new Set([...inPage, ...filesOfPad(bundle).map((name) => `/${name}`)])];
    const version = createHash('sha256').update(page).update(files.join()).digest('hex').slice(0, 16);
    const source = readFileSync('renderer/install/service-worker.ts', 'utf8');
    const { code: worker } = transformSync(source, { loader: 'ts', format: 'iife', target: targets[0] });
    emit(
      'ui/service-worker.js',
      `const version = '${version}';\nconst files = ${JSON.stringify(files)};\n${worker}`,
    );
    emit('ui/pad.webmanifest', JSON.stringify(manifest(files.find((name) => name.includes('home-screen')))));
  },
});
