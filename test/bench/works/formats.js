import { load } from '../load.js';
import { alternate, ratio } from '../rounds.js';
import { ticketrail, using, withMenu } from '../servers.js';

// SOAP is left out because it only posts, and the menu is only read by GET.
const formats = {
  JSON: 'application/json',
  JSV: 'application/jsv',
  XML: 'application/xml',
  CSV: 'text/csv',
  MessagePack: 'application/x-msgpack',
  'Protocol Buffers': 'application/x-protobuf',
  HTML: 'text/html',
};

export const measure = (rounds) =>
  using(
    () => ticketrail().then(withMenu),
    async ({ port }) => {
      const page = (Accept) => ({ route: 'GET /products?page=1&size=100', headers: { Accept } });
      const contenders = Object.fromEntries(
        Object.entries(formats).map(([name, type]) => [name, () => load(port, page(type), { seconds: 1 })]),
      );
      await alternate(1, contenders);
      const { JSON: json, ...others } = await alternate(rounds, contenders);
      return Object.entries(others).map(([name, rates]) =>
        ratio(`${name} speed relative to JSON (100 products)`, rates, json, { atLeast: 0.5 }),
      );
    },
  );
