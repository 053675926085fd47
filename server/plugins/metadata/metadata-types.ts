import type { DtoType, Member, Type } from '../../schema/type.ts';
import type { Catalog, ServedMessage } from './catalog.ts';

interface TypeName {
  readonly name: string;
  readonly namespace: string;
  readonly genericArgs?: readonly string[];
}

const scalars = { int: 'Int32', number: 'Double', bool: 'Boolean', date: 'DateTime', text: 'String' };
const collections = 'System.Collections.Generic';

/** The host as ServiceStack's MetadataTypes, from which its tools generate code. Types have their .NET names. */
export function metadataTypes(catalog: Catalog): object {
  const namespace = `${catalog.identifier}.ServiceModel`;

  function nameOf(type: Type): TypeName {
    if (type.kind === 'dto') return { name: catalog.idOf(type), namespace };
    if (type.kind === 'list')
      return { name: 'List`1', namespace: collections, genericArgs: [spell(type.of)] };
    if (type.kind === 'map')
      return { name: 'Dictionary`2', namespace: collections, genericArgs: ['String', 'String'] };
    return { name: scalars[type.kind], namespace: 'System' };
  }

  function spell(type: Type): string {
    const { name, genericArgs } = nameOf(type);
    return genericArgs ? `${name.replace(/`\d$/, '')}<${genericArgs.join()}>` : name;
  }

  function toProperty({ name, type, optional, about }: Member): object {
    const isValueType = type.kind in scalars && type.kind !== 'text';
    const { name: typeName, ...rest } =
      isValueType && optional
        ? { name: 'Nullable`1', namespace: 'System', genericArgs: [spell(type)] }
        : nameOf(type);
    const allowableValues = type.kind === 'text' ? type.choices : undefined;
    return {
      name,
      type: typeName,
      ...rest,
      isValueType,
      isRequired: !optional,
      description: about,
      allowableValues,
    };
  }

  const toType = (type: DtoType): object => ({
    ...nameOf(type),
    dataContract: { name: type.name, namespace: type.namespace },
    properties: type.members.map(toProperty),
  });

  const toOperation = ({
    request,
    response,
    summary,
    verbs,
    routes,
    service,
    access,
  }: ServedMessage): object => ({
    request: { ...toType(request), description: summary },
    response: response && (response.kind === 'dto' ? toType(response) : nameOf(response)),
    returnType: response && nameOf(response),
    returnsVoid: !response,
    actions: verbs,
    method: verbs[0],
    routes: routes.map(({ path, verb }) => ({ path, verbs: verb })),
    requiresAuth: access !== 'public',
    tags: [service],
  });

  return {
    config: { baseUrl: catalog.context.url },
    namespaces: ['System', collections, namespace],
    types: catalog.types
      .filter((type) => !catalog.messages.some(({ request }) => request === type))
      .map(toType),
    operations: catalog.messages.map(toOperation),
  };
}
