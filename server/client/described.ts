import type { FieldDescription, HostDescription, TypeReference } from '../plugins/metadata/contracts.ts';
import { bind } from '../schema/bind.ts';
import { Field } from '../schema/field.ts';
import { type Message, message, type RouteText } from '../schema/message.ts';
import { type Dto, type DtoType, listOf, type Member, type Type } from '../schema/type.ts';

/**
 * Rebuilds the messages of a host from its description, for a client or a codec that was not compiled with
 * them. Their rules can be read, but only the host checks them.
 */
export function messagesOf({ Operations, Types }: HostDescription): Message<Dto, unknown>[] {
  const dtos = new Map<string, DtoType>();

  function dtoOf(id = ''): DtoType {
    const described = Types.find(({ Id }) => Id === id);
    if (!described) throw new TypeError(`The description uses a type '${id}' that it does not list.`);
    const { Name: name, Namespace: namespace, IsOrdered: ordered, Fields } = described;
    const type = dtos.get(id) ?? { kind: 'dto', name, namespace, ordered, members: Fields.map(memberOf) };
    dtos.set(id, type);
    return type;
  }

  function typeOf({ Kind, ListDepth, Dto, Choices }: TypeReference): Type {
    if (ListDepth > 0) return listOf(typeOf({ Kind, ListDepth: ListDepth - 1, Dto, Choices }));
    if (Kind === 'dto') return dtoOf(Dto);
    return Kind === 'text' ? { kind: Kind, choices: Choices } : { kind: Kind };
  }

  function memberOf(field: FieldDescription): Member {
    const type = typeOf(field.Type);
    const read = (json?: string): unknown => json && bind(type, JSON.parse(json));
    return {
      name: field.Name,
      type,
      optional: field.IsOptional,
      added: field.IsAdded,
      secret: field.IsSecret,
      about: field.About,
      fallback: read(field.Default),
      example: read(field.Example),
      rules: field.Rules.map(({ Code, Demand }) => ({ code: Code, demand: Demand, holds: () => true })),
    };
  }

  return Operations.map((operation) => {
    const { members, namespace, ordered } = dtoOf(operation.Name);
    const response = operation.Response && new Field(typeOf(operation.Response));
    const rebuilt = message(operation.Name, {
      summary: operation.Summary,
      route: operation.Routes.map(({ Verb, Path }) => `${Verb} ${Path}` as RouteText),
      access: operation.Access,
      readOnly: operation.IsReadOnly,
      upload: operation.IsUpload,
      namespace,
      ordered,
      request: Object.fromEntries(
        members.map(({ name, type, ...traits }) => [name, new Field(type, traits)]),
      ),
      response: operation.IsResponseOptional ? response?.optional() : response,
    });
    return { ...rebuilt, verbs: operation.Verbs };
  });
}
