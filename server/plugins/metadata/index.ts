import { DescribeHost } from '../../contracts/metadata.ts';
import { handle } from '../../host/handler.ts';
import type { Plugin } from '../../host/host.ts';

export interface MetadataOptions {
  /** The permission to read any of it; `admin` when absent. */
  readonly access?: string;
}

/** Has the host describe itself. */
export const metadata =
  ({ access = 'admin' }: MetadataOptions = {}): Plugin =>
  (host) =>
    host.add(function metadataService() {
      return [
        handle({ ...DescribeHost, access }, async () => {
          const [{ Catalog }, { describe }] = [
            await import('./catalog.ts'),
            await import('./description.ts'),
          ];
          return describe(new Catalog(host));
        }),
      ];
    });
