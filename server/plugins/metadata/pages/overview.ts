import type { Catalog, ServedMessage } from '../catalog.ts';
import { type Markup, markup, page, routeLine, table } from './markup.ts';
import { pagePath, routeLines } from './operation.ts';

/** Each document, and the format without which it is of no use. */
const documents = [
  ['OpenAPI', '/openapi.json', 'json'],
  ['Postman', '/postman', 'json'],
  ['TypeScript', '/types/typescript', 'json'],
  ['C#', '/types/csharp', 'json'],
  ['.proto', '/types/proto', 'x-protobuf'],
  ['WSDL for SOAP 1.1', '/soap11?wsdl', 'soap11'],
  ['WSDL for SOAP 1.2', '/soap12?wsdl', 'soap12'],
] as const;

export function overviewPage(catalog: Catalog): string {
  const { name, endpoints } = catalog.host;
  const offered = documents.filter(([, , needed]) =>
    catalog.formats.some((format) => format.name === needed),
  );
  const sorted = catalog.services.sort(([a], [b]) => a.localeCompare(b, 'en'));
  const services = sorted.map(
    ([service, messages]) => markup`<h2 id="${service}">${service}</h2>
${table(
  service,
  ['Operation', 'Routes', 'Access', 'Formats'],
  messages.map((message) => row(catalog, message)),
)}`,
  );
  const others = endpoints.map(
    ({ summary, service, routes, access }) => markup`<tr><th scope="row">${summary ?? service}</th>
<td>${routes.map(({ verb, path }) => routeLine(verb, path))}</td><td>${access}</td><td>${service}</td></tr>`,
  );
  return page(
    `${name}: operations`,
    markup`<h1>${name}</h1>
<p>Choose an operation in a format to see its fields, with a sample request and response.</p>
<nav class="tabs" aria-label="Documents">${offered.map(([label, path]) => markup`<a href="${path}">${label}</a>`)}</nav>
<nav class="links contents" aria-label="Services">${sorted.map(([service]) => markup`<a href="#${service}">${service}</a> `)}</nav>
<div class="listing">${services}
<h2>Pages, streams and files</h2>
${table('Pages, streams and files', ['Endpoint', 'Routes', 'Access', 'Service'], others)}</div>`,
  );
}

function row(catalog: Catalog, message: ServedMessage): Markup {
  const formats = catalog.formatsOf(message);
  const [first] = formats;
  return markup`<tr>
<th scope="row"><a href="${first && pagePath(message, first)}">${message.name}</a><small>${message.summary}</small></th>
<td>${routeLines(message, '/api')}</td><td>${message.access}</td>
<td><div class="links">${formats.map((format) => markup`<a href="${pagePath(message, format)}">${format.label}</a> `)}</div></td>
</tr>`;
}
