import { expect, test } from 'vitest';
import { html } from '../../server/formats/index.ts';
import { Link } from '../../server/restaurant/contracts.ts';
import { openRestaurant } from '../support/restaurant.ts';
import { encode } from './values.ts';

const asPage = { Accept: 'text/html' };
const linkIn = (page, label) =>
  new RegExp(`<a href="([^"]*)">${label}</a>`).exec(page)?.[1].replaceAll('&amp;', '&');

test('a page leads to the next one, and to itself in other formats', async () => {
  const { request } = await openRestaurant(['Soup', '<b>Stew</b>']);
  const first = await request('GET /products.html?page=1&size=1&format=html');
  expect(first.text).toContain('<dd>Soup');
  expect(first.headers.get('Content-Security-Policy')).toContain("default-src 'none'");

  const second = await request(`GET ${linkIn(first.text, 'next')}`, undefined, asPage);
  expect(second.text).toContain('<dd>&lt;b&gt;Stew&lt;/b&gt;');
  const { body } = await request(`GET ${linkIn(first.text, 'json')}`, undefined, asPage);
  expect(body.products.map(({ name }) => name)).toEqual(['Soup']);
});

test('no link repeats a request that changes something', async () => {
  const { request } = await openRestaurant();
  await request('POST /tickets', { orders: [{ name: 'Soup', quantity: 1 }] });
  const { text } = await request('GET /html/reply/PullTicketRequest');
  expect(text).toContain('<td>Soup');
  expect(text).not.toContain('<a ');
});

test('an error and a missing record are pages too', async () => {
  const { request } = await openRestaurant();
  const invalid = await request('GET /products/%3Ci%3E', undefined, asPage);
  expect([invalid.status, invalid.text]).toEqual([
    400,
    expect.stringMatching(/<h1>Error 400.*Id must be.*&lt;i&gt;/s),
  ]);
  const missing = await request('GET /products/7', undefined, asPage);
  expect([missing.status, missing.text]).toEqual([404, expect.stringContaining('<h1>Error 404')]);
});

test.each([
  ['orders/1', '/orders/1'],
  ['https://example.com/?a&b', 'https://example.com/?a&b'],
  ['javascript:alert(1)', '/javascript:alert(1)'],
  ['/\t\\example.com', '/example.com'],
  ['" onfocus="alert(1)', '/&quot; onfocus=&quot;alert(1)'],
])('the link %j leads to %s', async (Href, address) => {
  expect(linkIn(String(await encode(html, { Rel: 'go', Href }, Link.type)), 'go')).toBe(address);
});
