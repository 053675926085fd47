import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { handle } from '../../server/host/handler.ts';
import { metadata } from '../../server/plugins/metadata/index.ts';
import { requestLog } from '../../server/plugins/request-log/index.ts';
import { dto, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { startHost } from '../support/host.ts';

const response = dto('Seen', { By: text(), Path: text().optional() });
const answering = (name, route, Path = text().optional()) =>
  handle(message(name, { route, request: { Path }, response }), (request) => ({ By: name, ...request }));

const start = () =>
  startHost((host) =>
    host
      .use(metadata(), requestLog())
      .add(() => [
        answering('Fallback', 'GET /{Path*}'),
        answering('File', 'GET /files/{Path*}'),
        answering('Private', 'GET /files/private/{Path*}', text().secret()),
        answering('Tag', 'GET /tags/{Path}'),
        answering('Popular', 'GET /tags/popular'),
      ]),
  );

test.each([
  ['/files/a/plan.csv', { by: 'File', path: 'a/plan.csv' }],
  ['/FILES/a%20b/c.json', { by: 'File', path: 'a b/c.json' }],
  ['/files', { by: 'File' }],
  ['/files/private/a/b', { by: 'Private', path: 'a/b' }],
  ['/tags/red.json', { by: 'Tag', path: 'red' }],
  ['/tags/popular', { by: 'Popular' }],
  ['/tags/red/green', { by: 'Fallback', path: 'tags/red/green' }],
  ['/api/Tag?path=x', { by: 'Tag', path: 'x' }],
  ['/api/Unknown', { by: 'Fallback', path: 'api/Unknown' }],
])('%s is answered with %j', async (path, expected) => {
  expect((await (await start()).request(`GET ${path}`)).body).toEqual(expected);
});

test('OpenAPI describes a wildcard as a path parameter', async () => {
  const { body } = await (await start()).request('GET /openapi.json');
  expect(await new Validator().validate(body)).toEqual({ valid: true });
  expect(body.paths['/files/{Path}'].get.parameters).toMatchObject([
    { name: 'Path', in: 'path', description: expect.stringContaining('slashes') },
  ]);
});

test('a secret wildcard is redacted whole', async () => {
  const { request } = await start();
  await request('GET /files/private/open/sesame');
  expect((await request('GET /requestlogs?brief=true')).body.entries[0].url).toBe('/files/private/REDACTED');
});

test.each(['GET /{Path*}/more', 'GET /file-{Path*}'])('%s is no route', (route) => {
  expect(() => answering('Wrong', route)).toThrow('a wildcard must be the whole last segment');
});
