import { expect, test } from 'vitest';
import { cors } from '../../server/plugins/cors/index.ts';
import { openRestaurant } from '../support/restaurant.ts';

const site = 'https://till.example.com';
const asking = { 'Access-Control-Request-Method': 'PUT', 'Access-Control-Request-Headers': 'authorization' };
const granted = ({ headers }) =>
  Object.fromEntries([...headers].filter(([name]) => name.startsWith('access-control-')));

test('it is off by default, and follows the setting without a restart', async () => {
  const { request } = await openRestaurant();
  const preflight = async () =>
    granted(await request('OPTIONS /products/1', undefined, { Origin: site, ...asking }));
  expect(await preflight()).toEqual({});

  await request('PUT /settings', { corsOrigins: ['https://Till.Example.com:443/'] });
  expect(await preflight()).toEqual({
    'access-control-allow-origin': site,
    'access-control-allow-methods': 'GET, POST, PUT, PATCH, DELETE',
    'access-control-allow-headers': 'authorization',
    'access-control-max-age': '600',
  });

  await request('PUT /settings', { corsOrigins: [] });
  expect(await preflight()).toEqual({});
});

test('a listed site needs a key, and can read the refusal that says so', async () => {
  const { request } = await openRestaurant([], { settings: { CorsOrigins: [site] } });
  const { key } = (await request('POST /devices', { name: 'Till', role: 'waiter' })).body;
  const fromSite = { Origin: site, 'Sec-Fetch-Site': 'cross-site' };

  const refused = await request('GET /products', undefined, fromSite);
  expect([401, 403]).toContain(refused.status);
  expect(granted(refused)['access-control-allow-origin']).toBe(site);

  const created = await request('POST /tickets', {}, { ...fromSite, Authorization: `Bearer ${key}` });
  expect(created.status).toBe(201);
  expect(granted(created)).toEqual({
    'access-control-allow-origin': site,
    'access-control-expose-headers': expect.stringContaining('Location'),
  });
});

test.each(['http://till.example.com', `${site}:8443`, `${site}.other.example`, 'null'])(
  '%s gets nothing',
  async (Origin) => {
    const { request } = await openRestaurant([], { settings: { CorsOrigins: [site] } });
    const answer = await request('GET /health', undefined, { Origin });
    expect(granted(answer)).toEqual({});
    expect(answer.headers.get('vary')).toContain('Origin');
    expect(granted(await request('OPTIONS /health', undefined, { Origin, ...asking }))).toEqual({});
  },
);

test.each(['*', 'null', 'till.example.com', 'https://*.example.com', `${site}/page`])(
  '%s is refused as an origin',
  async (origin) => {
    expect(() => cors({ origins: [origin] })).toThrow(`'${origin}' is not an origin`);
    const { request } = await openRestaurant();
    const { status, statusText } = await request('PUT /settings', { corsOrigins: [origin] });
    expect([status, statusText]).toEqual([400, 'InvalidOrigin']);
  },
);
