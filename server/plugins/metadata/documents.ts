import { html } from '../../formats/index.ts';
import { localUrl } from '../../host/address.ts';
import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import type { Params } from '../../host/handler.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { send } from '../../host/respond.ts';
import { Catalog } from './catalog.ts';
import type { HostDescription } from './contracts.ts';
import { csharp } from './csharp.ts';
import { describe } from './description.ts';
import { openApi } from './openapi.ts';
import { operationPage } from './pages/operation.ts';
import { overviewPage } from './pages/overview.ts';
import { postman } from './postman.ts';
import { proto } from './proto.ts';
import { typescript } from './typescript.ts';
import { wsdl } from './wsdl.ts';

interface Asked {
  readonly params: Params;
  readonly query: URLSearchParams;
}

type Writer = (catalog: Catalog, asked: Asked) => string | Promise<string>;

const page = 'text/html';
const source = 'text/plain';

const inJson =
  (build: (catalog: Catalog) => object): Writer =>
  (catalog) =>
    `${JSON.stringify(build(catalog), null, 2)}\n`;

const writers = {
  overview: [page, overviewPage],
  operation: [page, writeOperation],
  openapi: ['application/json', inJson(openApi)],
  postman: ['application/json', inJson(postman)],
  soap11: ['text/xml', (catalog) => writeWsdl(catalog, 'soap11')],
  soap12: ['text/xml', (catalog) => writeWsdl(catalog, 'soap12')],
  proto: [source, proto],
  typescript: [source, typescript],
  csharp: [
    source,
    (catalog, { query }) =>
      csharp(catalog, { protobuf: query.has('protobuf'), msgpack: query.has('msgpack') }),
  ],
} satisfies Record<string, [mediaType: string, Writer]>;

export type DocumentName = keyof typeof writers;

const missing = (message: string): HttpError => new HttpError(404, 'NotFound', message);

function writeOperation(
  catalog: Catalog,
  { params: { Operation = '', Format = '' } }: Asked,
): Promise<string> {
  const message = catalog.messages.find(({ name }) => name.toLowerCase() === Operation.toLowerCase());
  if (!message) throw missing(`This host has no operation named ${Operation}. They are listed at /metadata.`);
  const formats = catalog.formatsOf(message);
  const format = formats.find(({ name, aliases = [] }) => [name, ...aliases].includes(Format.toLowerCase()));
  if (!format)
    throw missing(`${message.name} comes in ${formats.map(({ name }) => name).join(', ')}, not ${Format}.`);
  return operationPage(catalog, message, format);
}

function writeWsdl(catalog: Catalog, version: 'soap11' | 'soap12'): string {
  if (!catalog.formats.some(({ name }) => name === version))
    throw missing('This host does not speak SOAP. The soap() plugin adds it.');
  return wsdl(catalog, version);
}

/** Writes each document anew for each request, since settings and the reader's address are part of it. */
export class Documents {
  constructor(
    private readonly host: AppSelfHost,
    private readonly version: string,
  ) {}

  describe(call: Call): HostDescription {
    return describe(this.catalogFor(call));
  }

  async serve(name: DocumentName, call: Call, params: Params): Promise<void> {
    const [mediaType, write]: [string, Writer] = writers[name];
    const query = new URLSearchParams(call.ctx.querystring.toLowerCase());
    const text = await write(this.catalogFor(call), { params, query });
    call.ctx.set({ ...html.headers, 'Cache-Control': 'no-cache' });
    call.ctx.status = 200;
    send(call, `${mediaType}; charset=utf-8`, [text]);
  }

  private catalogFor({ ctx, inProcess }: Call): Catalog {
    const { address } = this.host;
    // The Host header ends up in source code, so only a plain name and port are taken from it.
    const isUsable = !inProcess && /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i.test(ctx.host);
    const url = isUsable
      ? `${ctx.protocol}://${ctx.host}`
      : address
        ? localUrl(address).slice(0, -1)
        : 'http://localhost';
    return new Catalog(this.host, { url, version: this.version });
  }
}
