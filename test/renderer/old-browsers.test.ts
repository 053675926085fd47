import postcss from 'postcss';
import { expect, test } from 'vitest';
import { scriptFaults } from '../../build/old-browsers/scripts.js';
import { stylesForOldBrowsers } from '../../build/old-browsers/styles.js';

const lower = async (css) => (await postcss(stylesForOldBrowsers).process(css, { from: 'page.css' })).css;

test.each([
  ['structuredClone(a)', 'structuredClone'],
  ['AbortSignal.any([a])', 'AbortSignal.any'],
  ['crypto.randomUUID()', 'Crypto.randomUUID'],
  ['new window.BroadcastChannel("a")', 'BroadcastChannel'],
  ['navigator.locks.request("a")', 'Navigator.locks'],
  ['Promise.withResolvers()', 'Promise.withResolvers'],
  ['Map.groupBy(a, b)', 'Map.groupBy'],
  ['a.union(b)', '.union'],
  ['form.requestSubmit()', '.requestSubmit'],
  ['/(?<!a)b/', 'lookbehind'],
  ['new RegExp(`(?<=${a})b`)', 'lookbehind'],
  ['RegExp("a", "v")', 'v flags'],
  ['await a', 'top-level await'],
])('a script may not use %s', (code, named) => {
  expect(scriptFaults({ 'page.js': code }).join()).toContain(named);
});

test('a script may use what is polyfilled, tested for first, or its own', () => {
  const code = `a.toSorted().at(-1); Object.hasOwn(a, 'b'); AbortSignal.timeout(1); /(?<name>\\(?<=)/;
    if (typeof BroadcastChannel === 'function') new BroadcastChannel('a');
    const sets = { async union() { await a } }; sets.union();`;
  expect(scriptFaults({ 'page.js': code })).toEqual([]);
});

test.each([
  ['a:has(b) { top: 0 }', ':has'],
  [':where(a) { top: 0 }', ':where'],
  ['a { height: 100dvh }', 'dvh'],
  ['a { width: calc(1px + 5cqw) }', 'cqw'],
  ['@container (width < 1em) { a { top: 0 } }', '@container'],
  ['a { --faint: color-mix(in srgb, var(--a), red) }', 'color-mix()'],
  ['a { color: light-dark(red, blue) }', 'light-dark()'],
  ['a { aspect-ratio: 1 }', 'aspect-ratio'],
  ['a { & b { scale: 2 } }', 'scale'],
  ['a { overflow: clip }', 'overflow: clip'],
  ['a { grid-template-rows: subgrid }', 'subgrid'],
])('a style sheet may not use %s', async (css, named) => {
  await expect(lower(css)).rejects.toThrow(named);
});

test('a style sheet may use something new with a fallback, and is rid of nesting and :is()', async () => {
  const css = await lower(`
    a { height: 100vh; height: 100dvh; overflow-wrap: anywhere; justify-content: end }
    @supports selector(:has(*)) { a:has(b) { top: 0 } }
    h1, h2 { & :is(b, i) { top: 0 } }`);
  expect(css).toMatch(/word-break: break-word; justify-content: flex-end/);
  expect(css.match(/h\d [bi]/g).sort()).toEqual(['h1 b', 'h1 i', 'h2 b', 'h2 i']);
});
