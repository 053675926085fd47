import { formatDate } from '../schema/dates.ts';
import { type Member, perType, type Type } from '../schema/type.ts';
import type { Zone } from '../schema/zones.ts';
import type { ListParts } from './codec.ts';
import {
  arraysNamespace,
  instanceNamespace,
  mapEntryName,
  xmlMembers,
  xmlName,
  xmlNamespace,
} from './layout.ts';
import { escapeMarkup } from './markup.ts';
import {
  between,
  listWriter,
  partsOf,
  recordWriter,
  type Slot,
  scalarWriter,
  type Writer,
} from './writer.ts';

export const xmlDeclaration = '<?xml version="1.0" encoding="utf-8"?>';

const declare = (namespace: string, inherited: string): string =>
  namespace === inherited ? '' : ` xmlns="${escapeMarkup(namespace)}"`;

const element = (name: string, attributes: string, writer: Writer): Required<Slot> => ({
  before: `<${name}${attributes}>`,
  writer,
  after: `</${name}>`,
  absent: `<${name}${attributes} i:nil="true"/>`,
});

// .NET throws on a nil for a value type, and is content when the element is missing.
const showsNil = ({ added, type }: Member): boolean =>
  !added && ['text', 'list', 'map', 'dto'].includes(type.kind);

/** What stands inside an element of `type`, where the default namespace is `inherited`. */
function contentOf(type: Type, inherited: string): Writer {
  const namespace = xmlNamespace(type);
  const child = (name: string, of: Type): Slot =>
    element(name, declare(namespace, inherited), contentOf(of, namespace));

  switch (type.kind) {
    case 'text':
      return scalarWriter(escapeMarkup);
    case 'date':
      return scalarWriter((date: Date, zone) => formatDate(date, 'Z', zone));
    case 'map':
      return mapWriter(declare(arraysNamespace, inherited));
    case 'list':
      return listWriter(type, {}, child(xmlName(type.of), type.of));
    case 'dto':
      return recordWriter(
        type,
        {},
        xmlMembers(type).map((member) => {
          const slot = child(member.name, member.type);
          return { ...slot, name: member.name, absent: showsNil(member) ? slot.absent : undefined };
        }),
      );
    default:
      return scalarWriter(String);
  }
}

const mapWriter = (attributes: string): Writer =>
  scalarWriter((map: Record<string, string>) =>
    Object.entries(map)
      .map(([key, value]) => `<Key>${escapeMarkup(key)}</Key><Value>${escapeMarkup(value)}</Value>`)
      .map((pair) => `<${mapEntryName}${attributes}>${pair}</${mapEntryName}>`)
      .join(''),
  );

const rootOf = perType((type: Type) => {
  const namespace = xmlNamespace(type);
  const attributes = ` xmlns:i="${instanceNamespace}"${declare(namespace, '')}`;
  return element(xmlName(type), attributes, contentOf(type, namespace));
});

/** A value as DataContractSerializer writes it, between `head` and `tail`. */
export function writeXml(value: unknown, type: Type, head: string, tail = '', zone?: Zone): Iterable<string> {
  const { before, writer, after, absent } = rootOf(type);
  return value == null
    ? [head + absent + tail]
    : between(head + before, writer.chunks(value, zone), after + tail);
}

export function xmlListParts(type: Type, zone?: Zone): ListParts {
  const { before, writer, after } = rootOf(type);
  return partsOf(writer, zone, xmlDeclaration + before, after);
}
