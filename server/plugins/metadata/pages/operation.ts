import { type Message, verbs } from '../../../schema/message.ts';
import type { DtoType, Member, Type } from '../../../schema/type.ts';
import { type Catalog, dtosIn, type ServedFormat, type ServedMessage } from '../catalog.ts';
import { aboutMember, aboutMessage } from '../wording.ts';
import { type Markup, markup, page, routeLine, table } from './markup.ts';
import { type Sample, samplesOf } from './samples.ts';

export const pagePath = (message: Message, format: ServedFormat): string =>
  `/metadata/${message.name}/${format.name}`;

const predefined = (message: Message, prefix: string): Markup[] =>
  (message.verbs.length === verbs.length ? (['ANY'] as const) : message.verbs).map((verb) =>
    routeLine(verb, `${prefix}/${message.name}`),
  );

/** Its own routes, or else the predefined one under `prefix`. */
export const routeLines = (message: Message, prefix: string): Markup[] =>
  message.routes.length > 0
    ? message.routes.map(({ verb, path }) => routeLine(verb, path))
    : predefined(message, prefix);

export async function operationPage(
  catalog: Catalog,
  message: ServedMessage,
  format: ServedFormat,
): Promise<string> {
  const { request, response, responseIsOptional } = message;
  const samples = await samplesOf(catalog, message, format);
  const tabs = catalog
    .formatsOf(message)
    .map(
      (each) =>
        markup`<a href="${pagePath(message, each)}"${each === format && markup` aria-current="page"`}>${each.label}</a>`,
    );
  const routes =
    format.kind === 'soap'
      ? routeLine('POST', `/${format.name}`)
      : [
          message.routes.length > 0 && routeLines(message, ''),
          predefined(message, '/api'),
          predefined(message, `/${format.name}/reply`),
        ];
  const returns = response
    ? markup`<p>Returns <code>${typeName(catalog, response, 'response')}</code>${responseIsOptional && ', or nothing'}.</p>`
    : markup`<p>Returns nothing.</p>`;

  return page(
    `${message.name} in ${format.label}: ${catalog.host.name}`,
    markup`<p><a href="/metadata">${catalog.host.name}</a> / ${message.service}</p>
<h1>${message.name}</h1>
<p>${aboutMessage(message)}</p>
<nav class="tabs" aria-label="Formats">${tabs}</nav>
<div class="card routes">${routes}</div>
<div class="halves fields">
<section><h2>Request</h2>
<p>${request.members.length === 0 ? 'Takes no fields' : markup`Takes <code>${typeName(catalog, request, 'request')}</code>`}.${format.kind === 'binary' && ' Bodies are shown in hexadecimal.'}</p>
${samples.requests.map(sample)}${fieldTables(catalog, request, 'request')}</section>
<section><h2>Response</h2>${returns}${sample(samples.response)}${fieldTables(catalog, response, 'response')}</section>
</div>`,
  );
}

const sample = ({ title, head, body }: Sample): Markup =>
  markup`${title && markup`<h3>${title}</h3>`}<pre><span>${head.join('\n')}</span>${head.length > 0 && body && '\n\n'}${body}</pre>`;

function fieldTables(catalog: Catalog, root: Type | undefined, side: string): Markup[] {
  const row = (member: Member): Markup => markup`<tr>
<th scope="row">${member.name}</th>
<td><code>${typeName(catalog, member.type, side)}</code></td><td>${member.optional && markup`<i>Optional.</i> `}${aboutMember(member)}</td></tr>`;
  const one = (type: DtoType): Markup => {
    const id = catalog.idOf(type);
    return markup`<h3 id="${side}-${id}">${id}</h3>${table(`${id} in the ${side}`, ['Field', 'Type', 'Notes'], type.members.map(row))}`;
  };
  const distinct = new Map(dtosIn([root]).map((type) => [catalog.idOf(type), type]));
  return [...distinct.values()].filter(({ members }) => members.length > 0).map(one);
}

function typeName(catalog: Catalog, type: Type, side: string): Markup {
  if (type.kind === 'list') return markup`${typeName(catalog, type.of, side)}[]`;
  if (type.kind !== 'dto') return markup`${type.kind}`;
  return markup`<a href="#${side}-${catalog.idOf(type)}">${catalog.idOf(type)}</a>`;
}
