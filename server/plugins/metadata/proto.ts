import { protoFields, xmlName } from '../../formats/layout.ts';
import type { DtoType, Type } from '../../schema/type.ts';
import type { Catalog, ServedMessage } from './catalog.ts';
import { aboutMember, aboutMessage, indented, sentences } from './wording.ts';

const scalars = { int: 'int32', number: 'double', bool: 'bool', text: 'string' };

const comment = (text: string): string[] => (text ? [`// ${text}`] : []);

const block = (name: string, lines: readonly string[]): string =>
  [`message ${name} {`, ...indented(lines, '  '), '}'].join('\n');

const dateFields = [
  'enum Unit { DAYS = 0; HOURS = 1; MINUTES = 2; SECONDS = 3; MILLISECONDS = 4; TICKS = 5; MINMAX = 15; }',
  '// How many units since 1970, in UTC. A tick is 100 ns.',
  'optional sint64 Value = 1;',
  'optional Unit Scale = 2 [default = DAYS];',
];

/** In proto2, because a field that is absent differs from one that is 0, false or empty. */
export function proto(catalog: Catalog): string {
  const writer = new ProtoWriter(catalog);
  const messages = catalog.types.map((type) => writer.message(type));
  const header = [
    `// From ${catalog.context.url}/types/proto`,
    '// Send a request to /x-protobuf/reply/{its name}. An error comes as an ErrorResponse.',
    '// A batch, at /x-protobuf/reply/{its name}[], has its entries as a repeated field 1, and so has its answer.',
    '',
    'syntax = "proto2";',
    '',
    `package ${catalog.identifier.toLowerCase()};`,
  ];
  return `${[header.join('\n'), ...messages, ...writer.helpers.values()].join('\n\n')}\n`;
}

class ProtoWriter {
  /** Messages that stand for something other than a record, gathered as they are first used. */
  readonly helpers = new Map<string, string>();

  constructor(private readonly catalog: Catalog) {}

  message(type: DtoType): string {
    const id = this.catalog.idOf(type);
    const message = this.catalog.messages.find(({ name }) => name === id);
    const fields = protoFields(type).flatMap((field) => [
      ...comment(aboutMember(field)),
      `${this.declare(field.type)} ${field.name.replace(/\W|^(?=\d)/g, '_')} = ${field.number};`,
    ]);
    return [...comment(message ? this.about(message) : ''), block(id, fields)].join('\n');
  }

  private about(message: ServedMessage): string {
    const { response, verbs } = message;
    const answer = !response
      ? 'nothing'
      : response.kind === 'text'
        ? 'bare UTF-8 text'
        : this.messageFor(response);
    return sentences(aboutMessage(message), `${verbs[0]} returns ${answer}`);
  }

  private declare(type: Type): string {
    if (type.kind === 'map') return 'map<string, string>';
    return type.kind === 'list' ? `repeated ${this.nameOf(type.of)}` : `optional ${this.nameOf(type)}`;
  }

  private nameOf(type: Type): string {
    if (type.kind === 'date') return this.helper('DateTime', dateFields);
    return type.kind === 'dto' || type.kind === 'list' || type.kind === 'map'
      ? this.messageFor(type)
      : scalars[type.kind];
  }

  /** What is not a record is field 1 of a message of its own. */
  private messageFor(type: Type): string {
    if (type.kind === 'dto') return this.catalog.idOf(type);
    const field = type.kind === 'list' || type.kind === 'map' ? 'Items' : 'Value';
    const name = field === 'Items' ? this.titleOf(type) : `${this.titleOf(type)}Value`;
    return this.helper(name, [`${this.declare(type)} ${field} = 1;`]);
  }

  private titleOf(type: Type): string {
    if (type.kind === 'dto') return this.catalog.idOf(type);
    if (type.kind === 'list') return `ArrayOf${this.titleOf(type.of)}`;
    return type.kind === 'map' ? 'StringMap' : xmlName(type).replace(/^./, (first) => first.toUpperCase());
  }

  private helper(wanted: string, fields: readonly string[]): string {
    const name = this.catalog.spareId(wanted);
    this.helpers.set(name, block(name, fields));
    return name;
  }
}
