import { outsidePath, writeValue } from '../../formats/pairs-writer.ts';
import { fillPath, type Message, type Route } from '../../schema/message.ts';
import { memberSampleOf, sampleOf } from '../../schema/sample.ts';
import { camelCase, type Member, memberNamed } from '../../schema/type.ts';
import type { Catalog } from './catalog.ts';
import { aboutMember, aboutMessage, hasFieldsInBody, routesOf } from './wording.ts';

/** A collection in Postman's format 2.1: a folder for each service, and a request for each route. */
export const postman = (catalog: Catalog): object => ({
  info: {
    name: catalog.host.name,
    description: 'Set the variable key if the host asks for one.',
    schema: 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json',
  },
  variable: [
    { key: 'baseUrl', value: catalog.context.url },
    { key: 'key', value: '' },
  ],
  auth: { type: 'bearer', bearer: [{ key: 'token', value: '{{key}}', type: 'string' }] },
  item: catalog.services.map(([name, messages]) => ({
    name,
    item: messages.flatMap((message) =>
      routesOf(message).map((route, index) => ({
        name: index === 0 ? message.name : `${message.name} (${route.verb} ${route.path})`,
        request: requestOf(catalog, message, route),
      })),
    ),
  })),
});

function requestOf(catalog: Catalog, message: Message, route: Route): object {
  const { request, upload } = message;
  const sample = sampleOf(request);
  const rest = outsidePath(request, route.params);
  const hasBody = hasFieldsInBody(message, route) && rest.length > 0;
  const pair = (member: Member): { value: string; description: string } => ({
    value: encodeURIComponent(writeValue(memberSampleOf(member), member.type)),
    description: aboutMember(member),
  });

  const path = fillPath(route.path, (name) => `:${name}`);
  const query = (hasBody ? [] : rest).map((member) => ({
    key: camelCase(member.name),
    ...pair(member),
    disabled: member.optional,
  }));
  const search = query.filter(({ disabled }) => !disabled).map(({ key, value }) => `${key}=${value}`);
  const raw = JSON.stringify(JSON.parse(catalog.json(sample, { ...request, members: rest })), null, 2);
  return {
    method: route.verb,
    description: aboutMessage(message),
    header: [
      { key: 'Accept', value: 'application/json' },
      ...(hasBody ? [{ key: 'Content-Type', value: 'application/json' }] : []),
    ],
    url: {
      raw: `{{baseUrl}}${path}${search.join('&').replace(/^./, '?$&')}`,
      host: ['{{baseUrl}}'],
      path: path.split('/').slice(1),
      query,
      variable: route.params.map((key) => ({ key, ...pair(memberNamed(request, key) as Member) })),
    },
    ...(hasBody && { body: { mode: 'raw', raw, options: { raw: { language: 'json' } } } }),
    ...(upload && { body: { mode: 'file', file: { src: null } } }),
  };
}
