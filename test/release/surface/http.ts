const byName = (entries, nameOf, describe) =>
  Object.fromEntries(entries.map((entry) => [nameOf(entry), describe(entry)]));

const routesOf = ({ routes }) => routes.map(({ verb, path }) => `${verb} ${path}`).sort();

const typeText = ({ kind, dto, listDepth }) => (dto ?? kind) + '[]'.repeat(listDepth);

/** The first group of `block` names a type, and the second is its body. Gives what `member` finds in each body. */
const membersIn = (text, block, member) =>
  byName(
    [...text.matchAll(block)],
    ([, name]) => name,
    ([, , body]) => [...body.matchAll(member)].map(({ groups }) => groups),
  );

/** Where each format puts a field, read from the documents that clients are generated from. */
async function layouts(get) {
  const [proto, csharp, wsdl] = await Promise.all(
    ['/types/proto', '/types/csharp?msgpack', '/soap11?wsdl'].map(async (path) => (await get(path)).text),
  );
  const xml = {};
  for (const [, attributes, schema] of wsdl.matchAll(/<xs:schema(.*?)>(.*?)<\/xs:schema>/gs)) {
    xml[/targetNamespace="(.*?)"/.exec(attributes)?.[1] ?? ''] = membersIn(
      schema,
      /<xs:complexType name="(\w+)">(.*?)<\/xs:complexType>/gs,
      /<xs:element name="(?<name>\w+)"/g,
    );
  }
  return {
    xml,
    protobuf: membersIn(proto, /^message (\w+) \{(.*?)^\}/gms, /(?<name>\w+) = (?<place>\d+)[; ]/g),
    msgpack: membersIn(
      csharp,
      /^ {4}public partial class (\w+)(.*?)^ {4}\}/gms,
      /MessagePackMember\((?<place>\d+)\).*?(?<name>\w+) \{ get/gs,
    ),
  };
}

function describeType({ id, name, namespace, isOrdered, fields }, { xml, protobuf, msgpack }) {
  const placeIn = (layout, field) => layout[id]?.find((member) => member.name === field)?.place;
  const describeField = (field) =>
    [
      typeText(field.type),
      field.isOptional ? 'optional' : 'required',
      ...(field.default === undefined ? [] : [`default ${field.default}`]),
      `ProtoBuf ${placeIn(protobuf, field.name)}`,
      // ServiceStack's own types are not generated. Their places are their ProtoBuf numbers.
      `MessagePack ${placeIn(isOrdered ? protobuf : msgpack, field.name)}`,
    ].join(', ');
  const withChoices = fields.filter(({ type }) => type.choices);
  return {
    xmlName: `{${namespace}}${name}`,
    isOrdered,
    xmlOrder: xml[namespace]?.[name]?.map((member) => member.name),
    fields: byName(fields, (field) => field.name, describeField),
    ...(withChoices.length > 0 && {
      choices: byName(
        withChoices,
        (field) => field.name,
        ({ type }) => [...type.choices].sort(),
      ),
    }),
  };
}

const describeOperation = (operation) => ({
  access: operation.access,
  routes: routesOf(operation),
  verbs: [...operation.verbs].sort(),
  defaultVerb: operation.verbs[0],
  formats: [...operation.formats].sort(),
  isUpload: operation.isUpload,
  response: operation.response ? typeText(operation.response) : 'nothing',
  isResponseOptional: operation.isResponseOptional,
});

/** What a running host says of itself. */
export async function httpSurface(host) {
  const get = (path) => host.request(`GET ${path}`);
  const { formats, operations, endpoints, types } = (await get('/metadata/operations')).body;
  const { port, ...settings } = (await get('/host')).body.settings;
  const places = await layouts(get);
  return {
    settings: { port: typeof port, ...settings },
    formats: Object.fromEntries(formats.map(({ name, contentType }) => [name, contentType])),
    operations: byName(operations, ({ name }) => name, describeOperation),
    endpoints: Object.fromEntries(
      endpoints.flatMap((endpoint) => routesOf(endpoint).map((route) => [route, endpoint.access])),
    ),
    types: byName(
      types,
      ({ id }) => id,
      (type) => describeType(type, places),
    ),
  };
}
