import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { formats, html, json } from '../../server/formats/index.ts';
import { soap11, soap12 } from '../../server/formats/soap.ts';
import { HttpError } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { AppSelfHost } from '../../server/host/host.ts';
import { soap } from '../../server/plugins/soap/index.ts';
import { bind } from '../../server/schema/bind.ts';
import { ErrorResponse } from '../../server/schema/errors.ts';
import { sampleOf } from '../../server/schema/sample.ts';
import { startApp } from '../support/app.ts';
import { decode, encode, seeded, valuesOf } from './values.ts';

// Every message of the app, on a host whose handlers note what they get and answer what they are told to. So an
// operation that moves the port or restores a backup is as safe to call as any other.
const app = await startApp();
const messages = app.host.operations.map(({ message }) => message);
await app.close();

let received = [];
let answer;
const mirror = new AppSelfHost('Mirror')
  .use(soap())
  .add(() =>
    messages.map((message) => handle(withoutRules(message), (request) => answer(received.push(request) - 1))),
  );
const url = await mirror.start('http://127.0.0.1:0/');
afterAll(() => mirror.stop());

function withoutRules(message) {
  const relax = (type) =>
    type.kind === 'dto'
      ? {
          ...type,
          members: type.members.map((member) => ({ ...member, rules: [], type: relax(member.type) })),
        }
      : { ...type, ...(type.of && { of: relax(type.of), entry: { ...type.entry, rules: [] } }) };
  return { ...message, request: relax(message.request) };
}

const isSoap = (format) => format === soap11 || format === soap12;

async function call(format, message, request, batch = false) {
  const type = batch ? message.batch.request : message.request;
  const hasBody = batch || isSoap(format) || message.verbs[0] !== 'GET';
  const path = isSoap(format) ? format.name : `${format.name}/reply/${message.name}${batch ? '[]' : ''}`;
  const sent = format.page ? json : format;
  received = [];
  const response = await fetch(url + path, {
    method: 'POST',
    headers: {
      'Content-Type': sent.contentType,
      ...(!isSoap(format) && !batch && { 'X-Http-Method-Override': hasBody ? message.verbs[0] : 'GET' }),
    },
    body: await encode(sent, request, type),
  });
  const status = Number(response.headers.get('X-Status') ?? response.status);
  return {
    status,
    type: response.headers.get('Content-Type'),
    body: Buffer.from(await response.arrayBuffer()),
  };
}

const some = (type, count) =>
  type ? fc.sample(valuesOf(type), seeded(count)) : Array(count).fill(undefined);
const callable = messages.filter(({ upload }) => !upload);

test('the app has operations to try', () => expect(callable.length).toBeGreaterThan(25));

describe.each([...formats.filter(({ page }) => !page), soap11, soap12])('$name', (format) => {
  test('carries the request and the response of every operation', async () => {
    for (const message of callable) {
      const [request, response] = [some(message.request, 1)[0], some(message.response, 1)[0]];
      answer = () => response;
      const { status, type, body } = await call(format, message, request);
      expect(received, message.name).toEqual([request]);
      if (!message.response) expect(status, message.name).toBe(isSoap(format) ? 200 : 204);
      else {
        const isBare = message.response.kind === 'text' && !isSoap(format);
        expect([status, type], message.name).toEqual([
          message.creates && !isSoap(format) ? 201 : 200,
          format.contentType,
        ]);
        expect(isBare ? String(body) : await decode(format, body, message.response), message.name).toEqual(
          response,
        );
      }
    }
  });

  test('carries a batch of every operation', async () => {
    for (const message of callable) {
      const [requests, responses] = [some(message.request, 3), some(message.response, 3)];
      answer = (index) => responses[index];
      const { body } = await call(format, message, requests, true);
      expect(received, message.name).toEqual(requests);
      const decoded = await decode(format, body, message.batch.response);
      if (message.response) expect(decoded, message.name).toEqual(responses);
      else expect(decoded, message.name).toHaveLength(3);
    }
  });

  test('carries an error of every operation', async () => {
    const errors = [
      { ErrorCode: 'Taken', FieldName: 'Items[0].Name', Message: '"a", <b>', Meta: { Key: '{v}' } },
    ];
    const error = new HttpError(409, 'Taken', 'Someone\nwas first', { errors });
    answer = () => Promise.reject(error);
    for (const message of callable) {
      const { status, body } = await call(format, message, sampleOf(message.request));
      expect(status, message.name).toBe(409);
      expect(await decode(format, body, ErrorResponse.type), message.name).toEqual(error.toResponse());
    }
  });

  test('carries the response of every operation that takes a file', async () => {
    for (const { response: type } of messages.filter(({ upload, response }) => upload && response)) {
      for (const value of some(type, 3))
        expect(await decode(format, await encode(format, value, type), type)).toEqual(value);
    }
  });
});

test('html shows every response, and no text as markup', async () => {
  const hostile = (value) =>
    typeof value === 'string'
      ? '"><script>alert(1)</script>'
      : Array.isArray(value)
        ? value.map(hostile)
        : value?.constructor === Object
          ? Object.fromEntries(Object.entries(value).map(([key, member]) => [key, hostile(member)]))
          : value;

  for (const message of callable.filter(({ response }) => response && response.kind !== 'text')) {
    const response = hostile(sampleOf(message.response));
    answer = () => response;
    const { type, body } = await call(html, message, bind(message.request, sampleOf(message.request)));
    expect(type, message.name).toBe(html.contentType);
    expect(String(body), message.name).toContain(`<h1>${message.name}</h1>`);
    expect(String(body), message.name).not.toContain('<script');
    expect(String(body).includes('&lt;script&gt;'), message.name).toBe(
      JSON.stringify(response).includes('<script>'),
    );
  }
});
