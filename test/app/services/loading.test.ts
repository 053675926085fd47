import { readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchOptions } from '../../../server/app/launch-options.ts';
import { answering, example, openApp, workspace } from './support.ts';

const ask = async (app, path = '/ask') => (await app.request(`GET ${path}`)).text;
const health = async (app) => (await app.request('GET /health')).text;

test('a service may be TypeScript, a module or CommonJS, and may import files, packages and the library', async () => {
  const { write } = workspace();
  write('lib/words.ts', 'export enum Word { Hello = "hello" }');
  write('names.json', '["Ada"]');
  write('node_modules/shout/index.js', 'module.exports = (text) => text.toUpperCase();');
  const imports = `
    import { basename } from 'node:path';
    import shout from 'shout';
    import { HttpError } from 'ticketrail';
    import { Word } from './lib/words.js';
    import names from './names.json';
    const parts: string[] = await Promise.resolve([shout(Word.Hello), names[0], HttpError.name]);`;
  const services = [
    write('typed.ts', imports + answering('[...parts, basename(import.meta.filename)].join()')),
    write('module.mjs', `\uFEFF${answering("'module'", { name: 'Module', path: '/module' })}`),
    write(
      'common.cjs',
      answering("'common'", { name: 'Common', path: '/common' }).replace(
        'export default',
        'module.exports =',
      ),
    ),
  ];
  const app = await openApp({ services });
  expect([await ask(app), await ask(app, '/module'), await ask(app, '/common')]).toEqual([
    'HELLO,Ada,HttpError,typed.ts',
    'module',
    'common',
  ]);
});

test('a file that fails to load is named with its line, adds nothing, and stops nothing else', async () => {
  const { folder, write } = workspace();
  write('lib/rates.ts', 'type Rate = number;\n\nthrow new Error("No rates");');
  const plugin = (line) =>
    `export default (library) => (host) => {\n  host.guard(() => false);\n  ${line}\n};`;
  const failures = [
    [write('syntax.ts', 'interface A {}\n\nconst = 1;'), 'syntax.ts:3: SyntaxError'],
    [write('throws.ts', plugin('missing();')), 'throws.ts:3: ReferenceError: missing is not defined.'],
    [write('nested.ts', 'import "./lib/rates.ts";'), `${join('lib', 'rates.ts')}:3: No rates.`],
    [write('import.ts', '\nimport "./gone.ts";'), "import.ts:2: Cannot find the file './gone.ts'."],
    [write('package.ts', '\nimport "not-installed";'), "package.ts:2: Cannot find module 'not-installed'."],
    [write('clash.ts', answering("''", { path: '/products' })), 'clash.ts:4: '],
    [write('needs.ts', plugin('host.add(({ mailer }) => []);')), "needs.ts:3: Could not resolve 'mailer'."],
    [
      write('taken.ts', plugin("library.collection('orders', library.dto('Mine', {}));")),
      "taken.ts:3: TypeError: The collection 'orders' is built in.",
    ],
    [write('huge.js', ' '.repeat(16 * 2 ** 20 + 1)), 'huge.js is larger than 16 MiB.'],
    [write('empty.ts', ''), 'empty.ts: It needs a default export'],
    [write('flat.ts', 'export default () => {};'), 'flat.ts: Its default export must return a plugin'],
    [join(folder, 'absent.ts'), 'absent.ts: There is no such file.'],
  ];
  const app = await openApp({
    services: [...failures.map(([file]) => file), write('good.ts', answering("'yes'"))],
  });

  const { status, body, text } = await app.request('GET /health');
  const { services } = (await app.request('GET /host/services')).body;
  for (const [at, [, problem]] of failures.entries()) {
    expect(services[at].problem).toContain(problem);
    expect(body.warnings[at].problem).toContain(problem);
  }
  expect(status).toBe(200);
  expect(text).not.toContain(folder);
  expect(await ask(app)).toBe('yes');
  expect((await app.request('GET /products')).body.products).toEqual([]);
});

test('--watch reloads on a change to an imported file, and keeps the last version that loaded', async () => {
  const { write } = workspace();
  write('word.ts', 'export default "one";');
  const setUp = `
    host.onClose(() => host.logger.info({ word }, 'closed'));
    host.onAnswer(({ ctx }) => ctx.path === '/reservations' && host.logger.info({ word }, 'heard'));
    host.add(({ store, logger }) => {
      store.of(collection('reservations', dto('Any', {}))).subscribe(() => logger.info({ word }, 'heard'));
      return [];
    });`;
  const file = write(
    'ask.ts',
    `import word from './word.ts'; import { collection, dto } from 'ticketrail';${answering('word', { setUp })}`,
  );
  const app = await openApp({ services: [file, example], watch: true });
  const said = (what) => app.logged.filter(({ msg }) => msg === what).map(({ word }) => word);
  expect(await ask(app)).toBe('one');

  write('word.ts', '\nexport default "two;');
  await expect.poll(() => health(app)).toContain('word.ts:2');
  expect(await ask(app)).toBe('one');

  write('word.ts', 'export default "three";');
  await expect.poll(() => ask(app)).toBe('three');
  expect(await health(app)).not.toContain('word.ts');
  await app.request('POST /reservations', { name: 'Ada', guests: 2 });
  await expect.poll(() => [said('closed'), said('heard')]).toEqual([['one'], ['three', 'three']]);
});

test('a reload ends the intervals of the version that it replaces, or of one that takes too long', async () => {
  const { write } = workspace();
  const ticking = (word, rest = '') => `
    import * as timers from 'node:timers';
    export default () => async (host) => {
      for (const every of [setInterval, timers.setInterval]) every(() => host.logger.info({}, 'tick ${word}'), 1);
      ${rest}
    };`;
  const file = write('tick.ts', ticking('one'));
  const app = await openApp({ services: [file] });
  const ticks = () => app.logged.map(({ msg }) => msg).filter((msg) => msg.startsWith('tick'));

  write('tick.ts', ticking('two'));
  await app.services.reload(file);

  write('tick.ts', ticking('hung', 'await new Promise(() => {});'));
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const reloading = app.services.reload(file);
  while (!ticks().includes('tick hung')) await nextTurn();
  vi.advanceTimersByTime(10_000);
  vi.useRealTimers();
  await reloading;
  expect(await health(app)).toContain('It did not finish loading within 10 seconds.');

  app.logged.length = 0;
  await expect.poll(() => ticks().length).toBeGreaterThan(10);
  expect(new Set(ticks())).toEqual(new Set(['tick two']));
});

test('the saved setting loads a file, and no request can change that setting', async () => {
  const { folder, write } = workspace();
  write('mine/ask.ts', answering("'saved'"));
  const other = write('other.ts', answering("'other'", { name: 'Other', path: '/other' }));
  const settings = write('settings.json', '{ "format": 1, "services": ["mine/ask.ts"] }');
  const saved = () => JSON.parse(readFileSync(settings, 'utf8'));
  const app = await openApp({ folder });
  expect(await ask(app)).toBe('saved');

  await app.request('PUT /settings', { requestLog: false, services: [other] });
  expect(saved()).toEqual({ format: 1, requestLog: false, services: ['mine/ask.ts'] });
  expect((await app.request('GET /other')).status).toBe(404);

  await app.services.add(other);
  await app.services.remove(join(folder, 'mine/ask.ts'));
  expect([(await app.request('GET /ask')).status, await ask(app, '/other')]).toEqual([404, 'other']);
  expect(saved().services).toEqual([other]);
});

test('a flag beats the variable, and both may name several files', () => {
  const env = { TICKETRAIL_SERVICE: ['a.ts', 'b.ts'].join(delimiter), TICKETRAIL_WATCH: '1' };
  expect(launchOptions({}, undefined, env)).toMatchObject({
    services: [resolve('a.ts'), resolve('b.ts')],
    watch: true,
  });
  expect(launchOptions({ service: ['c.ts'] }, undefined, env).services).toEqual([resolve('c.ts')]);
});
