import { msgpackPlaces, protoFields } from '../../formats/layout.ts';
import { escapeMarkup } from '../../formats/markup.ts';
import { serviceStackNamespace } from '../../schema/errors.ts';
import type { DtoType, Member, Type } from '../../schema/type.ts';
import { type Catalog, type ServedMessage } from './catalog.ts';
import { aboutMember, aboutMessage, indented, referenceHeader } from './wording.ts';

/** These attributes need their serializer's assembly, so they come only when asked for. */
export interface CSharpOptions {
  readonly protobuf: boolean;
  readonly msgpack: boolean;
}

// ServiceStack has these already.
const isBuiltIn = ({ namespace }: DtoType): boolean => namespace === serviceStackNamespace;

const scalars = { int: 'int', number: 'double', bool: 'bool', date: 'DateTime' };

const summary = (text: string): string[] => (text ? [`/// <summary>${escapeMarkup(text)}</summary>`] : []);

const quoted = (text: string): string => JSON.stringify(text);

/** Classes for ServiceStack's .NET clients, in C# old enough for those of version 4. */
export function csharp(catalog: Catalog, options: CSharpOptions): string {
  const classes = catalog.types
    .filter((type) => !isBuiltIn(type))
    .flatMap((type) => ['', ...writeClass(catalog, type, options)]);
  const chosen = (['protobuf', 'msgpack'] as const).filter((name) => options[name]);
  return [
    ...referenceHeader(catalog.context.url, chosen),
    `// DTOs for ServiceStack's .NET clients, from ${catalog.context.url}/types/csharp`,
    '// The ProtoBuf and MsgPack clients need fields that are numbered: add ?protobuf or ?msgpack to that address.',
    '',
    'using System;',
    'using System.Collections.Generic;',
    'using System.Runtime.Serialization;',
    'using ServiceStack;',
    '',
    `namespace ${catalog.identifier}.ServiceModel`,
    '{',
    ...indented(classes.slice(1), '    '),
    '}',
    '',
  ].join('\n');
}

function writeClass(catalog: Catalog, type: DtoType, options: CSharpOptions): string[] {
  const id = catalog.idOf(type);
  const message = catalog.messages.find(({ name }) => name === id);
  const properties = type.members.flatMap((member) => ['', ...writeProperty(catalog, type, member, options)]);
  return [
    ...summary(message ? aboutMessage(message) : ''),
    ...(message?.routes ?? []).map(({ verb, path }) => `[Route(${quoted(path)}, "${verb}")]`),
    `[DataContract(Name = ${quoted(type.name)}, Namespace = ${quoted(type.namespace)})]`,
    ...(options.protobuf ? ['[ProtoBuf.ProtoContract]'] : []),
    `public partial class ${identifier(id)}${message ? ` : ${interfacesOf(catalog, message)}` : ''}`,
    '{',
    ...indented(properties.slice(1), '    '),
    '}',
  ];
}

function interfacesOf(catalog: Catalog, { response, verbs }: ServedMessage): string {
  const [verb = 'POST'] = verbs;
  const returns = response ? `IReturn<${nameOf(catalog, response)}>` : 'IReturnVoid';
  // It makes Send use this verb.
  return `${returns}, I${verb.charAt(0)}${verb.slice(1).toLowerCase()}`;
}

function writeProperty(catalog: Catalog, owner: DtoType, member: Member, options: CSharpOptions): string[] {
  // C# lets no member have the name of its class.
  const name =
    member.name === catalog.idOf(owner) ? `${member.name}Value` : member.name.replace(/\W|^(?=\d)/g, '_');
  const number = protoFields(owner).find((field) => field.name === member.name)?.number;
  const settings = [
    ...(name === member.name ? [] : [`Name = ${quoted(member.name)}`]),
    ...(owner.ordered ? [`Order = ${number}`] : []),
  ];
  const attributes = [
    settings.length > 0 ? `DataMember(${settings.join(', ')})` : 'DataMember',
    ...(options.protobuf ? [`ProtoBuf.ProtoMember(${number})`] : []),
    ...(options.msgpack
      ? [`MsgPack.Serialization.MessagePackMember(${msgpackPlaces(owner).indexOf(member)})`]
      : []),
  ];
  const nullable = member.optional && member.type.kind in scalars ? '?' : '';
  return [
    ...summary(aboutMember(member)),
    `[${attributes.join(', ')}]`,
    `public ${nameOf(catalog, member.type)}${nullable} ${identifier(name)} { get; set; }`,
  ];
}

// Every keyword is in lower case.
const identifier = (name: string): string => (/^[a-z]+$/.test(name) ? `@${name}` : name);

function nameOf(catalog: Catalog, type: Type): string {
  if (type.kind === 'dto')
    return isBuiltIn(type) ? `global::ServiceStack.${type.name}` : identifier(catalog.idOf(type));
  if (type.kind === 'list') return `List<${nameOf(catalog, type.of)}>`;
  if (type.kind === 'map') return 'Dictionary<string, string>';
  return type.kind === 'text' ? 'string' : scalars[type.kind];
}
