import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { installablePad } from './build/installable-pad.js';
import { scriptsForOldBrowsers } from './build/old-browsers/scripts.js';
import { stylesForOldBrowsers } from './build/old-browsers/styles.js';
import { targets } from './build/old-browsers/support.js';
import { translations } from './build/translations.js';

export default defineConfig({
  root: 'renderer',
  plugins: [react(), translations('renderer'), scriptsForOldBrowsers(), installablePad()],
  css: { postcss: { plugins: stylesForOldBrowsers } },
  // So that the pages find their files under a host's basePath. The host corrects those of index.html.
  experimental: { renderBuiltUrl: (_file, { hostType }) => ({ relative: hostType !== 'html' }) },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    assetsDir: 'ui',
    target: targets,
    // The pages' policy allows no font from a data: URL.
    assetsInlineLimit: 0,
  },
});
