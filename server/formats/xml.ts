import { Unreadable } from '../schema/errors.ts';
import { type Dto, type DtoType, memberNamed, type Type } from '../schema/type.ts';
import { type Codec, zoneOf } from './codec.ts';
import { xmlName } from './layout.ts';
import { isFlagged, parseXml, type XmlElement } from './xml-parser.ts';
import { writeXml, xmlDeclaration, xmlListParts } from './xml-writer.ts';

// Reading is more lenient than .NET: order, namespace and letter case do not matter.

export const childNamed = (element: XmlElement | undefined, wanted: string): XmlElement | undefined =>
  element?.children.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());

/** Content of the wrong kind is passed on as it is, for `bind` to refuse under the name of its field. */
function read(element: XmlElement, type: Type): unknown {
  const { children, text } = element;
  if (isFlagged(element, 'nil')) return undefined;
  if (type.kind !== 'dto' && type.kind !== 'list' && type.kind !== 'map')
    return children.length > 0 ? {} : text;
  if (text.trim() !== '') return text.trim();
  if (type.kind === 'dto') return readDto(element, type);
  if (type.kind === 'list') return children.map((child) => read(child, type.of));
  return Object.fromEntries(
    children.map((pair) => [childNamed(pair, 'Key')?.text ?? '', childNamed(pair, 'Value')?.text]),
  );
}

function readDto(element: XmlElement, type: DtoType): Dto {
  const fields: Dto = {};
  for (const child of element.children) {
    const member = memberNamed(type, child.name);
    if (!member) {
      fields[child.name] = undefined;
      continue;
    }
    // Taking either one would silently lose the other.
    if (Object.hasOwn(fields, member.name))
      throw new Unreadable(`<${child.name}> appears more than once in <${element.name}>.`);
    fields[member.name] = read(child, member.type);
  }
  return fields;
}

/** A root of another name is accepted if it has the right fields, such as `<Note>` for CreateNote. */
export function readRoot(root: XmlElement, type: Type): unknown {
  const fits =
    root.name.toLowerCase() === xmlName(type).toLowerCase() ||
    (type.kind === 'dto' && root.children.some(({ name }) => memberNamed(type, name)));
  if (fits) return read(root, type);
  throw new Unreadable(`The root element must be <${xmlName(type)}>, not <${root.name.slice(0, 80)}>.`);
}

export const codec: Codec = {
  decode(body, type, charset, maxLength) {
    const root = parseXml(body, charset, maxLength);
    return root && readRoot(root, type);
  },
  encode: (value, type, options) => writeXml(value, type, xmlDeclaration, '', zoneOf(options)),
  listParts: (type, options) => xmlListParts(type, zoneOf(options)),
};
