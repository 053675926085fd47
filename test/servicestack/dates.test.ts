import { unpack } from 'msgpackr';
import protobuf from 'protobufjs/minimal.js';
import { expect, onTestFinished, test } from 'vitest';
import { Client } from '../../server/client/client.ts';
import { Order } from '../../server/restaurant/orders/contracts.ts';
import { instantIn, zoneNamed } from '../../server/schema/zones.ts';
import { startApp } from '../support/app.ts';

const now = Date.parse('2027-07-14T10:00:00.250Z');
const hourMs = 3_600_000;
const ticksOf = (time) => BigInt(time + 62_135_596_800_000) * 10_000n;
const wallText = (time) => new Date(time).toISOString().slice(0, -1);

async function open(timeZone, settings) {
  const app = await startApp({ clock: () => now, settings });
  onTestFinished(() => app.close());
  await app.request('PUT /preferences', { timeZone });
  await app.request('POST /products', { name: 'Soup', status: { id: 1 } });
  return app;
}

const xmlOrder = (time) =>
  `<Order><CreationDate>${wallText(time)}</CreationDate><Items><OrderItem><Product><Id>1</Id></Product><Quantity>1</Quantity></OrderItem></Items><Status><Id>1</Id></Status></Order>`;

function protobufOrder(time) {
  const out = protobuf.Writer.create();
  out.uint32(0x1a).fork().uint32(8).sint64(time).uint32(16).uint32(4).ldelim();
  return Buffer.concat([out.finish(), Buffer.from('220208012a06120208011801', 'hex')]);
}

function msgpackOrder(time) {
  const ticks = Buffer.alloc(8);
  ticks.writeBigUInt64BE(ticksOf(time));
  return Buffer.concat([Buffer.from('95d3', 'hex'), ticks, Buffer.from('00c29193009301c0c0019201c0', 'hex')]);
}

/** Each sends an order dated `time` on a clock of no named zone. */
const senders = {
  xml: (time) => ['POST /orders', xmlOrder(time), 'application/xml'],
  protobuf: (time) => ['POST /orders', protobufOrder(time), 'application/x-protobuf'],
  msgpack: (time) => ['POST /orders', msgpackOrder(time), 'application/x-msgpack'],
  soap: (time) => [
    'POST /soap11',
    `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>${xmlOrder(time)}</Body></Envelope>`,
    'text/xml',
  ],
};

async function order(app, format, time) {
  const [route, body, type] = senders[format](time);
  const { status, headers } = await app.request(route, body, { 'Content-Type': type });
  return Number(headers.get('x-status') ?? status) < 300;
}

const lastDate = async (app) => (await app.request('GET /orders')).body.orders.at(-1).creationDate;

test('a date without a zone may be as far ahead as the restaurant, and no further', async () => {
  const app = await open('Asia/Kolkata');
  for (const format of Object.keys(senders)) {
    expect(await order(app, format, now + 5.5 * hourMs), format).toBe(true);
    expect(await lastDate(app)).toBe('2027-07-14T15:30:00.250+00:00');
    expect(await order(app, format, now + 5.5 * hourMs + 10_000), format).toBe(false);
  }
  const stored = (await app.request('GET /orders/1')).body;
  expect((await app.request('PUT /orders/1', stored)).status).toBe(200);
  const items = [{ product: { id: 1 }, quantity: 1 }];
  const zoned = await app.request('POST /orders', {
    creationDate: new Date(now + hourMs),
    status: { id: 1 },
    items,
  });
  expect(zoned.statusText).toBe('LessThan');

  await app.request('PUT /preferences', { timeZone: 'America/Chicago' });
  expect(await order(app, 'protobuf', now)).toBe(true);
  expect(await order(app, 'protobuf', now + hourMs)).toBe(false);
});

test.each([
  ['Asia/Kolkata', 5.5, '2027-07-14T15:30:00.250+05:30'],
  ['America/St_Johns', -2.5, '2027-07-14T07:30:00.250-02:30'],
])('with local dates, %s is the zone of requests and answers', async (zone, hours, written) => {
  const app = await open(zone, { LocalDates: true });
  const wallTime = now + hours * hourMs;
  for (const format of Object.keys(senders)) {
    expect(await order(app, format, wallTime), format).toBe(true);
    expect(await lastDate(app)).toBe(written);
    expect(await order(app, format, wallTime + 10_000), format).toBe(false);
  }
  for (const format of ['jsv', 'csv', 'xml'])
    expect((await app.request(`GET /orders?format=${format}`)).text).toContain(written);

  const bytesIn = async (format) =>
    Buffer.from(await (await fetch(`${app.url}/orders/1.${format}`)).arrayBuffer());
  expect((await bytesIn('protobuf')).includes(protobufOrder(wallTime).subarray(0, 11))).toBe(true);
  expect(BigInt.asUintN(64, unpack(await bytesIn('msgpack'))[0])).toBe(ticksOf(now) | (1n << 63n));

  for (const format of ['json', 'x-protobuf', 'x-msgpack', 'soap12']) {
    const sent = {
      CreationDate: new Date(now),
      Status: { Id: 1 },
      Items: [{ Product: { Id: 1 }, Quantity: 1 }],
    };
    expect((await new Client(app.url, { format }).post(Order, sent)).CreationDate).toEqual(new Date(now));
    expect(await lastDate(app)).toBe(written);
  }
});

test.each([
  ['2027-10-31T02:30', '2027-10-31T00:31', '2027-10-31T00:30'],
  ['2027-10-31T02:30', '2027-10-31T01:31', '2027-10-31T01:30'],
  ['2027-03-28T02:30', '2027-03-28T01:30', '2027-03-28T01:30'],
  ['2027-03-28T03:30', '2020-01-01T00:00', '2027-03-28T01:30'],
  ['2027-03-28T01:30', '2030-01-01T00:00', '2027-03-28T00:30'],
])('as clocks change in Rome, %s sent at %s UTC is %s UTC', (...texts) => {
  const [wallTime, sentAt, instant] = texts.map((text) => Date.parse(`${text}Z`));
  expect(instantIn(zoneNamed('Europe/Rome'), wallTime, sentAt)).toBe(instant);
});
