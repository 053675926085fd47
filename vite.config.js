import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { installablePad } from './build/installable-pad.js';
import { scriptsForOldBrowsers } from './build/old-browsers/scripts.js';
import { stylesForOldBrowsers } from './build/old-browsers/styles.js';
import { targets } from './build/old-browsers/support.js';
import { ownBundle, pagesWithOwnBundle } from './build/own-bundle.js';
import { translations } from './build/translations.js';

/** The mode is the name of a page that has its own bundle. Any other builds the remaining pages. */
export default defineConfig(({ mode }) => ({
  root: 'renderer',
  plugins: [
    react(),
    translations('renderer'),
    scriptsForOldBrowsers(),
    mode === 'waiter' && installablePad(),
    pagesWithOwnBundle.includes(mode) && ownBundle(mode),
  ],
  css: { postcss: { plugins: stylesForOldBrowsers } },
  // So that the pages find their files under a host's basePath. The host corrects those of index.html.
  experimental: { renderBuiltUrl: (_file, { hostType }) => ({ relative: hostType !== 'html' }) },
  build: {
    outDir: '../dist/renderer',
    // The builds share it.
    emptyOutDir: false,
    assetsDir: 'ui',
    target: targets,
    // The pages' policy allows no font from a data: URL.
    assetsInlineLimit: 0,
  },
}));
