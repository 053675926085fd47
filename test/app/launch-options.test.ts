import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { launchOptions } from '../../server/app/launch-options.ts';

test.each([
  [{}, undefined, {}, {}],
  [{}, undefined, { TICKETRAIL_PORT: '3', TICKETRAIL_HOST: '' }, { Port: 3 }],
  [{}, 'http://*:2/', { TICKETRAIL_PORT: '3' }, { Port: 2, Host: '*' }],
  [{ port: '1' }, 'http://*:2/', { TICKETRAIL_PORT: '3' }, { Port: 1, Host: '*' }],
  [{ requireKey: true }, undefined, { TICKETRAIL_REQUIRE_KEY: 'false' }, { RequireKey: true }],
  [{}, undefined, { TICKETRAIL_REQUIRE_KEY: '1' }, { RequireKey: true }],
  [{ tlsCert: 'a.pem' }, undefined, {}, { TlsCert: resolve('a.pem') }],
  [
    { corsOrigins: 'http://a.test, http://b.test' },
    undefined,
    {},
    { CorsOrigins: ['http://a.test', 'http://b.test'] },
  ],
])('flags %j, address %s and variables %j', (flags, url, env, overrides) => {
  expect(launchOptions(flags, url, env).overrides).toEqual(overrides);
});

test('the data folder comes from the flag, then the variable', () => {
  const env = { TICKETRAIL_DATA: 'b' };
  expect(launchOptions({ data: 'a' }, undefined, env).folder).toBe(resolve('a'));
  expect(launchOptions({}, undefined, env).folder).toBe(resolve('b'));
});

test.each([
  [{ port: '70000' }, undefined, {}, '--port: Port must be from 1 to 65535.'],
  [{}, undefined, { TICKETRAIL_PORT: 'http' }, /^TICKETRAIL_PORT: .*Port/],
  [{ host: 'my host' }, undefined, {}, /^--host: Host must be an IP address/],
  [{}, 'localhost:80', {}, /^The address: 'localhost:80' is not an address/],
])('a wrong value in %j, %s or %j is refused by name', (flags, url, env, cause) => {
  expect(() => launchOptions(flags, url, env)).toThrow(cause);
});
