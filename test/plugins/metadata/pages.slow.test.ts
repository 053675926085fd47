import { get } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { metadata } from '../../../server/plugins/metadata/index.ts';
import { responseSampleOf, sampleOf } from '../../../server/schema/sample.ts';
import { validate } from '../../../server/schema/validate.ts';
import { startHost } from '../../support/host.ts';
import { startOddHost } from '../../support/oddities.ts';
import { openRestaurant } from '../../support/restaurant.ts';

const formats = ['json', 'xml', 'jsv', 'csv', 'x-protobuf', 'x-msgpack', 'soap11', 'soap12', 'html'];
const entities = { lt: '<', gt: '>', quot: '"', amp: '&', '#xD': '\r' };
const linksIn = (page) => Array.from(page.matchAll(/<a href="([^"]*)"/g), ([, href]) => href);
const samplesIn = (page) =>
  Array.from(page.matchAll(/<pre>(.*?)<\/pre>/gs), ([, sample]) =>
    sample.replace(/<[^>]*>/g, '').replace(/&([#\w]+);/g, (_, name) => entities[name]),
  );

test('the overview links every operation in every format, and its links lead somewhere', async () => {
  const { host, request } = await openRestaurant();
  const overview = await request('GET /metadata');
  const links = new Set(linksIn(overview.text).filter((href) => href.startsWith('/')));
  for (const { message } of host.operations) {
    const offered = formats.filter((format) => links.has(`/metadata/${message.name}/${format}`));
    expect(offered).toEqual(message.upload ? formats.filter((name) => !name.startsWith('soap')) : formats);
  }
  // Every fourth page still reaches each operation and each format.
  for (const link of [...links].filter((href, at) => at % 4 === 0 || !href.startsWith('/metadata/'))) {
    const { status, text } = await request(`GET ${link}`);
    expect(status, link).toBe(200);
    for (const href of linksIn(text).filter((href) => href.startsWith('#')))
      expect(text, link).toContain(`id="${href.slice(1)}"`);
  }
});

test("a page has the operation's routes, its nested fields and their rules", async () => {
  const { text } = await (await openRestaurant()).request('GET /metadata/order/XML');
  for (const part of [
    '/orders/{Id}',
    '/xml/reply/Order',
    'id="request-OrderItem"',
    'Must be greater than 0.',
  ])
    expect(text).toContain(part);
});

test.each(formats)('samples in %s can be sent as they stand, and are answered as shown', async (format) => {
  const { request } = await openRestaurant();
  for (const name of [
    'CreateProduct',
    'GetProduct',
    'Order',
    'QueueTicketRequest',
    'FindTasks',
    'GreetingRequest',
  ]) {
    const samples = samplesIn((await request(`GET /metadata/${name}/${format}`)).text);
    const [head, body] = samples[0].split(/\n\n(.*)/s);
    const [line, ...headers] = head.split('\n');
    const answer = await request(
      line.replace(' HTTP/1.1', ''),
      body && format.startsWith('x-') ? Buffer.from(body.replace(/\s/g, ''), 'hex') : body,
      Object.fromEntries(headers.map((header) => header.split(/: (.*)/, 2))),
    );
    const type = answer.headers.get('content-type');
    const answered = `HTTP/1.1 ${answer.status} ${answer.statusText}${type ? `\nContent-Type: ${type}` : ''}`;
    expect(answer.headers.get('x-status'), name).toBeNull();
    expect(samples.at(-1).split('\n\n')[0], name).toBe(answered);
  }
});

test('every sample keeps the rules of its own declaration', async () => {
  for (const { host } of [await openRestaurant(), await startOddHost()]) {
    for (const { message } of host.operations) {
      expect.soft(validate(message.request, sampleOf(message.request), Date.now()), message.name).toEqual([]);
      if (message.response)
        expect
          .soft(validate(message.response, responseSampleOf(message), Date.now()), message.name)
          .toEqual([]);
    }
  }
});

test('markup in a declaration or a path shows as text', async () => {
  const { request } = await startOddHost();
  for (const path of ['/metadata', ...formats.map((format) => `/metadata/Echo/${format}`)]) {
    const { text, headers } = await request(`GET ${path}`);
    expect(text).toContain('&lt;script&gt;alert(&quot;x&quot;)');
    expect(text).not.toContain('<script');
    expect(headers.get('content-security-policy')).toContain("default-src 'none'");
  }
  const missing = await request('GET /metadata/%3Cb%3E/json', undefined, { Accept: 'text/html' });
  expect([missing.status, missing.headers.get('content-type')]).toEqual([404, 'text/plain; charset=utf-8']);
  expect((await request('GET /metadata/Echo/yaml')).text).toMatch(/^Echo comes in json, .*, not yaml/);
});

test('a host without the SOAP plugin offers no SOAP', async () => {
  const { request } = await startHost((host) => host.use(metadata()));
  expect((await request('GET /metadata')).text).not.toMatch(/href="[^"]*soap/);
  expect(await request('GET /soap11?wsdl')).toMatchObject({
    status: 404,
    text: expect.stringContaining('soap()'),
  });
});

test('documents name the address that the reader used, if it is one', async () => {
  const { url } = await startHost((host) => host.use(metadata({ access: 'public', version: '2.3.4' })));
  const asking = async (Host) =>
    JSON.parse(
      await readText(
        await new Promise((resolve) => get(`${url}/openapi.json`, { headers: { Host } }, resolve)),
      ),
    );
  expect(await asking('office.local:81')).toMatchObject({
    info: { version: '2.3.4' },
    servers: [{ url: 'http://office.local:81' }],
  });
  expect((await asking('a"*/b')).servers).toEqual([{ url }]);
});

test('without a guard, the description is for this computer alone', async () => {
  const { request } = await startOddHost();
  for (const path of ['/metadata', '/metadata/operations', '/openapi.json', '/soap12?wsdl', '/types/proto'])
    expect((await request(`GET ${path}`, undefined, { Origin: 'https://other.example' })).status).toBe(403);
});
