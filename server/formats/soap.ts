import { lazy, type SoapFormat } from './codec.ts';

/** In the query of the WSDL's address. It asks for every refusal as a Fault. */
export const faultsParameter = 'faults';

export const soap11: SoapFormat = {
  name: 'soap11',
  version: '1.1',
  namespace: 'http://schemas.xmlsoap.org/soap/envelope/',
  contentType: 'text/xml; charset=utf-8',
  mediaTypes: ['text/xml'],
  codec: lazy(async () => (await import('./soap-envelope.ts')).soapCodec(soap11)),
};

export const soap12: SoapFormat = {
  name: 'soap12',
  version: '1.2',
  namespace: 'http://www.w3.org/2003/05/soap-envelope',
  contentType: 'application/soap+xml; charset=utf-8',
  mediaTypes: ['application/soap+xml'],
  codec: lazy(async () => (await import('./soap-envelope.ts')).soapCodec(soap12)),
};
