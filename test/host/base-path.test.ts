import { expect, onTestFinished, test } from 'vitest';
import { Client } from '../../server/client/client.ts';
import { handle } from '../../server/host/handler.ts';
import { AppSelfHost } from '../../server/host/host.ts';
import { metadata } from '../../server/plugins/metadata/index.ts';
import { pages } from '../../server/plugins/pages/index.ts';
import { soap } from '../../server/plugins/soap/index.ts';
import { dto, id, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { behindNginx, underExpress } from '../support/mounted.ts';
import { lacks } from '../support/needs.ts';
import { request } from '../support/request.ts';

const Note = dto('Note', { Id: id(), Links: list(dto('Link', { Rel: text(), Href: text() })) });
const AddNote = message('AddNote', { route: 'POST /notes', creates: '/notes/{Id}', response: Note });
const GetNote = message('GetNote', {
  route: ['GET /notes/{Id}', 'GET /svc/{Id}'],
  request: { Id: id() },
  response: Note,
});
const note = { Id: 1, Links: [{ Rel: 'self', Href: 'notes/1' }] };

const createHost = (basePath) =>
  new AppSelfHost('Notes', { basePath })
    .guard(() => true)
    .use(metadata(), soap(), pages())
    .add(() => [handle(AddNote, () => note), handle(GetNote, () => note)]);

const noNginx = lacks('nginx');

test.for([
  ['under Express', underExpress],
  ['behind nginx', behindNginx, noNginx],
  ['behind an nginx that takes the prefix off', (host) => behindNginx(host, '/'), noNginx],
])('%s, every address keeps the prefix', async ([, mount, lacking], { skip }) => {
  if (lacking) skip(lacking);
  const { origin, stop } = await mount(createHost('/svc'));
  onTestFinished(stop);
  const base = `${origin}/svc`;
  const get = (path) => request(base, `GET ${path}`);

  expect((await request(base, 'POST /notes', {})).headers.get('location')).toBe(`${base}/notes/1`);
  expect(await new Client(base, { format: 'soap12' }).send(GetNote, { Id: 1 })).toEqual(note);
  expect((await get('/soap11?wsdl')).text).toContain(`location="${base}/soap11?faults"`);
  expect((await get('/openapi.json')).body.servers).toMatchObject([{ url: base }]);
  expect((await get('/types/typescript')).text).toContain(`BaseUrl: ${base}\n`);
  expect((await get('/postman')).text).toContain(`"${base}"`);
  expect((await fetch(`${base}/`)).url).toBe(`${base}/metadata`);

  for (const path of ['/notes/1.html', '/metadata', '/metadata/GetNote/json']) {
    const links = Array.from(
      (await get(path)).text.matchAll(/<\w+ [^>]*(?:href|action)="([^#"]+)"/g),
      ([, link]) => link,
    );
    expect(links.length).toBeGreaterThan(4);
    expect(links.filter((link) => !link.startsWith('/svc/') || link.startsWith('/svc/svc'))).toEqual([]);
    for (const link of links.slice(0, 6))
      expect((await request(origin, `GET ${link}`)).status, link).toBe(200);
  }
});

test('the prefix is taken off once, and not within the process', async () => {
  const host = createHost('svc/');
  const { origin, stop } = await underExpress(host);
  const url = await host.start('http://127.0.0.1:0/');
  onTestFinished(stop);
  onTestFinished(() => host.stop());
  expect(url).toMatch(/:\d+\/svc\/$/);
  for (const answer of [fetch(`${origin}/svc/svc/1`), fetch(`${url}svc/1`), host.fetch('/svc/1')])
    expect((await answer).status).toBe(200);
  expect(() => createHost('/a"b')).toThrow('cannot be a basePath');
});
