import type { FormatDescription } from '../../contracts/metadata.ts';
import type { WireOptions } from '../../formats/codec.ts';
import { toJson } from '../../formats/json.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { ErrorResponse } from '../../schema/errors.ts';
import type { Message } from '../../schema/message.ts';
import { camelCase, type DtoType, type Type } from '../../schema/type.ts';

export type ServedMessage = Message & { readonly service: string };

const labels = new Map(Object.entries({ 'x-protobuf': 'ProtoBuf', 'x-msgpack': 'MsgPack' }));

const soapFormats: readonly FormatDescription[] = [
  { Name: 'soap11', Label: 'SOAP 1.1', ContentType: 'text/xml; charset=utf-8', Kind: 'soap' },
  { Name: 'soap12', Label: 'SOAP 1.2', ContentType: 'application/soap+xml', Kind: 'soap' },
];

/** What is left of a type once its lists are taken off. */
export const entryOf = (type: Type): Exclude<Type, { kind: 'list' }> =>
  type.kind === 'list' ? entryOf(type.of) : type;

/** The records that `types` use, themselves included, each once and before those that it uses. */
export function dtosIn(types: readonly (Type | undefined)[], found = new Set<DtoType>()): DtoType[] {
  for (const type of types) {
    const entry = type && entryOf(type);
    if (entry?.kind !== 'dto' || found.has(entry)) continue;
    dtosIn(
      entry.members.map((member) => member.type),
      found.add(entry),
    );
  }
  return [...found];
}

/** A host as every generator sees it: its messages, its formats, and one name for each of its types. */
export class Catalog {
  readonly messages: readonly ServedMessage[];
  readonly formats: readonly FormatDescription[];
  /** Requests first. */
  readonly types: readonly DtoType[];
  readonly wire: WireOptions;
  private readonly ids = new Map<DtoType, string>();

  constructor(readonly host: AppSelfHost) {
    this.wire = host.wire;
    this.messages = host.operations.map(({ message, service }) => ({ ...message, service }));
    this.formats = formatsOf(host);

    const requests = this.messages.map(({ request }) => request);
    const used = dtosIn([
      ErrorResponse.type,
      ...this.messages.flatMap(({ request, response }) => [request, response]),
    ]);
    // A request's name is its address, so it is the other type that gives way when two share a name.
    this.types = this.name([...new Set([...requests, ...used])]);
  }

  /** Its name in generated code. */
  idOf(type: DtoType): string {
    return this.ids.get(type) ?? type.name;
  }

  /** A field's name in JSON. */
  keyOf(name: string): string {
    return this.wire.pascalCase ? name : camelCase(name);
  }

  json(value: unknown, type: Type): string {
    return toJson(value, type, this.wire);
  }

  /** SOAP is always a POST, and has no place for a file. */
  formatsOf({ verbs, upload }: Message): FormatDescription[] {
    return this.formats.filter(({ Kind }) => Kind !== 'soap' || (verbs.includes('POST') && !upload));
  }

  get services(): [service: string, messages: ServedMessage[]][] {
    const names = new Set(this.messages.map(({ service }) => service));
    return [...names].map((name) => [name, this.messages.filter(({ service }) => service === name)]);
  }

  private name(types: readonly DtoType[]): DtoType[] {
    const named = new Map<string, DtoType>();
    const declared = new Set(types.map(({ name }) => name));
    for (const type of types) {
      for (const id of namesFor(type)) {
        const holder = named.get(id);
        if (holder ? !isSame(holder, type) : id !== type.name && declared.has(id)) continue;
        named.set(id, holder ?? type);
        this.ids.set(type, id);
        break;
      }
    }
    return [...named.values()];
  }
}

const isSame = (a: DtoType, b: DtoType): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Order, then TicketSystemOrder after its namespace, then Order2, Order3 and so on. */
function* namesFor({ name, namespace }: DtoType): Iterable<string> {
  yield name;
  const [, owner] = /([A-Za-z]\w*)[^/]*\/?$/.exec(namespace) ?? [];
  if (owner) yield owner.charAt(0).toUpperCase() + owner.slice(1) + name;
  for (let count = 2; ; count++) yield `${name}${count}`;
}

function formatsOf({ formats, endpoints }: AppSelfHost): FormatDescription[] {
  const posted = endpoints
    .flatMap(({ routes }) => routes)
    .filter(({ verb }) => verb === 'POST')
    .map(({ path }) => path.toLowerCase());
  const all: FormatDescription[] = [
    ...formats.map(
      ({ name, contentType, page, binary }): FormatDescription => ({
        Name: name,
        Label: labels.get(name) ?? name.toUpperCase(),
        ContentType: contentType,
        Kind: page ? 'page' : binary ? 'binary' : 'text',
      }),
    ),
    ...soapFormats.filter(({ Name }) => posted.includes(`/${Name}`)),
  ];
  return all.sort((a, b) => Number(a.Kind === 'page') - Number(b.Kind === 'page'));
}
