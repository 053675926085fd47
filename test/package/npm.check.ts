import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tool } from '../../build/run.js';
import { version } from '../../package.json';
import { request } from '../support/request.ts';
import { freePort, removeFolder, scratchFolder } from '../support/scratch.ts';
import { plainEnv, project, sh, startHost } from './shell.ts';

const scratch = scratchFolder();
afterAll(() => removeFolder(scratch));

const service = `
import { AppSelfHost, Client, dto, handle, int, message, text } from 'ticketrail';

const Double = message('Double', {
  summary: 'Twice a number',
  route: 'GET /double/{Value}',
  request: { Value: int() },
  response: dto('Doubled', { Value: int(), Path: text() }),
});

const host = new AppSelfHost('Sums').add(() => [
  handle(Double, ({ Value }, call) => {
    // @ts-expect-error Koa's context is typed too.
    call.ctx.path satisfies number;
    return { Value: 2 * Value, Path: call.ctx.path };
  }),
]);
const client = new Client(await host.start('http://127.0.0.1:0/'));
const doubled: { Value: number } = await client.send(Double, { Value: 21 });
// @ts-expect-error A request's fields are typed.
void (() => client.send(Double, { Value: 'many' }));
console.log(JSON.stringify(doubled));
await host.stop();
`;

async function expectConsole(url) {
  const page = await (await fetch(`${url}/console`)).text();
  const script = await fetch(url + /<script[^>]* src="([^"]+)"/.exec(page)[1]);
  expect([script.status, script.headers.get('content-type')]).toEqual([
    200,
    expect.stringContaining('javascript'),
  ]);
}

const sources = {
  'npm pack': async () => {
    await sh(['npm', 'pack', '--pack-destination', scratch]);
    return join(scratch, `ticketrail-${version}.tgz`);
  },
  'a git URL': async () =>
    `git+${pathToFileURL(project).href}#${(await sh(['git', 'rev-parse', 'HEAD'])).trim()}`,
};

describe.each(Object.keys(sources))('installed from %s', (source) => {
  const cwd = join(scratch, source);
  const bin = join(cwd, 'node_modules/.bin/ticketrail');

  beforeAll(async () => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    await sh(['npm', 'install', '--no-audit', '--no-fund', await sources[source]()], { cwd });
  });

  test('it brings type declarations and nothing else', () => {
    const installed = readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.'));
    expect(installed).toEqual(['@types', 'ticketrail', 'undici-types']);
    for (const file of [
      'LICENSE',
      'docs/examples/reservations.ts',
      'dist/THIRD-PARTY-NOTICES.txt',
      'build/ticketrail.service',
    ]) {
      expect(existsSync(join(cwd, 'node_modules/ticketrail', file)), file).toBe(true);
    }
  });

  test('the command serves its console and every format, and stops on SIGTERM', async () => {
    expect(await sh([bin, '--version'], { cwd })).toBe(`${version}\n`);
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const host = await startHost([bin, 'serve', '--port', port, '--data', 'data'], { cwd });
    try {
      await expectConsole(url);
      await request(url, 'POST /products', { name: 'Margherita', status: { id: 1 } });
      for (const format of ['json', 'xml', 'jsv', 'csv', 'x-protobuf', 'x-msgpack']) {
        const response = await fetch(`${url}/${format}/reply/GetProducts`);
        expect(await response.text(), format).toContain('Margherita');
      }
    } finally {
      expect(await host.stop()).toBe(0);
    }
  });

  test('a service written against the library compiles strictly, and runs', async () => {
    writeFileSync(join(cwd, 'service.ts'), service);
    const [node, tsc] = tool('typescript', 'tsc');
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2023'];
    await sh([node, join(project, tsc), ...flags, 'service.ts'], { cwd });
    expect(JSON.parse(await sh([node, 'service.js'], { cwd }))).toEqual({ Value: 42, Path: '/double/21' });
  });
});

test('in a fresh clone without a display, npm start sets up once and runs headless', async () => {
  const cwd = join(scratch, 'clone');
  await sh(['git', 'clone', '--quiet', project, cwd]);
  const { DISPLAY: _x11, WAYLAND_DISPLAY: _wayland, ...env } = plainEnv;
  const port = await freePort();
  const setUpAt = () =>
    ['node_modules/.package-lock.json', 'dist/.built'].map((file) => statSync(join(cwd, file)).mtimeMs);

  async function start() {
    const host = await startHost(['npm', 'start', '--', '--port', port, '--data', join(scratch, 'data')], {
      cwd,
      env,
    });
    await expectConsole(`http://127.0.0.1:${port}`).finally(() => host.stop());
    expect(host.output).toContain('\nThere is no display, so Ticketrail runs without its window.\n');
    expect(host.output).toContain(`http://127.0.0.1:${port}/console`);
    return setUpAt();
  }

  expect(await start()).toEqual(await start());
  expect(await sh(['git', 'status', '--porcelain'], { cwd })).toBe('');
  expect(readFileSync(join(cwd, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
