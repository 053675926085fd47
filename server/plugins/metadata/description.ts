import type { Route } from '../../schema/message.ts';
import { rulesOf } from '../../schema/rules.ts';
import { responseSampleOf, sampleOf } from '../../schema/sample.ts';
import type { Member, Type } from '../../schema/type.ts';
import type { Catalog, ServedMessage } from './catalog.ts';
import type { FieldDescription, HostDescription, OperationDescription, TypeReference } from './contracts.ts';

export const describe = (catalog: Catalog): HostDescription => ({
  Name: catalog.host.name,
  Formats: catalog.formats.map(({ name, label, contentType, kind }) => ({
    Name: name,
    Label: label,
    ContentType: contentType,
    Kind: kind,
  })),
  Operations: catalog.messages.map((message) => describeOperation(catalog, message)),
  Endpoints: catalog.host.endpoints.map(({ service, summary, access, routes }) => ({
    Service: service,
    Summary: summary,
    Access: access,
    Routes: describeRoutes(routes),
  })),
  Types: catalog.types.map((type) => ({
    Id: catalog.idOf(type),
    Name: type.name,
    Namespace: type.namespace,
    IsOrdered: type.ordered,
    Fields: type.members.map((member) => describeField(catalog, member)),
  })),
});

const describeRoutes = (routes: readonly Route[]): OperationDescription['Routes'] =>
  routes.map(({ verb, path }) => ({ Verb: verb, Path: path }));

function describeOperation(catalog: Catalog, message: ServedMessage): OperationDescription {
  const { request, response } = message;
  return {
    Name: message.name,
    Service: message.service,
    Summary: message.summary,
    Access: message.access,
    Routes: describeRoutes(message.routes),
    Verbs: [...message.verbs],
    Formats: catalog.formatsOf(message).map(({ name }) => name),
    IsReadOnly: message.readOnly,
    IsUpload: message.upload ?? false,
    Response: response && referTo(catalog, response),
    IsResponseOptional: message.responseIsOptional,
    SampleRequest: catalog.json(sampleOf(request), request),
    SampleResponse: response && catalog.json(responseSampleOf(message), response),
  };
}

function describeField(catalog: Catalog, member: Member): FieldDescription {
  const inJson = (value: unknown): string | undefined =>
    value === undefined ? undefined : catalog.json(value, member.type);
  return {
    Name: member.name,
    Type: referTo(catalog, member.type),
    IsOptional: member.optional,
    IsAdded: member.added,
    IsSecret: member.secret,
    About: member.about,
    Default: inJson(member.fallback),
    Example: inJson(member.example),
    Rules: rulesOf(member.type, member.rules).map(({ code, demand }) => ({ Code: code, Demand: demand })),
  };
}

function referTo(catalog: Catalog, type: Type, ListDepth = 0): TypeReference {
  if (type.kind === 'list') return referTo(catalog, type.of, ListDepth + 1);
  return {
    Kind: type.kind,
    ListDepth,
    Dto: type.kind === 'dto' ? catalog.idOf(type) : undefined,
    Choices: type.kind === 'text' ? type.choices?.slice() : undefined,
  };
}
