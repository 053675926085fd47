import { lazy } from '../../formats/codec.ts';
import { soap11, soap12 } from '../../formats/soap.ts';
import { type Endpoint, endpoint } from '../../host/handler.ts';
import type { Plugin } from '../../host/host.ts';

const exchange = lazy(() => import('./exchange.ts'));

// Any but POST is for X-Http-Method-Override, the only way to reach the PUT of a message that also has a POST.
const verbs = ['POST', 'PUT', 'PATCH', 'DELETE'] as const;

/** Serves every operation at /soap11 and /soap12. */
export const soap = (): Plugin => (host) => {
  const soapService = (): Endpoint[] =>
    [soap11, soap12].map((format) =>
      endpoint(
        verbs.map((verb) => `${verb} /${format.name}` as const),
        // The access that counts is the operation's, which is not known until the envelope has been read.
        { access: 'public', summary: `Any operation, in a SOAP ${format.version} envelope` },
        async (call) => (await exchange()).serveSoap(host, call, format),
      ),
    );
  host.add(soapService);
};
