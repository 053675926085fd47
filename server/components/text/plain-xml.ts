// XML without a declared type. `i:type` marks a list and an empty record, which would otherwise read as something else.

import { instanceNamespace } from '../../formats/layout.ts';
import { escapeMarkup } from '../../formats/markup.ts';
import { isFlagged, type XmlElement } from '../../formats/xml-parser.ts';
import { xmlDeclaration } from '../../formats/xml-writer.ts';
import { formatDate } from '../../schema/dates.ts';
import type { Plain } from './plain.ts';

const [listName, recordName] = ['ArrayOfanyType', 'Object'];

/** As .NET's XmlConvert does it: a space becomes `_x0020_`. An empty name becomes `_x_`. */
const encodeName = (name: string): string =>
  name.replace(
    /^[\d.-]|_(?=x)|[^\w.\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0386-\u1fff\u3041-\ud7a3]/g,
    (char) => `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  ) || '_x_';

const decodeName = (name: string): string =>
  name.replace(/^_x_$|_x([\da-fA-F]{4})_/g, (_, code?: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : '',
  );

function nameFor(value: Plain): string {
  if (Array.isArray(value)) return listName;
  if (value instanceof Date) return 'dateTime';
  if (typeof value === 'number') return (value | 0) === value ? 'int' : 'double';
  return typeof value === 'object' ? recordName : typeof value;
}

function element(name: string, value: Plain, attributes = ''): string {
  const around = (content: string, type = name): string =>
    `<${name}${attributes}${type === name ? '' : ` i:type="${type}"`}>${content}</${name}>`;
  if (value === null) return `<${name}${attributes} i:nil="true"/>`;
  if (value instanceof Date) return around(formatDate(value, 'Z'));
  if (Array.isArray(value))
    return around(value.map((entry) => element(nameFor(entry), entry)).join(''), listName);
  if (!(value instanceof Map)) return around(escapeMarkup(String(value)));
  if (value.size === 0) return `<${name}${attributes} i:type="${recordName}"/>`;
  // A member could be named like a list, and be taken for one.
  const members = Array.from(value, ([key, entry]) =>
    element(encodeName(key).replace(/^A(?=rrayOf)/, '_x0041_'), entry),
  );
  return around(members.join(''));
}

export const plainXml = (value: Plain): string =>
  xmlDeclaration + element(nameFor(value), value, ` xmlns:i="${instanceNamespace}"`);

/** Scalars come out as text, and children that share a name as a list. */
export function readPlainXml(node: XmlElement | undefined): unknown {
  if (!node) return undefined;
  if (isFlagged(node, 'nil')) return null;
  const { name, attributes, children, text } = node;
  const type = Object.values(attributes).find(
    ({ uri, local }) => uri === instanceNamespace && local === 'type',
  );
  if ((type?.value ?? name).startsWith('ArrayOf')) return children.map(readPlainXml);
  if (children.length === 0) return type?.value === recordName ? {} : text;

  const groups = new Map<string, unknown[]>();
  for (const child of children) {
    const group = groups.get(child.name) ?? [];
    group.push(readPlainXml(child));
    groups.set(child.name, group);
  }
  return Object.fromEntries(
    Array.from(groups, ([key, group]) => [decodeName(key), group.length === 1 ? group[0] : group]),
  );
}
