/**
 * Tablets load these, so each is built alone, as one script without the code that only other pages use. The rest share
 * a build, and renderer/page.ts leaves these out of it.
 */
export const pagesWithOwnBundle = ['kitchen', 'waiter'];

/** A Vite plugin. It builds one page in place of all, as `NAME.html`. */
export const ownBundle = (name) => ({
  name: 'own-bundle',
  enforce: 'post',
  config: () => ({
    build: {
      // It loads no further scripts that could be fetched ahead.
      modulePreload: false,
      rolldownOptions: { output: { entryFileNames: `ui/${name}-[hash].js` } },
    },
  }),
  load: {
    filter: { id: /\/renderer\/page\.ts$/ },
    handler: () => `export { default } from './pages/${name}/page.tsx';`,
  },
  generateBundle(_, bundle) {
    this.emitFile({ type: 'asset', fileName: `${name}.html`, source: bundle['index.html'].source });
    delete bundle['index.html'];
  },
});
