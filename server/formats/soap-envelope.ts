import { ErrorResponse, serviceStackNamespace, Unreadable } from '../schema/errors.ts';
import type { Type } from '../schema/type.ts';
import { type Codec, type SoapFormat, type WireOptions, zoneOf } from './codec.ts';
import { escapeMarkup } from './markup.ts';
import { childNamed, readRoot } from './xml.ts';
import { parseXml, type XmlElement } from './xml-parser.ts';
import { writeXml, xmlDeclaration } from './xml-writer.ts';

/** By their names in SOAP 1.2. */
type FaultCode = 'Sender' | 'Receiver' | 'VersionMismatch' | 'MustUnderstand';

/** An envelope that SOAP has a code of its own for refusing. */
export class Fault extends Unreadable {
  constructor(
    readonly code: FaultCode,
    message: string,
  ) {
    super(message);
  }
}

export interface Envelope {
  readonly headers: readonly XmlElement[];
  /** The element in the Body. */
  readonly content?: XmlElement;
}

export function readEnvelope(
  { namespace, version }: SoapFormat,
  body: Uint8Array,
  charset?: string,
  maxLength?: number,
): Envelope {
  const root = parseXml(body, charset, maxLength);
  if (root?.name.toLowerCase() !== 'envelope') throw new Unreadable('The body is not a SOAP Envelope.');
  if (root.namespace !== namespace)
    throw new Fault('VersionMismatch', `A SOAP ${version} Envelope must be in the namespace ${namespace}.`);
  const contents = childNamed(root, 'Body')?.children;
  if (!contents) throw new Unreadable('The Envelope has no Body.');
  if (contents.length > 1) throw new Unreadable(`The Body must hold one element, not ${contents.length}.`);
  return { headers: childNamed(root, 'Header')?.children ?? [], content: contents[0] };
}

const opening = ({ namespace }: SoapFormat, header = ''): string =>
  `${xmlDeclaration}<s:Envelope xmlns:s="${namespace}">${header}<s:Body>`;
const closing = '</s:Body></s:Envelope>';

/** Without a type the Body is empty. `status` is that of an error, which HTTP's own does not show. */
export function writeEnvelope(
  format: SoapFormat,
  value: unknown,
  type?: Type,
  { status, wire }: { readonly status?: number; readonly wire?: WireOptions } = {},
): Iterable<string> {
  const header = status
    ? `<s:Header><X-Status xmlns="${serviceStackNamespace}">${status}</X-Status></s:Header>`
    : '';
  return type
    ? writeXml(value, type, opening(format, header), closing, zoneOf(wire))
    : [opening(format) + closing];
}

const namesIn11: Partial<Record<FaultCode, string>> = { Sender: 'Client', Receiver: 'Server' };

export function writeFault(format: SoapFormat, code: FaultCode, error: ErrorResponse): string {
  const reason = escapeMarkup(error.ResponseStatus.Message);
  const detail = [...writeXml(error, ErrorResponse.type, '')].join('');
  const fault =
    format.version === '1.1'
      ? `<faultcode>s:${namesIn11[code] ?? code}</faultcode><faultstring>${reason}</faultstring><detail>${detail}</detail>`
      : `<s:Code><s:Value>s:${code}</s:Value></s:Code><s:Reason><s:Text xml:lang="en">${reason}</s:Text></s:Reason><s:Detail>${detail}</s:Detail>`;
  return `${opening(format)}<s:Fault>${fault}</s:Fault>${closing}`;
}

export const soapCodec = (format: SoapFormat): Codec => ({
  decode(body, type, charset, maxLength) {
    const { content } = readEnvelope(format, body, charset, maxLength);
    return content && readRoot(content, type);
  },
  encode: (value, type, wire) => writeEnvelope(format, value, type, { wire }),
});
