import { importPeer } from '../peer.ts';
import { cloudAddress, refuseAddress } from './address.ts';
import { durable } from './durable.ts';
import type { Connect } from './remote.ts';

const form = 'dynamodb://ACCESS_KEY:SECRET@table?region=eu-west-1';
/** An item may have 400 kB. */
const maxLength = 400_000;
/** DynamoDB deletes any item by this attribute, so its name must not be one that other data could have. */
const expiry = 'ticketrail_expires';

/** On the SDK itself, since a read must be consistent and an abandoned request must be aborted. */
export async function prepare(url: URL): Promise<Connect> {
  const { table: TableName, user, password, endpoint } = cloudAddress(url, form, 'region');
  const region = url.searchParams.get('region') ?? process.env.AWS_REGION;
  if (!/^[\w.-]{3,255}$/.test(TableName) || !region || !user !== !password) refuseAddress(form);
  const credentials = user ? { accessKeyId: user, secretAccessKey: password } : undefined;
  const { DynamoDB } = await importPeer('@aws-sdk/client-dynamodb', () => import('@aws-sdk/client-dynamodb'));

  return durable((signal) => {
    const client = new DynamoDB({ region, endpoint, credentials, maxAttempts: 2 });
    signal.addEventListener('abort', () => client.destroy());
    return {
      // Both fail if it is done already or not allowed. Any other cause shows in the first read.
      async create() {
        await client
          .createTable({
            TableName,
            BillingMode: 'PAY_PER_REQUEST',
            KeySchema: [{ AttributeName: 'id', KeyType: 'HASH' }],
            AttributeDefinitions: [{ AttributeName: 'id', AttributeType: 'S' }],
          })
          .catch(() => {});
        signal.throwIfAborted();
        await client
          .updateTimeToLive({ TableName, TimeToLiveSpecification: { AttributeName: expiry, Enabled: true } })
          .catch(() => {});
        signal.throwIfAborted();
      },
      get: async (key) =>
        (await client.getItem({ TableName, Key: { id: { S: key } }, ConsistentRead: true })).Item?.value?.S,
      set(key, text, expires) {
        const Item = { id: { S: key }, value: { S: text }, [expiry]: { N: `${Math.ceil(expires / 1000)}` } };
        return client.putItem({ TableName, Item }, { abortSignal: signal });
      },
      delete: (key) => client.deleteItem({ TableName, Key: { id: { S: key } } }),
    };
  }, maxLength);
}
