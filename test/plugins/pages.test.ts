import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { AppSelfHost } from '../../server/host/host.ts';
import { createLogger } from '../../server/host/logger.ts';
import { pages } from '../../server/plugins/pages/index.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

async function servePages({ isBuilt = true, screens = { kitchen: 'cook', pair: 'public' } } = {}) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'ui'));
  writeFileSync(join(folder, 'ui', 'main-1a.js'), 'alert(1)');
  writeFileSync(join(folder, 'private.txt'), 'not a page');
  writeFileSync(join(folder, 'small.html'), '<p>Small');
  if (isBuilt) writeFileSync(join(folder, 'index.html'), '<p>Page');

  const host = new AppSelfHost('Test', { logger: createLogger({ write() {} }) });
  host.use(pages({ folder, screens })).guard((call) => {
    const held = call.ctx.get('X-May');
    if (held) call.caller = { id: held, name: held, may: (access) => held === 'admin' || access === held };
  });
  const url = await host.start('http://127.0.0.1:0/');
  onTestFinished(() => host.stop().then(() => removeFolder(folder)));
  return (path, headers) => fetch(url + path, { headers, redirect: 'manual' });
}

test.each(['console', 'kitchen'])('serves /%s under a strict policy, never from a cache', async (name) => {
  const response = await (await servePages())(name);
  const policy = response.headers.get('content-security-policy');
  expect(await response.text()).toBe('<p>Page');
  expect(response.headers.get('cache-control')).toBe('no-cache');
  expect(policy).toMatch(/^default-src 'none';.*frame-ancestors 'none'$/);
  expect(policy).not.toMatch(/unsafe|\*|http/);
});

test('serves a page that was built alone from its own file', async () => {
  const get = await servePages({ screens: { small: 'cook' } });
  expect(await (await get('small')).text()).toBe('<p>Small');
});

test('compresses a script for those who take that', async () => {
  const get = await servePages();
  for (const encoding of ['gzip', 'identity']) {
    const response = await get('ui/main-1a.js', { 'Accept-Encoding': encoding });
    expect(response.headers.get('content-encoding') ?? 'identity').toBe(encoding);
    expect(response.headers.get('content-type')).toContain('javascript');
    expect(await response.text()).toBe('alert(1)');
  }
});

test.each(['ui/missing.js', 'ui/..%2Fprivate.txt', 'ui/..%5Cprivate.txt', 'ui/a%00.js', 'waiter'])(
  'has nothing at /%s',
  async (path) => {
    expect((await (await servePages())(path)).status).toBe(404);
  },
);

test.each([
  [{ Accept: 'text/html', 'X-May': 'admin' }, '/console'],
  [{ Accept: 'text/html', 'X-May': 'cook' }, '/kitchen'],
  [{ Accept: 'text/html' }, '/pair'],
  [{ Accept: '*/*' }, '/metadata'],
])('leads %o from / to %s', async (headers, home) => {
  expect((await (await servePages())('', headers)).headers.get('location')).toBe(home);
});

test('leads a browser to the console on a host that pairs nobody', async () => {
  const get = await servePages({ screens: {} });
  expect((await get('', { Accept: 'text/html' })).headers.get('location')).toBe('/console');
});

test('says so when the pages were not built', async () => {
  const response = await (await servePages({ isBuilt: false }))('console');
  expect(await response.text()).toContain('npm run build');
});
