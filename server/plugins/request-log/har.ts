import { version } from '../../../package.json';
import type { Entry } from './capture.ts';
import type { LoggedBody, LoggedHeader } from './contracts.ts';
import { type Detailed, detail, headerValue } from './present.ts';
import type { Ring } from './ring.ts';

/** HTTP Archive 1.2, an entry at a time, so that a full log does not hold up the host. */
export async function* writeHar(ring: Ring<Entry>, ids: readonly number[]): AsyncIterable<string> {
  yield `{"log":{"version":"1.2","creator":${JSON.stringify({ name: 'Ticketrail', version })},"entries":[`;
  let separator = '';
  for (const id of [...ids].reverse()) {
    const logged = await detail(ring, id);
    if (!logged) continue;
    yield `${separator}\n${JSON.stringify(harEntry(logged))}`;
    separator = ',';
  }
  yield '\n]}}\n';
}

const pairs = (headers: readonly LoggedHeader[]): object[] =>
  headers.map(({ Name: name, Value: value }) => ({ name, value }));

const contentOf = (body: LoggedBody | undefined): object => ({
  mimeType: body?.ContentType ?? '',
  text: body?.Text ?? body?.Base64,
  comment: body && body.Fidelity !== 'exact' ? `This body is ${body.Fidelity}.` : undefined,
});

// A caller may send characters that no valid URL holds.
const escapeUrl = (url: string): string =>
  url.replace(/%(?![\da-f]{2})|[^\w\-.~:/?@!$&'()*+,;=%]/gi, (char) =>
    Buffer.from(char, 'latin1').toString('hex').toUpperCase().replace(/../g, '%$&'),
  );

function harEntry({
  At,
  Verb,
  Url,
  Status,
  DurationMs,
  RequestBytes,
  ResponseBytes = -1,
  Device,
  Detail,
}: Detailed): object {
  const { Origin, RequestHeaders, RequestBody, ResponseHeaders, ResponseBody } = Detail;
  const common = { httpVersion: `HTTP/${Detail.HttpVersion}`, cookies: [], headersSize: -1 };
  const query = new URLSearchParams(/\?.*/.exec(Url)?.[0]);
  return {
    startedDateTime: At.toISOString(),
    time: DurationMs,
    request: {
      ...common,
      method: Verb,
      url: `${Origin}/${escapeUrl(Url.replace(/^(\w+:\/\/[^/]*)?\/?/, ''))}`,
      headers: pairs(RequestHeaders),
      queryString: Array.from(query, ([name, value]) => ({ name, value })),
      // The format has no word for a binary request, and allows fields of one's own after an underscore.
      postData: RequestBody && { ...contentOf(RequestBody), _encoding: RequestBody.Base64 && 'base64' },
      bodySize: RequestBytes,
    },
    response: {
      ...common,
      status: Status,
      statusText: Detail.Reason,
      headers: pairs(ResponseHeaders),
      content: {
        ...contentOf(ResponseBody),
        size: Math.max(ResponseBytes, 0),
        encoding: ResponseBody?.Base64 && 'base64',
      },
      redirectURL: Status >= 300 && Status < 400 ? (headerValue(ResponseHeaders, 'location') ?? '') : '',
      bodySize: ResponseBytes,
    },
    cache: {},
    timings: { send: 0, wait: DurationMs, receive: 0 },
    _device: Device,
  };
}
