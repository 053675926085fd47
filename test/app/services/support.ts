import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { startApp } from '../../support/app.ts';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';

export const example = fileURLToPath(new URL('../../../docs/examples/reservations.ts', import.meta.url));

/** A folder until the test ends. `write` gives the file's path. */
export function workspace() {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  return {
    folder,
    write: (name, text) => {
      const file = join(folder, name);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
      return file;
    },
  };
}

/** The app, until it is closed or the test ends. */
export async function openApp(options) {
  const app = await startApp(options);
  let closing;
  const close = () => (closing ??= app.close());
  onTestFinished(close);
  return { ...app, close };
}

/** A service that answers GET `path` with the value of `expression`. */
export const answering = (expression, { name = 'Ask', path = '/ask', setUp = '' } = {}) => `
export default ({ message, handle, text }) => (host) => {
  ${setUp}
  host.add(() => [handle(message('${name}', { route: 'GET ${path}', response: text() }), () => ${expression})]);
};`;
