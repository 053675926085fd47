import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** A module of test/support, which is TypeScript. */
export async function support(name) {
  const outfile = pathOf(`../../node_modules/.cache/bench/${name}.mjs`);
  const entryPoints = [pathOf(`../support/${name}.ts`)];
  await build({ entryPoints, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  return import(pathToFileURL(outfile).href);
}

export const { freePort, removeFolder, scratchFolder } = await support('scratch');
