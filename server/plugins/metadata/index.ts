import { endpoint, handle } from '../../host/handler.ts';
import type { Plugin } from '../../host/host.ts';
import { DescribeHost } from './contracts.ts';
import type { DocumentName, Documents } from './documents.ts';

export interface MetadataOptions {
  /** The permission to read any of it; `admin` when absent. */
  readonly access?: string;
  /** Of your API, for the OpenAPI document. */
  readonly version?: string;
}

const documents: readonly (readonly [DocumentName, path: `/${string}`, summary: string])[] = [
  ['overview', '/metadata', 'Every operation by format'],
  ['operation', '/metadata/{Operation}/{Format}', "An operation's routes, fields and samples"],
  // A wildcard is tried last, so this costs other routes nothing and takes none of their paths.
  ['format', '/{Format}/metadata/{Rest*}', "The same at ServiceStack's address, with ?op="],
  ['openapi', '/openapi.json', 'OpenAPI 3.1'],
  ['postman', '/postman', 'A Postman collection'],
  ['soap11', '/soap11', 'WSDL for SOAP 1.1'],
  ['soap12', '/soap12', 'WSDL for SOAP 1.2'],
  ['types', '/types/metadata', "Operations and types, as ServiceStack's tools read them"],
  ['proto', '/types/proto', 'Protocol Buffers definitions'],
  ['typescript', '/types/typescript', "DTOs for ServiceStack's JavaScript client"],
  ['csharp', '/types/csharp', "DTOs for ServiceStack's .NET clients"],
];

/** Has the host describe itself, services that are added later included. */
export const metadata =
  ({ access = 'admin', version = '1.0.0' }: MetadataOptions = {}): Plugin =>
  (host) =>
    host.add(function metadataService() {
      const load = async (): Promise<Documents> =>
        new (await import('./documents.ts')).Documents(host, version);
      return [
        handle({ ...DescribeHost, access }, async (_request, call) => (await load()).describe(call)),
        ...documents.map(([name, path, summary]) =>
          endpoint(`GET ${path}`, { access, summary }, async (call, params) =>
            (await load()).serve(name, call, params),
          ),
        ),
      ];
    });
