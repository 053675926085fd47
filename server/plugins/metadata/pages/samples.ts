import { STATUS_CODES } from 'node:http';
import type { Chunk, SoapFormat } from '../../../formats/codec.ts';
import { outsidePath, writeQuery, writeValue } from '../../../formats/pairs-writer.ts';
import { writeEnvelope } from '../../../formats/soap-envelope.ts';
import { fillPath, type Message, type Route } from '../../../schema/message.ts';
import { memberSampleOf, responseSampleOf, sampleOf } from '../../../schema/sample.ts';
import { type Dto, type Member, memberNamed, type Type } from '../../../schema/type.ts';
import type { Catalog, ServedFormat } from '../catalog.ts';
import { hasFieldsInBody, routesOf, statusOf } from '../wording.ts';

/** An HTTP message. Binary bodies are in hexadecimal. */
export interface Sample {
  readonly title?: string;
  readonly head: readonly string[];
  readonly body?: string;
}

interface Samples {
  readonly requests: readonly Sample[];
  readonly response: Sample;
}

const statusLine = (status: number): string => `HTTP/1.1 ${status} ${STATUS_CODES[status]}`;

/** Written by the codecs that serve real requests, so a sample can be sent as it stands. */
export async function samplesOf(catalog: Catalog, message: Message, format: ServedFormat): Promise<Samples> {
  const [route] = routesOf(message) as [Route];
  if (format.kind === 'soap') return soapSamples(catalog, message, format as ServedFormat & SoapFormat);
  const { request, response } = message;
  const write = async (to: ServedFormat, type: Type, value = sampleOf(type)): Promise<string> =>
    shown(to, (await to.codec()).encode(value, type, catalog.wire));

  // A page is only ever a response.
  const sent = format.page ? (catalog.formats[0] ?? format) : format;
  const hasBody = hasFieldsInBody(message, route) && request.members.length > 0;
  // A browser gets JSON from /api unless the path says otherwise.
  const suffix = format.page && message.routes.length === 0 ? `.${format.name}` : '';
  const head = [
    `${route.verb} ${catalog.host.basePath}${targetOf(message, { ...route, path: route.path + suffix }, hasBody)} HTTP/1.1`,
    `Accept: ${format.mediaTypes[0]}`,
  ];
  const requests: Sample[] = hasBody
    ? [{ head: [...head, `Content-Type: ${sent.contentType}`], body: await write(sent, request) }]
    : [{ head, body: message.upload ? '(the file)' : undefined }];
  if (!hasBody && !format.page && !message.upload && request.members.length > 0)
    requests.push({
      title: 'As an entry of a batch',
      head: [],
      body: await write(format, request),
    });

  const status = statusLine(statusOf(message, route));
  if (!response) return { requests, response: { head: [status] } };
  const isText = response.kind === 'text';
  const contentType = isText && format.page ? 'text/plain; charset=utf-8' : format.contentType;
  const body = isText
    ? String(responseSampleOf(message))
    : await write(format, response, responseSampleOf(message));
  return { requests, response: { head: [status, `Content-Type: ${contentType}`], body } };
}

function soapSamples({ host }: Catalog, message: Message, format: ServedFormat & SoapFormat): Samples {
  const { name, request, response } = message;
  const contentType = `Content-Type: ${format.contentType}`;
  const action =
    format.version === '1.1' ? [contentType, `SOAPAction: "${name}"`] : [`${contentType}; action="${name}"`];
  return {
    requests: [
      {
        head: [`POST ${host.basePath}/${format.name} HTTP/1.1`, ...action],
        body: shown(format, writeEnvelope(format, sampleOf(request), request)),
      },
    ],
    response: {
      head: [statusLine(200), contentType],
      body: shown(format, writeEnvelope(format, responseSampleOf(message), response)),
    },
  };
}

function targetOf({ request }: Message, route: Route, hasBody: boolean): string {
  const fields = sampleOf(request) as Dto;
  const path = fillPath(route.path, (param) => {
    const member = memberNamed(request, param) as Member;
    return encodeURIComponent(writeValue(memberSampleOf(member), member.type));
  });
  return hasBody ? path : path + writeQuery(outsidePath(request, route.params), fields);
}

function shown({ kind, contentType }: ServedFormat, chunks: Iterable<Chunk>): string {
  const bytes = Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk)));
  if (kind === 'binary')
    return bytes
      .toString('hex')
      .replace(/..(?!$)/g, '$& ')
      .replace(/(.{47}) /g, '$1\n');
  const text = bytes.toString();
  if (kind === 'page') return text.replace(/<style>.*<\/style>/s, '<style>…</style>');
  if (contentType.startsWith('application/json')) return JSON.stringify(JSON.parse(text), null, 2);
  return kind === 'soap' || contentType === 'application/xml' ? indentedXml(text) : text;
}

/** For our own XML, in which no text or attribute has a bare angle bracket. */
function indentedXml(xml: string): string {
  let depth = 0;
  const lines = (xml.match(/<[^>]*[/?]>|<[^/][^>]*>[^<]*<\/[^>]*>|<[^>]*>/g) ?? []).map((line) => {
    if (line.startsWith('</')) depth--;
    const indent = '  '.repeat(depth);
    if (!/<\/|[/?]>$/.test(line)) depth++;
    return indent + line;
  });
  return lines.join('\n');
}
