import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** A module of test/support, which is TypeScript. */
export const support = async (name) =>
  (await runnerImport(pathOf(`../support/${name}.ts`), { logLevel: 'silent' })).module;

export const { freePort, removeFolder, scratchFolder } = await support('scratch');
