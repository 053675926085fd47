import type { HostDescription } from '../../../server/plugins/metadata/contracts.ts';
import type { Message } from '../../../server/schema/message.ts';
import { camelCase, type Dto, type DtoType, type Type } from '../../../server/schema/type.ts';

export interface Example {
  readonly host: HostDescription;
  readonly hostUrl: string;
  readonly message: Message;
  readonly verb: string;
  readonly fields: Dto;
  /** The host's JSON, and so its generated TypeScript, has keys as declared. */
  readonly pascalCase?: boolean;
}

// JSON's escapes are valid in both languages, but C# also ends a line at these.
const quote = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const block = (open: string, items: readonly string[], close: string, indent: string): string =>
  items.length === 0
    ? open + close
    : `${open}\n${items.map((item) => `${item},`.replace(/^/gm, indent)).join('\n')}\n${close}`;

const classOf = ({ Types }: HostDescription, { name, namespace }: DtoType): string =>
  Types.find(({ Name, Namespace }) => Name === name && Namespace === namespace)?.Id ?? name;

const present = (type: DtoType, value: unknown): DtoType['members'] =>
  type.members.filter(({ name }) => (value as Dto)[name] !== undefined);

/** For `@servicestack/client` and the classes of /types/typescript. */
export function toTypeScript({ host, hostUrl, message, verb, fields, pascalCase }: Example): string {
  const classes = new Set<string>();
  function write(type: Type, value: unknown): string {
    if (value instanceof Date) return quote(value.toISOString());
    if (typeof value === 'string') return quote(value);
    if (type.kind === 'list')
      return block(
        '[',
        (value as unknown[]).map((item) => write(type.of, item)),
        ']',
        '  ',
      );
    if (type.kind !== 'dto' || !value) return JSON.stringify(value ?? null);
    classes.add(classOf(host, type));
    const members = present(type, value).map(
      ({ name, type: inner }) =>
        `${pascalCase ? name : camelCase(name)}: ${write(inner, (value as Dto)[name])}`,
    );
    return `new ${classOf(host, type)}(${members.length > 0 ? block('{', members, '}', '  ') : ''})`;
  }
  const request = write(message.request, fields);
  return [
    `// Save ${hostUrl}/types/typescript as dtos.ts`,
    'import { JsonServiceClient } from "@servicestack/client";',
    `import { ${[...classes].join(', ')} } from "./dtos";`,
    '',
    `const client = new JsonServiceClient(${quote(hostUrl)});`,
    '// From another computer, set client.bearerToken to a key.',
    `${message.response ? 'const response = ' : ''}await client.${verb.toLowerCase()}(${request});`,
  ].join('\n');
}

const csharpScalars = {
  int: 'int',
  number: 'double',
  bool: 'bool',
  date: 'DateTime',
  text: 'string',
  map: 'Dictionary<string, string>',
};

/** For ServiceStack's JsonServiceClient and the classes of /types/csharp. */
export function toCSharp({ host, hostUrl, message, verb, fields }: Example): string {
  const nameOf = (type: Type): string =>
    type.kind === 'dto'
      ? classOf(host, type)
      : type.kind === 'list'
        ? `List<${nameOf(type.of)}>`
        : csharpScalars[type.kind];
  const create = (type: Type, items: readonly string[]): string =>
    items.length > 0 ? block(`new ${nameOf(type)} {`, items, '}', '    ') : `new ${nameOf(type)}()`;

  function write(type: Type, value: unknown): string {
    if (value instanceof Date) return `DateTimeOffset.Parse(${quote(value.toISOString())}).UtcDateTime`;
    if (typeof value === 'string') return quote(value);
    if (typeof value !== 'object' || !value) return JSON.stringify(value ?? null);
    if (type.kind === 'list')
      return create(
        type,
        (value as unknown[]).map((item) => write(type.of, item)),
      );
    if (type.kind !== 'dto')
      return create(
        type,
        Object.entries(value).map(([key, text]) => `{ ${quote(key)}, ${quote(String(text))} }`),
      );
    // C# lets no member have the name of its class, so the generator renames it.
    const property = (name: string): string => (name === nameOf(type) ? `${name}Value` : name);
    return create(
      type,
      present(type, value).map(
        ({ name, type: inner }) => `${property(name)} = ${write(inner, (value as Dto)[name])}`,
      ),
    );
  }
  return [
    `// Add ${hostUrl}/types/csharp to the project`,
    `var client = new JsonServiceClient(${quote(hostUrl)});`,
    '// From another computer, set client.BearerToken to a key.',
    `${message.response ? 'var response = ' : ''}client.${verb.charAt(0)}${verb.slice(1).toLowerCase()}(${write(message.request, fields)});`,
  ].join('\n');
}
