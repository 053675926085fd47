import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { checkTranslations } from './build/translations.js';

export default defineConfig({
  root: 'renderer',
  plugins: [react(), checkTranslations('renderer')],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    assetsDir: 'ui',
    target: ['chrome114', 'safari16'],
    // The pages' policy allows no font from a data: URL.
    assetsInlineLimit: 0,
  },
});
