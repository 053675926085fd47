import { html } from '../../formats/index.ts';
import { withBasePath } from '../../formats/markup.ts';
import { localUrl } from '../../host/address.ts';
import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import type { Params } from '../../host/handler.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { send } from '../../host/respond.ts';
import { Catalog, type ServedFormat } from './catalog.ts';
import type { HostDescription } from './contracts.ts';
import { csharp } from './csharp.ts';
import { describe } from './description.ts';
import { metadataTypes } from './metadata-types.ts';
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

const isOn = (query: URLSearchParams, name: string): boolean =>
  query.has(name) && query.get(name) !== 'false';

const writers = {
  overview: [page, overviewPage],
  operation: [page, writeOperation],
  format: [page, writeFormat],
  types: ['application/json', inJson(metadataTypes)],
  openapi: ['application/json', inJson(openApi)],
  postman: ['application/json', inJson(postman)],
  soap11: ['text/xml', (catalog) => writeWsdl(catalog, 'soap11')],
  soap12: ['text/xml', (catalog) => writeWsdl(catalog, 'soap12')],
  proto: [source, proto],
  typescript: [source, typescript],
  csharp: [
    source,
    (catalog, { query }) =>
      csharp(catalog, { protobuf: isOn(query, 'protobuf'), msgpack: isOn(query, 'msgpack') }),
  ],
} satisfies Record<string, [mediaType: string, Writer]>;

export type DocumentName = keyof typeof writers;

const missing = (message: string): HttpError => new HttpError(404, 'NotFound', message);

const isNamed = ({ name, aliases = [] }: ServedFormat, wanted: string): boolean =>
  [name, ...aliases].includes(wanted.toLowerCase());

function writeOperation(
  catalog: Catalog,
  { params: { Operation = '', Format = '' } }: Asked,
): Promise<string> {
  const message = catalog.messages.find(({ name }) => name.toLowerCase() === Operation.toLowerCase());
  if (!message) throw missing(`This host has no operation named ${Operation}. They are listed at /metadata.`);
  const formats = catalog.formatsOf(message);
  const format = formats.find((format) => isNamed(format, Format));
  if (!format)
    throw missing(`${message.name} comes in ${formats.map(({ name }) => name).join(', ')}, not ${Format}.`);
  return operationPage(catalog, message, format);
}

function writeFormat(
  catalog: Catalog,
  { params: { Format = '', Rest }, query }: Asked,
): string | Promise<string> {
  if (Rest || !catalog.formats.some((format) => isNamed(format, Format)))
    throw missing(`Nothing is at this address. The formats and operations are listed at /metadata.`);
  const Operation = query.get('op');
  return Operation
    ? writeOperation(catalog, { params: { Operation, Format }, query })
    : overviewPage(catalog);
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
    send(call, `${mediaType}; charset=utf-8`, [
      mediaType === page ? withBasePath(text, call.basePath) : text,
    ]);
  }

  private catalogFor({ baseUrl, basePath }: Call): Catalog {
    const { address } = this.host;
    const ownOrigin = address ? localUrl(address).slice(0, -1) : 'http://localhost';
    const url = baseUrl === basePath ? ownOrigin + this.host.basePath : baseUrl;
    return new Catalog(this.host, { url, version: this.version });
  }
}
