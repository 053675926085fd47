import type { DtoType, Member, Type } from '../../schema/type.ts';
import type { Catalog, ServedMessage } from './catalog.ts';
import { aboutMember, aboutMessage, indented, referenceHeader, routesOf, sentences } from './wording.ts';

const preamble = `export interface IReturn<T> {
  createResponse(): T;
}

export interface IReturnVoid {
  createResponse(): void;
}`;

const comment = (text: string): string[] => (text ? [`/** ${text.replaceAll('*/', '*\\/')} */`] : []);

const quoted = (text: string): string => JSON.stringify(text);

/** Classes as ServiceStack's own generator writes them, for `@servicestack/client`. */
export function typescript(catalog: Catalog): string {
  const header = [
    ...referenceHeader(catalog.context.url),
    `// DTOs for @servicestack/client, from ${catalog.context.url}/types/typescript`,
    '// Dates are ISO 8601 text, as that client leaves them.',
  ];
  const classes = catalog.types.map((type) => writeClass(catalog, type));
  return `${[header.join('\n'), preamble, ...classes].join('\n\n')}\n`;
}

function writeClass(catalog: Catalog, type: DtoType): string {
  const id = catalog.idOf(type);
  const message = catalog.messages.find(({ name }) => name === id);
  const returns = message?.response ? `IReturn<${nameOf(catalog, message.response)}>` : 'IReturnVoid';
  const routes = message && routesOf(message).map(({ verb, path }) => `${verb} ${path}`);
  const body = [
    ...type.members.flatMap((member) => writeMember(catalog, member)),
    ...(type.members.length > 0 ? [''] : []),
    `constructor(init?: Partial<${id}>) { Object.assign(this, init); }`,
    ...(message ? writeMethods(catalog, message) : []),
  ];
  return [
    ...comment(message ? sentences(aboutMessage(message), routes?.join(', ')) : ''),
    `export class ${id}${message ? ` implements ${returns}` : ''} {`,
    ...indented(body, '  '),
    '}',
  ].join('\n');
}

function writeMember(catalog: Catalog, member: Member): string[] {
  const key = catalog.keyOf(member.name);
  const name = /^[A-Za-z_]\w*$/.test(key) ? key : quoted(key);
  return [
    ...comment(aboutMember(member)),
    `${name}${member.optional ? '?' : '!'}: ${nameOf(catalog, member.type)};`,
  ];
}

const writeMethods = (catalog: Catalog, { name, verbs, response }: ServedMessage): string[] => [
  `getTypeName() { return ${quoted(name)}; }`,
  `getMethod() { return ${quoted(verbs[0] ?? 'POST')}; }`,
  response
    ? `createResponse(): ${nameOf(catalog, response)} { return ${blank(catalog, response)}; }`
    : 'createResponse(): void {}',
];

function nameOf(catalog: Catalog, type: Type): string {
  switch (type.kind) {
    case 'int':
    case 'number':
      return 'number';
    case 'bool':
      return 'boolean';
    case 'date':
      return 'string';
    case 'text':
      return type.choices?.map(quoted).join(' | ') ?? 'string';
    case 'map':
      return '{ [key: string]: string }';
    case 'list':
      return type.of.kind === 'text' && type.of.choices
        ? `(${nameOf(catalog, type.of)})[]`
        : `${nameOf(catalog, type.of)}[]`;
    case 'dto':
      return catalog.idOf(type);
  }
}

function blank(catalog: Catalog, type: Type): string {
  if (type.kind === 'dto') return `new ${catalog.idOf(type)}()`;
  if (type.kind === 'text') return quoted(type.choices?.[0] ?? '');
  // The client reads the body as bare text when this is a string, and a date comes in quotes.
  return { int: '0', number: '0', bool: 'false', date: 'undefined as never', map: '{}', list: '[]' }[
    type.kind
  ];
}
