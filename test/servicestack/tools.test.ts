import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { handle } from '../../server/host/handler.ts';
import { message } from '../../server/schema/message.ts';
import { startApp } from '../support/app.ts';
import { lacks } from '../support/needs.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

const require = createRequire(import.meta.url);
const run = promisify(execFile);

let app;
beforeAll(async () => void (app = await startApp()));
afterAll(() => app.close());

test.skipIf(lacks('zeep')).each([
  ['soap11', 'Client'],
  ['soap12', 'Sender'],
])('zeep creates through the WSDL of %s, and gets each refusal as a Fault', async (version, code) => {
  const script = join(import.meta.dirname, 'call-with-zeep.py');
  const { stdout } = await run('/usr/bin/python3', [script, `${app.url}/${version}?wsdl`]);
  expect(JSON.parse(stdout)).toEqual({
    created: 'Crème brûlée',
    read: 'Crème brûlée',
    invalid: [code, 'NotEmpty', 'Name must not be empty.'],
    deleted: null,
    deletedAgain: [code, 'NotFound', expect.any(String)],
  });
});

test.each([
  ['typescript', '', 'dtos.ts', 'export class CreateProduct'],
  ['csharp', '/types/csharp?protobuf', 'dtos.cs', 'ProtoBuf.ProtoMember(1)'],
])(
  '%s-ref saves the types, and updates them with the same options',
  async (language, path, file, expected) => {
    const cwd = scratchFolder();
    onTestFinished(() => removeFolder(cwd));
    // Without the variable, the tool reports each use to its makers.
    const options = { cwd, env: { SERVICESTACK_TELEMETRY_OPTOUT: '1' } };
    const tool = join(require.resolve('@servicestack/cli/package.json'), `../bin/${language}-ref.js`);
    await run(process.execPath, [tool, app.url + path], options);
    expect(readFileSync(join(cwd, file), 'utf8')).toContain(expected);

    app.host.add(() => [handle(message(`Later_${language}`, {}), () => {})]);
    await run(process.execPath, [tool], options);
    const updated = readFileSync(join(cwd, file), 'utf8');
    expect(updated).toContain(expected);
    expect(updated).toContain(`class Later_${language}`);
  },
);

test('/types/metadata has every operation, and every type that one refers to', async () => {
  const { config, operations, types } = (await app.request('GET /types/metadata')).body;
  expect(config.baseUrl).toBe(app.url);
  expect(operations).toHaveLength(app.host.operations.length);
  expect(operations.find(({ request }) => request.name === 'GetProduct')).toMatchObject({
    request: { properties: [{ name: 'Id', type: 'Int32' }] },
    returnType: { name: 'ProductResponse' },
    routes: [{ path: '/products/{Id}', verbs: 'GET' }],
  });
  const all = [...types, ...operations.map(({ request }) => request)];
  const used = all
    .flatMap(({ properties }) => properties)
    .filter(({ namespace }) => !namespace.startsWith('System'));
  expect(all.map(({ name }) => name)).toEqual(expect.arrayContaining(used.map(({ type }) => type)));
});

test("the metadata pages answer at ServiceStack's addresses", async () => {
  const page = async (path) => (await app.request(`GET ${path}`)).text;
  expect(await page('/json/metadata?op=CreateProduct')).toBe(await page('/metadata/CreateProduct/json'));
  expect(await page('/Soap12/metadata?op=getorder')).toBe(await page('/metadata/GetOrder/soap12'));
  expect(await page('/soap11/metadata')).toBe(await page('/metadata'));
  for (const path of ['/json/metadata?op=Nothing', '/yaml/metadata', '/json/metadata/more'])
    expect((await app.request(`GET ${path}`)).status).toBe(404);
});
