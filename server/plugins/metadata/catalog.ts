import type { Format, WireOptions } from '../../formats/codec.ts';
import { toJson } from '../../formats/json.ts';
import { soap11, soap12 } from '../../formats/soap.ts';
import type { AppSelfHost } from '../../host/host.ts';
import { ErrorResponse } from '../../schema/errors.ts';
import type { Message } from '../../schema/message.ts';
import { camelCase, type DtoType, type Type } from '../../schema/type.ts';
import type { FormatDescription } from './contracts.ts';

export type ServedMessage = Message & { readonly service: string };

export interface ServedFormat extends Format {
  readonly label: string;
  readonly kind: FormatDescription['Kind'];
}

/** What the documents need to know that no declaration says. */
export interface DocumentContext {
  /** Where the reader reached the host, without a closing slash. */
  readonly url: string;
  readonly version: string;
}

const labels = new Map(
  Object.entries({
    'x-protobuf': 'ProtoBuf',
    'x-msgpack': 'MsgPack',
    soap11: 'SOAP 1.1',
    soap12: 'SOAP 1.2',
  }),
);

/** The type of a list's innermost entries, or the type itself if it is no list. */
export const entryOf = (type: Type): Exclude<Type, { kind: 'list' }> =>
  type.kind === 'list' ? entryOf(type.of) : type;

/** The records that `types` use, themselves included, each once and before those that it uses. */
export function dtosIn(types: readonly (Type | undefined)[], found = new Set<DtoType>()): DtoType[] {
  for (const type of types) {
    const declared = type && entryOf(type);
    const entry = declared?.kind === 'dto' && (declared.describedAs ?? declared);
    if (!entry || found.has(entry)) continue;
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
  readonly formats: readonly ServedFormat[];
  /** Requests first. */
  readonly types: readonly DtoType[];
  readonly wire: WireOptions;
  private readonly ids = new Map<DtoType, string>();

  constructor(
    readonly host: AppSelfHost,
    readonly context: DocumentContext,
  ) {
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
    return this.ids.get(type.describedAs ?? type) ?? type.name;
  }

  /** A name for a generator's own type, which no declared one has. */
  spareId(wanted: string): string {
    return this.types.some((type) => this.idOf(type) === wanted) ? this.spareId(`${wanted}_`) : wanted;
  }

  /** The host's name as a namespace or a package: NoteService. */
  get identifier(): string {
    const words =
      this.host.name
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .match(/[A-Za-z\d]+/g) ?? [];
    return words
      .map(capitalised)
      .join('')
      .replace(/^(?![A-Z])/, 'Service');
  }

  /** Whether a caller may be asked for a key. */
  get isGuarded(): boolean {
    return this.host.pipeline.guards.length > 0;
  }

  /** A field's name in JSON. */
  keyOf(name: string): string {
    return this.wire.pascalCase ? name : camelCase(name);
  }

  json(value: unknown, type: Type): string {
    return toJson(value, type, this.wire);
  }

  /** SOAP has no place for a file. */
  formatsOf({ upload }: Message): ServedFormat[] {
    return this.formats.filter(({ kind }) => kind !== 'soap' || !upload);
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

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const isSame = (a: DtoType, b: DtoType): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Note, then DiaryNote after its namespace, then Note2, Note3 and so on. */
function* namesFor({ name, namespace }: DtoType): Iterable<string> {
  yield name;
  const [, owner] = /([A-Za-z]\w*)[^/]*\/?$/.exec(namespace) ?? [];
  if (owner) yield capitalised(owner) + name;
  for (let count = 2; ; count++) yield `${name}${count}`;
}

function formatsOf({ formats, endpoints }: AppSelfHost): ServedFormat[] {
  const isPostedTo = ({ name }: Format): boolean =>
    endpoints.some(({ routes }) => routes.some(({ verb, path }) => verb === 'POST' && path === `/${name}`));
  const served = (kind: ServedFormat['kind'], list: readonly Format[]): ServedFormat[] =>
    list.map((format) => ({ ...format, kind, label: labels.get(format.name) ?? format.name.toUpperCase() }));
  return [
    ...served(
      'text',
      formats.filter(({ page, binary }) => !page && !binary),
    ),
    ...served(
      'binary',
      formats.filter(({ binary }) => binary),
    ),
    ...served('soap', [soap11, soap12].filter(isPostedTo)),
    ...served(
      'page',
      formats.filter(({ page }) => page),
    ),
  ];
}
