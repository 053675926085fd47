import { importPeer } from '../peer.ts';
import { cloudAddress, refuseAddress } from './address.ts';
import { durable } from './durable.ts';
import type { Connect } from './remote.ts';

const form = 'azure-table://ACCOUNT:KEY@table';
const partitionKey = 'ticketrail';
/** A property may have 64 kB and an entity 1 MB, in UTF-16, so a value is cut into parts. */
const [partLength, maxLength] = [32_000, 400_000];

function toParts(text: string): Record<string, string> {
  const parts: Record<string, string> = {};
  for (let at = 0; at < text.length; at += partLength)
    parts[`part${at / partLength}`] = text.slice(at, at + partLength);
  return parts;
}

function fromParts(entity: Record<string, unknown>): string {
  let text = '';
  for (let index = 0; `part${index}` in entity; index++) text += String(entity[`part${index}`]);
  return text;
}

const unless =
  (...statuses: number[]) =>
  (error: { statusCode?: number }): undefined => {
    if (!statuses.includes(error.statusCode ?? 0)) throw error;
  };

export async function prepare(url: URL): Promise<Connect> {
  const { table, user: account, password: key, ...address } = cloudAddress(url, form);
  if (!/^[a-z][a-z\d]{2,62}$/i.test(table) || !/^[a-z\d]{3,24}$/.test(account) || !key) refuseAddress(form);
  const { endpoint = `https://${account}.table.core.windows.net` } = address;
  const sdk = await importPeer('@azure/data-tables', () => import('@azure/data-tables'));
  const client = new sdk.TableClient(endpoint, table, new sdk.AzureNamedKeyCredential(account, key), {
    allowInsecureConnection: endpoint.startsWith('http:'),
    retryOptions: { maxRetries: 0 },
  });

  return durable(
    (abortSignal) => ({
      create: () => client.createTable({ abortSignal }),
      get: (rowKey) => client.getEntity(partitionKey, rowKey, { abortSignal }).then(fromParts, unless(404)),
      set(rowKey, text, expires) {
        const entity = {
          partitionKey,
          rowKey,
          expires: { value: `${expires}`, type: 'Int64' },
          ...toParts(text),
        };
        return client.upsertEntity(entity, 'Replace', { abortSignal });
      },
      delete: (rowKey) => client.deleteEntity(partitionKey, rowKey, { abortSignal }).catch(unless(404)),
      async sweep(now) {
        const filter = `PartitionKey eq '${partitionKey}' and expires lt ${now}L`;
        const expired = client.listEntities({ queryOptions: { filter, select: ['RowKey'] }, abortSignal });
        // The tag spares a value that has been set again meanwhile.
        for await (const { rowKey = '', etag } of expired)
          await client.deleteEntity(partitionKey, rowKey, { etag, abortSignal }).catch(unless(404, 412));
      },
    }),
    maxLength,
  );
}
