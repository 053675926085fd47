import { outsidePath } from '../../formats/pairs-writer.ts';
import { ErrorResponse } from '../../schema/errors.ts';
import { fillPath, hasWildcard, type Message, type Route } from '../../schema/message.ts';
import { camelCase, type Member, memberNamed } from '../../schema/type.ts';
import { type Catalog, entryOf, type ServedMessage } from './catalog.ts';
import { type JsonSchema, memberSchema, objectSchema, schemaOf } from './json-schema.ts';
import { aboutMember, hasFieldsInBody, routesOf, sentences, statusOf } from './wording.ts';

const overview =
  'Every operation is also served at /api/{Operation} and /{format}/reply/{Operation}, and takes a batch when [] ' +
  'follows its name there. The schemas describe JSON; /metadata shows each operation in the other formats.';

const securitySchemes = {
  bearer: { type: 'http', scheme: 'bearer' },
  apiKey: { type: 'apiKey', in: 'header', name: 'X-Api-Key' },
  basic: { type: 'http', scheme: 'basic' },
};

/** OpenAPI 3.1. */
export function openApi(catalog: Catalog): object {
  const { url, version } = catalog.context;
  return {
    openapi: '3.1.0',
    info: { title: catalog.host.name, version, description: overview },
    servers: [{ url }],
    tags: catalog.services.map(([name]) => ({ name })),
    security: catalog.isGuarded ? Object.keys(securitySchemes).map((name) => ({ [name]: [] })) : undefined,
    paths: pathsOf(catalog),
    components: {
      schemas: Object.fromEntries(
        catalog.types.map((type) => [catalog.idOf(type), objectSchema(catalog, type.members)]),
      ),
      responses: {
        Error: {
          description: 'Refused or failed. Errors lists each field at fault.',
          content: contentOf(catalog, schemaOf(catalog, ErrorResponse.type)),
        },
      },
      securitySchemes: catalog.isGuarded ? securitySchemes : undefined,
    },
  };
}

function pathsOf(catalog: Catalog): object {
  const paths: Record<string, Record<string, object>> = {};
  // To OpenAPI, paths that differ only in the names in braces are one path, so the first spelling serves for all.
  const spellings = new Map<string, Route>();
  for (const message of catalog.messages) {
    for (const [index, route] of routesOf(message).entries()) {
      const outline = fillPath(route.path, () => '{}');
      const { path, params } = spellings.get(outline) ?? route;
      spellings.set(outline, { ...route, path, params });
      (paths[fillPath(path, (name) => `{${name}}`)] ??= {})[route.verb.toLowerCase()] = {
        operationId: index === 0 ? message.name : `${message.name}_${index + 1}`,
        ...operationOf(catalog, message, route, params),
      };
    }
  }
  return paths;
}

function operationOf(
  catalog: Catalog,
  message: ServedMessage,
  route: Route,
  pathNames: readonly string[],
): object {
  const rest = outsidePath(message.request, route.params);
  const inPath = route.params.flatMap((name) => memberNamed(message.request, name) ?? []);
  const parameters = [
    ...inPath.map((member, at) => ({
      ...parameterOf(catalog, member),
      name: pathNames[at],
      in: 'path',
      required: true,
      ...(hasWildcard(route.path) &&
        at === inPath.length - 1 && {
          description: sentences(aboutMember(member), 'The rest of the path, which may hold slashes'),
        }),
    })),
    ...(hasFieldsInBody(message, route) ? [] : rest).map((member) => parameterOf(catalog, member)),
  ];
  return {
    tags: [message.service],
    summary: message.summary,
    description: `Access: ${message.access}.`,
    security: catalog.isGuarded && message.access === 'public' ? [] : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: bodyOf(catalog, message, route, rest),
    responses: responsesOf(catalog, message, route),
  };
}

function parameterOf(catalog: Catalog, member: Member): object {
  const { name, type, optional } = member;
  const isJsv =
    ['dto', 'map'].includes(entryOf(type).kind) || (type.kind === 'list' && type.of.kind === 'list');
  return {
    name: camelCase(name),
    in: 'query',
    required: !optional,
    description: sentences(aboutMember(member), isJsv && 'In JSV, such as {Id:1} or [{Id:1}]') || undefined,
    schema: isJsv ? { type: 'string' } : { ...memberSchema(catalog, member), description: undefined },
  };
}

function bodyOf(
  catalog: Catalog,
  message: Message,
  route: Route,
  members: readonly Member[],
): object | undefined {
  if (message.upload) return { required: true, content: { 'application/octet-stream': {} } };
  if (!hasFieldsInBody(message, route) || members.length === 0) return undefined;
  const schema =
    route.params.length > 0 ? objectSchema(catalog, members) : schemaOf(catalog, message.request);
  return { required: members.some(({ optional }) => !optional), content: contentOf(catalog, schema) };
}

function responsesOf(catalog: Catalog, message: Message, route: Route): object {
  const { response, responseIsOptional } = message;
  const status = statusOf(message, route);
  const success = response && {
    description:
      response.kind === 'text'
        ? 'Bare text, without quotes, whatever the format.'
        : status === 201
          ? 'Created.'
          : 'Done.',
    headers:
      status === 201
        ? { Location: { description: 'Where it can be read.', schema: { type: 'string' } } }
        : undefined,
    content: contentOf(catalog, schemaOf(catalog, response)),
  };
  return {
    ...(success && { [status]: success }),
    ...((!response || responseIsOptional) && { 204: { description: 'Done, with nothing to return.' } }),
    ...(route.params.length > 0 && {
      404: { description: 'There is no such record. The body may be empty.' },
    }),
    default: { $ref: '#/components/responses/Error' },
  };
}

const contentOf = ({ formats }: Catalog, schema: JsonSchema): object =>
  Object.fromEntries(
    formats
      .filter(({ kind }) => kind === 'text' || kind === 'binary')
      .map(
        ({ name, mediaTypes: [mediaType = name] }) => [mediaType, name === 'json' ? { schema } : {}] as const,
      ),
  );
