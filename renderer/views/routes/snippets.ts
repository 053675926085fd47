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

const block = (open: string, items: readonly string[], close: string): string =>
  items.length === 0
    ? open + close
    : `${open}\n${items.map((item) => `${item},`.replace(/^/gm, '  ')).join('\n')}\n${close}`;

const classOf = ({ Types }: HostDescription, { name, namespace }: DtoType): string =>
  Types.find(({ Name, Namespace }) => Name === name && Namespace === namespace)?.Id ?? name;

const present = (type: DtoType, value: unknown): DtoType['members'] =>
  type.members.filter(({ name }) => (value as Dto)[name] !== undefined);

/** For `@servicestack/client` and the classes of /types/typescript. */
export function toTypeScript({ host, hostUrl, message, verb, fields, pascalCase }: Example): string {
  const classes = new Set<string>();
  function write(type: Type, value: unknown): string {
    if (type.kind === 'list')
      return block(
        '[',
        (value as unknown[]).map((item) => write(type.of, item)),
        ']',
      );
    if (type.kind !== 'dto' || !value) return JSON.stringify(value ?? null);
    classes.add(classOf(host, type));
    const members = present(type, value).map(
      ({ name, type: inner }) =>
        `${pascalCase ? name : camelCase(name)}: ${write(inner, (value as Dto)[name])}`,
    );
    return `new ${classOf(host, type)}(${members.length > 0 ? block('{', members, '}') : ''})`;
  }
  const request = write(message.request, fields);
  return [
    `// Save ${hostUrl}/types/typescript as dtos.ts`,
    'import { JsonServiceClient } from "@servicestack/client";',
    `import { ${[...classes].join(', ')} } from "./dtos";`,
    '',
    `const client = new JsonServiceClient(${JSON.stringify(hostUrl)});`,
    '// From another computer, set client.bearerToken to a key.',
    `${message.response ? 'const response = ' : ''}await client.${verb.toLowerCase()}(${request});`,
  ].join('\n');
}
