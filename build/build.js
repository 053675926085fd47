import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const sourceFolders = ['server', 'renderer', 'electron'];

const stampFile = 'dist/.built';

function fingerprint() {
  // Help holds the manual.
  const inputs = [...sourceFolders, 'build', 'docs'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const path of [...inputs, ...readdirSync('.').filter((name) => /\.js(on)?$/.test(name))]) {
    hash.update(`${path} ${statSync(path).mtimeMs}\n`);
  }
  return hash.digest('hex');
}

export async function build() {
  const stamp = fingerprint();
  // The bundlers may have been installed only a moment ago.
  const { bundle } = await import('./bundle.js');
  rmSync('dist', { recursive: true, force: true });
  await bundle();
  writeFileSync(stampFile, stamp);
}

export async function buildIfStale() {
  if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== fingerprint()) await build();
}
