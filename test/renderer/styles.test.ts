import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const files = readdirSync('renderer', { recursive: true, encoding: 'utf8' }).map(
  (name) => `renderer/${name.replaceAll('\\', '/')}`,
);
const found = (file, pattern) => [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, text]) => text);
const beside = (file) => (name) => posix.join(posix.dirname(file), name);

function loadedWith(entries) {
  const loaded = new Set(entries);
  for (const file of loaded)
    for (const name of found(file, /^@?import (?!type )(?:[^'"]* from )?['"](\.[^'"?]+)/gm))
      loaded.add(beside(file)(name));
  return [...loaded];
}

const styledBy = (sheets) =>
  new Set(sheets.filter((file) => file.endsWith('.css')).flatMap((file) => found(file, /^\.([\w-]+)/gm)));

const classesIn = (file) => found(file, /className=\{?["'`]([^"'`$]+)/g).flatMap((names) => names.split(' '));

const pages = files.filter((file) => file.endsWith('/page.tsx'));
const panels = files.filter((file) => file.endsWith('.panel.tsx'));
const views = files
  .filter((file) => file.endsWith('/view.ts'))
  .flatMap((file) => found(file, /import\('([^']+)'\)/g).map(beside(file)));

function aroundOf(entry) {
  if (pages.includes(entry)) return [];
  const consolePage = 'renderer/pages/console/page.tsx';
  return panels.includes(entry) ? [consolePage, 'renderer/views/settings/settings.tsx'] : [consolePage];
}

// A borrowed component that lacks its styles looks right only once its own view has been visited.
test.each([...pages, ...views, ...panels])('%s loads the styles of every class that it uses', (entry) => {
  const [anywhere, here] = [
    styledBy(files),
    styledBy(loadedWith(['renderer/main.tsx', entry, ...aroundOf(entry)])),
  ];
  const unstyled = loadedWith([entry]).flatMap((file) =>
    classesIn(file)
      .filter((name) => anywhere.has(name) && !here.has(name))
      .map((name) => [file, name].join(': ')),
  );
  expect([...new Set(unstyled)]).toEqual([]);
});
