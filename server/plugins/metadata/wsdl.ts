import { xmlName } from '../../formats/layout.ts';
import { escapeMarkup } from '../../formats/markup.ts';
import { faultsParameter } from '../../formats/soap.ts';
import { xmlDeclaration } from '../../formats/xml-writer.ts';
import { ErrorResponse, serviceStackNamespace } from '../../schema/errors.ts';
import type { Message } from '../../schema/message.ts';
import type { Type } from '../../schema/type.ts';
import type { Catalog } from './catalog.ts';
import { aboutMessage } from './wording.ts';
import { nested, Schemas } from './xsd.ts';

const bindings = {
  soap11: { prefix: 'soap', namespace: 'http://schemas.xmlsoap.org/wsdl/soap/', port: 'Soap11' },
  soap12: { prefix: 'soap12', namespace: 'http://schemas.xmlsoap.org/wsdl/soap12/', port: 'Soap12' },
};

const aboutErrors =
  'At the address below, a refusal is a Fault whose detail is an ErrorResponse. ' +
  'Its HTTP status is in the X-Status header.';

const documentation = (text: string): string =>
  `<wsdl:documentation>${escapeMarkup(text)}</wsdl:documentation>`;

/** WSDL 1.1, document/literal, with its schemas inline. */
export function wsdl(catalog: Catalog, version: keyof typeof bindings): string {
  const { prefix, namespace, port } = bindings[version];
  const service = catalog.identifier;
  const operations = catalog.messages.filter(({ upload }) => !upload);
  const schemas = new Schemas(catalog);

  // Some toolkits find a message by the element in the Body, so each has its element's name where it can.
  const messages = new Map<string, string | undefined>();
  function carrying(type: Type | undefined): string {
    const element = type && schemas.element(type);
    let name = type ? xmlName(type) : 'Nothing';
    while (messages.has(name) && messages.get(name) !== element) name += '_';
    messages.set(name, element);
    return `tns:${name}`;
  }
  for (const { request } of operations) carrying(request);
  for (const { response } of operations) carrying(response);
  const fault = carrying(ErrorResponse.type);

  const abstract = (message: Message): string[] =>
    nested(`wsdl:operation name="${message.name}"`, [
      documentation(aboutMessage(message)),
      `<wsdl:input message="${carrying(message.request)}"/>`,
      `<wsdl:output message="${carrying(message.response)}"/>`,
      `<wsdl:fault name="Error" message="${fault}"/>`,
    ]);
  const bound = ({ name }: Message): string[] =>
    nested(`wsdl:operation name="${name}"`, [
      `<${prefix}:operation soapAction="${name}" style="document"/>`,
      `<wsdl:input><${prefix}:body use="literal"/></wsdl:input>`,
      `<wsdl:output><${prefix}:body use="literal"/></wsdl:output>`,
      `<wsdl:fault name="Error"><${prefix}:fault name="Error" use="literal"/></wsdl:fault>`,
    ]);

  const root = [
    `wsdl:definitions name="${service}" targetNamespace="${serviceStackNamespace}"`,
    `xmlns:tns="${serviceStackNamespace}"`,
    'xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/"',
    `xmlns:${prefix}="${namespace}"`,
    'xmlns:xs="http://www.w3.org/2001/XMLSchema"',
    ...schemas.prefixes,
  ];
  const definitions = nested(root.join('\n    '), [
    documentation(aboutErrors),
    ...nested('wsdl:types', schemas.write()),
    ...[...messages].flatMap(([name, element]) =>
      nested(`wsdl:message name="${name}"`, element ? [`<wsdl:part name="body" element="${element}"/>`] : []),
    ),
    ...nested('wsdl:portType name="ISyncReply"', operations.flatMap(abstract)),
    ...nested(`wsdl:binding name="${port}Binding" type="tns:ISyncReply"`, [
      `<${prefix}:binding transport="http://schemas.xmlsoap.org/soap/http" style="document"/>`,
      ...operations.flatMap(bound),
    ]),
    ...nested(
      `wsdl:service name="${service}"`,
      nested(`wsdl:port name="${port}" binding="tns:${port}Binding"`, [
        `<${prefix}:address location="${escapeMarkup(catalog.context.url)}/${version}?${faultsParameter}"/>`,
      ]),
    ),
  ]);
  return [xmlDeclaration, ...definitions, ''].join('\n');
}
