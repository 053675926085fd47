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

/** The pad in every language, with all that it imports. */
function filesOfPad(bundle) {
  const isNeeded = /\/renderer\/(pages\/waiter|i18n\/catalogues)\//;
  const starts = Object.values(bundle).filter(
    (chunk) => chunk.isEntry || chunk.moduleIds?.some((id) => isNeeded.test(id)),
  );
  const files = new Set(starts.map(({ fileName }) => fileName));
  for (const name of files) {
    const { imports = [], dynamicImports = [], isEntry, viteMetadata } = bundle[name] ?? {};
    // What the entry loads late is the other pages.
    const late = isEntry ? [] : dynamicImports;
    const { importedCss = [], importedAssets = [] } = viteMetadata ?? {};
    for (const file of [...imports, ...late, ...importedCss, ...importedAssets]) files.add(file);
  }
  return [...files];
}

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
