import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const [{ text: polyfills }] = buildSync({
  entryPoints: ['renderer/compat/polyfills.ts'],
  bundle: true,
  write: false,
}).outputFiles;

const oldBrowser = `
  for (const name of ['at', 'findLast', 'findLastIndex', 'toReversed', 'toSorted', 'toSpliced', 'with'])
    for (const owner of [Array.prototype, String.prototype, Object.getPrototypeOf(Uint8Array.prototype)])
      delete owner[name];
  delete Object.hasOwn;`;

/** What the call gives or throws, and what is left of the list. */
const outcome = (setUp, call) =>
  runInNewContext(
    `${setUp}
    const list = [3, 1, 10, 1];
    let result;
    try { result = ${call}; } catch (error) { result = error.name; }
    const keys = [];
    for (const key in list) keys.push(key);
    JSON.stringify({ result, list, keys });`,
    { AbortSignal, EventTarget, Document: class {}, Element: class {} },
  );

const withEachIndex = (call) =>
  ['0', '-1', '3', '4', '-5', '-1.5', 'NaN'].map((index) => call.replace('#', index));

test.each([
  ...['list.at(#)', '"abcd".at(#)', 'Uint8Array.from(list).at(#)', 'list.with(#, 7)'].flatMap(withEachIndex),
  ...['findLast', 'findLastIndex'].flatMap((name) =>
    withEachIndex(`list.${name}((item, at) => item + at > #)`),
  ),
  'list.findLast(() => false)',
  'list.findLastIndex(() => false)',
  'list.toReversed()',
  'list.toSorted()',
  'list.toSorted((a, b) => a - b)',
  'list.toSpliced(1)',
  'list.toSpliced(-2, 1, 8, 9)',
  '[Object.hasOwn(list, 0), Object.hasOwn(list, "map"), Object.hasOwn(Object.create(null), "a")]',
])('%s does in an old browser what it does in a new one', (call) => {
  expect(outcome(oldBrowser + polyfills, call)).toBe(outcome('', call));
});
