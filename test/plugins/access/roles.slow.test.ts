import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HttpError } from '../../../server/host/errors.ts';
import { handle } from '../../../server/host/handler.ts';
import { Heartbeat } from '../../../server/schema/event.ts';
import { fillPath, message } from '../../../server/schema/message.ts';
import { startApp } from '../../support/app.ts';
import { addBrowser, addKey, afar, call, listen } from '../../support/callers.ts';
import { endpoints, everyone, operations, topics } from './who-may.ts';

const admitted = 418;
const declaredTopics = Object.values(
  import.meta.glob(['../../../server/**/contracts.ts', '../../../server/**/contracts/*.ts'], { eager: true }),
)
  .flatMap(Object.values)
  .filter((value) => value.payload && value.access);

let app;
const proofs = { stranger: [afar] };

beforeAll(async () => {
  // So that thousands of requests are not taken for a flood.
  let now = Date.now();
  app = await startApp({ clock: () => (now += 5) });
  for (const role of everyone.filter((name) => name !== 'stranger'))
    proofs[role] = [{ ...afar, ...(await addKey(app, role)).headers }, (await addBrowser(app, role)).headers];

  // A second guard stops whatever the first lets by, so that nothing is restored, revoked or stopped.
  app.host.guard(({ ctx, message }) => {
    const isSoapEndpoint = !message && ctx.get('X-Probe') === 'operation';
    if (ctx.get('X-Probe') && !isSoapEndpoint) throw new HttpError(admitted, 'Admitted', 'Admitted.');
  });
});
afterAll(() => app.close());

const filled = (path) => fillPath(path, () => '1');
const envelope = (namespace, name) =>
  `<s:Envelope xmlns:s="${namespace}"><s:Body><${name}/></s:Body></s:Envelope>`;
const soap11 = (name) => envelope('http://schemas.xmlsoap.org/soap/envelope/', name);
const soap12 = (name) => envelope('http://www.w3.org/2003/05/soap-envelope', name);

/** Each gives the requests, as [route, headers, body], by which a message can be reached that way. */
const waysIn = {
  'custom routes': ({ routes }) =>
    routes.flatMap(({ verb, path }) => [
      [`${verb} ${filled(path)}`],
      [`${verb} ${filled(path).toUpperCase()}.xml`],
    ]),
  'predefined routes': ({ name, verbs }) => [
    ...verbs.map((verb) => [`${verb} /json/reply/${name}`]),
    ...['/api', '/jsv/oneway', '/xml/syncreply', '/csv/asynconeway'].map((stem) => [
      `${verbs[0]} ${stem}/${name}`,
    ]),
  ],
  HEAD: ({ name, readOnly }) => (readOnly ? [[`HEAD /api/${name}`]] : []),
  batches: ({ name, upload }) => (upload ? [] : [[`POST /json/reply/${name}[]`, {}, [{}, {}]]]),
  'method override': ({ name, verbs, routes }) => [
    [`POST /api/${name}?X-Http-Method-Override=${verbs.at(-1)}`],
    ...routes.map(({ verb, path }) => [`POST ${filled(path)}`, { 'X-Http-Method-Override': verb }]),
  ],
  SOAP: ({ name, upload }) =>
    upload
      ? []
      : [
          ['POST /Soap11', { 'Content-Type': 'text/xml', SOAPAction: `"${name}"` }, soap11(name)],
          ['POST /Soap12', { 'Content-Type': 'application/soap+xml' }, soap12(name)],
        ],
};

async function mistakes(role, allowed, probe, [route, headers, body]) {
  const expected = allowed.includes(role) ? admitted : role === 'stranger' ? 401 : 403;
  const answers = await Promise.all(
    proofs[role].map((proof) => call(app.url, route, { ...proof, ...headers, 'X-Probe': probe }, body)),
  );
  return answers
    .map((answer) => Number(answer.headers['x-status'] ?? answer.status))
    .filter((status) => status !== expected)
    .map((status) => `${route} ${body ?? ''} gave ${status}, not ${expected}`);
}

const routesOf = ({ routes }) => routes.map(({ verb, path }) => `${verb} ${path}`);

test('who-may.ts lists every operation, endpoint and topic, and no other', () => {
  expect(app.host.operations.map(({ message }) => message.name).sort()).toEqual(
    Object.keys(operations).sort(),
  );
  expect(app.host.endpoints.flatMap(routesOf).sort()).toEqual(Object.keys(endpoints).sort());
  expect(declaredTopics.map(({ name }) => String(name)).sort()).toEqual(Object.keys(topics).sort());
});

describe.each(everyone)('%s', (role) => {
  test.each(Object.keys(waysIn))('gets exactly its operations by %s', async (way) => {
    const found = [];
    const messages = app.host.operations.map(({ message }) => message).filter(({ name }) => operations[name]);
    const requests = messages.flatMap((declared) =>
      waysIn[way](declared).map((sent) => [declared.name, sent]),
    );
    for (const [name, sent] of requests)
      found.push(...(await mistakes(role, operations[name], 'operation', sent)));
    expect(requests.length).toBeGreaterThan(10);
    expect(found).toEqual([]);
  });

  test('gets exactly its endpoints, by method override too', async () => {
    const found = [];
    for (const [route, allowed] of Object.entries(endpoints)) {
      const [verb, path] = filled(route).split(' ');
      for (const sent of [[`${verb} ${path}`], [`POST ${path}`, { 'X-Http-Method-Override': verb }]])
        found.push(...(await mistakes(role, allowed, 'endpoint', sent)));
    }
    expect(found).toEqual([]);
  });

  test('hears exactly its topics on the event stream', async () => {
    for (const proof of proofs[role]) {
      const stream = await listen(app.url, proof);
      expect(stream.status).toBe(role === 'stranger' ? 401 : 200);
      if (role === 'stranger') continue;

      for (const topic of [...declaredTopics, { ...Heartbeat, name: 'last' }])
        app.events.publish({ ...topic, payload: Heartbeat.payload }, () => ({ Now: new Date() }));
      await expect.poll(stream.topics).toContain('last');
      stream.close();
      const heard = new Set(stream.topics().filter((name) => name in topics));
      expect(heard).toEqual(new Set(Object.keys(topics).filter((name) => topics[name].includes(role))));
    }
  });
});

test.each([undefined, 'misspelt'])('a message with the access %s is for admins', async (access) => {
  const name = `Forgotten_${access}`;
  app.host.add(() => [handle(message(name, { access }), () => {})]);
  const found = await Promise.all(
    everyone.map((role) => mistakes(role, ['admin'], 'operation', [`POST /api/${name}`])),
  );
  expect(found.flat()).toEqual([]);
});
