import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import '../server/app/app.ts';
import { builtInCollections } from '../server/store/collection.ts';
import { root } from './support/project.ts';

const sourcesIn = (...folders) =>
  folders
    .map((folder) => join(root, 'server', folder))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => ({ file: relative(root, file), text: readFileSync(file, 'utf8') }));

// "Order" is left out, since it also means a sequence.
const restaurantWords =
  /\b(tickets?|kitchens?|dish(es)?|waiters?|menus?|tills?|products?|restaurants?|cooks?|cooking|dinner|guests?)\b/i;

test('the framework does not name the restaurant, in code or in comments', () => {
  const sources = sourcesIn('schema', 'formats', 'host', 'client', 'store', 'plugins', 'components');
  const mentions = sources.flatMap(({ file, text }) =>
    text
      .split('\n')
      .filter((line) => restaurantWords.test(line.replace(/([a-z])([A-Z])/g, '$1 $2')))
      .map((line) => `${file}: ${line.trim()}`),
  );
  expect(sources.length).toBeGreaterThan(100);
  expect(mentions).toEqual([]);
});

test("no service can take the name of one of the app's collections", () => {
  const declared = sourcesIn('.').flatMap(({ text }) =>
    Array.from(text.matchAll(/= collection\(\s*'([\w-]+)'/g), ([, name]) => name),
  );
  expect(declared).toContain('tickets');
  expect(
    declared.filter((name) => !builtInCollections.has(name)),
    'The app must not load a declaration late',
  ).toEqual([]);
});
