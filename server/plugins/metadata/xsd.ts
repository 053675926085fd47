import { mapEntryName, xmlMembers, xmlName, xmlNamespace } from '../../formats/layout.ts';
import { escapeMarkup } from '../../formats/markup.ts';
import type { Type } from '../../schema/type.ts';
import type { Catalog } from './catalog.ts';
import { aboutMember, indented } from './wording.ts';

interface Schema {
  readonly imports: Set<string>;
  readonly types: Map<string, string[]>;
  readonly elements: Map<string, string>;
}

const mapEntry = [
  `<xs:element name="${mapEntryName}" minOccurs="0" maxOccurs="unbounded">`,
  '  <xs:complexType>',
  '    <xs:sequence>',
  '      <xs:element name="Key" type="xs:string"/>',
  '      <xs:element name="Value" type="xs:string"/>',
  '    </xs:sequence>',
  '  </xs:complexType>',
  '</xs:element>',
];

const isComplex = ({ kind }: Type): boolean => kind === 'dto' || kind === 'list' || kind === 'map';

export const nested = (open: string, children: readonly string[]): string[] =>
  children.length > 0
    ? [`<${open}>`, ...indented(children, '  '), `</${open.split(' ', 1)[0]}>`]
    : [`<${open}/>`];

/** An XML Schema for each namespace, of the elements that it has been asked for and all that they hold. */
export class Schemas {
  private readonly schemas = new Map<string, Schema>();

  constructor(private readonly catalog: Catalog) {}

  /** Declares the root element of `type`, and gives its qualified name. */
  element(type: Type): string {
    const [name, namespace] = [xmlName(type), xmlNamespace(type)];
    const declaration = `<xs:element name="${name}" type="${this.refer(type, namespace)}" nillable="true"/>`;
    const { elements } = this.schemaOf(namespace);
    if (!elements.has(name)) elements.set(name, declaration);
    return this.qualified(name, namespace);
  }

  /** The attributes that declare every prefix in use. */
  get prefixes(): string[] {
    return [...this.schemas.keys()]
      .filter(Boolean)
      .map((namespace) => `xmlns:${this.prefixOf(namespace)}="${escapeMarkup(namespace)}"`);
  }

  write(): string[] {
    const attribute = (name: string, namespace: string): string =>
      namespace && ` ${name}="${escapeMarkup(namespace)}"`;
    return [...this.schemas].flatMap(([namespace, { imports, types, elements }]) =>
      nested(`xs:schema${attribute('targetNamespace', namespace)} elementFormDefault="qualified"`, [
        ...[...imports].map((imported) => `<xs:import${attribute('namespace', imported)}/>`),
        ...[...types.values()].flat(),
        ...elements.values(),
      ]),
    );
  }

  private refer(type: Type, from: string): string {
    if (!isComplex(type)) return `xs:${xmlName(type)}`;
    const [name, namespace] = [this.nameOf(type), xmlNamespace(type)];
    if (namespace !== from) this.schemaOf(from).imports.add(namespace);
    const { types } = this.schemaOf(namespace);
    if (!types.has(name))
      types.set(name, nested(`xs:complexType name="${name}"`, nested('xs:sequence', this.childrenOf(type))));
    return this.qualified(name, namespace);
  }

  private childrenOf(type: Type): string[] {
    const child = (name: string, of: Type): string =>
      `xs:element name="${name}" type="${this.refer(of, xmlNamespace(type))}" minOccurs="0" nillable="true"`;
    if (type.kind === 'list') return [`<${child(xmlName(type.of), type.of)} maxOccurs="unbounded"/>`];
    if (type.kind !== 'dto') return mapEntry;
    return xmlMembers(type.describedAs ?? type).flatMap((member) => {
      const [element, about] = [child(member.name, member.type), escapeMarkup(aboutMember(member))];
      return about
        ? nested(element, [`<xs:annotation><xs:documentation>${about}</xs:documentation></xs:annotation>`])
        : [`<${element}/>`];
    });
  }

  /** As on the wire, which is what .NET's tools expect, unless its namespace has another type of that name. */
  private nameOf(type: Type): string {
    if (type.kind === 'list') return `ArrayOf${this.nameOf(type.of)}`;
    if (type.kind !== 'dto') return xmlName(type);
    const namesakes = this.catalog.types.filter(
      ({ name, namespace }) => name === type.name && namespace === type.namespace,
    );
    return namesakes.length > 1 ? this.catalog.idOf(type) : type.name;
  }

  // The document has no default namespace, so that a name without a prefix is in none.
  private qualified(name: string, namespace: string): string {
    return namespace ? `${this.prefixOf(namespace)}:${name}` : name;
  }

  private prefixOf(namespace: string): string {
    return `q${[...this.schemas.keys()].indexOf(namespace) + 1}`;
  }

  private schemaOf(namespace: string): Schema {
    const schema = this.schemas.get(namespace) ?? {
      imports: new Set(),
      types: new Map(),
      elements: new Map(),
    };
    this.schemas.set(namespace, schema);
    return schema;
  }
}
