import { pageHeader } from '../../server/plugins/pages/contracts.ts';
import {
  type LoggedDetail,
  type LoggedHeader,
  type LoggedRequest,
  redacted,
} from '../../server/plugins/request-log/contracts.ts';

/** A request that can be sent, or copied as a command. It names no host, so it can only ever go to this one. */
export interface Draft {
  readonly verb: string;
  /** From the first slash, with the query. */
  readonly path: string;
  readonly headers: readonly LoggedHeader[];
  readonly body?: string | Uint8Array;
  /** The original carried a key or a cookie. */
  readonly needsKey?: boolean;
}

// These describe one connection or one browser, and whoever sends the request again supplies their own.
const ofTheSender = new RegExp(
  `^(host|connection|keep-alive|te|upgrade|expect|content-length|(transfer|content|accept)-encoding|origin|referer|sec-.*|${pageHeader})$`,
  'i',
);

export const headerOf = (headers: readonly LoggedHeader[], name: string): string | undefined =>
  headers.find(({ Name }) => Name.toLowerCase() === name)?.Value;

export const fromBase64 = (base64: string): Uint8Array =>
  Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

export function draftOf({ Verb, Url }: LoggedRequest, { RequestHeaders, RequestBody }: LoggedDetail): Draft {
  const { Text, Base64, ContentType } = RequestBody ?? {};
  const isSecret = ({ Value }: LoggedHeader): boolean =>
    Value.endsWith(redacted) || Value.includes(`=${redacted}`);
  const headers = RequestHeaders.filter((header) => !ofTheSender.test(header.Name) && !isSecret(header));
  const isRetyped = ContentType !== undefined && ContentType !== headerOf(headers, 'content-type');
  return {
    verb: Verb,
    // A request line may name a host, as it does for a proxy.
    path: Url.replace(/^(\w+:\/\/[^/]*)?\/?/, '/'),
    headers: isRetyped
      ? [
          ...headers.filter(({ Name }) => !/^content-type$/i.test(Name)),
          { Name: 'Content-Type', Value: ContentType },
        ]
      : headers,
    body: Base64 ? fromBase64(Base64) : Text,
    needsKey: RequestHeaders.some((header) => isSecret(header) && !ofTheSender.test(header.Name)),
  };
}

/** Why the log's copy is not the request that was sent, if it is not. */
export function gapIn(
  { Url, RequestBytes }: LoggedRequest,
  { RequestBody }: LoggedDetail,
): string | undefined {
  if (RequestBody?.Fidelity === 'clipped' || (RequestBytes > 0 && !RequestBody))
    return 'The log does not have all of its body.';
  const isRedacted = Url.includes(redacted) || (RequestBody && RequestBody.Fidelity !== 'exact');
  return isRedacted ? 'A secret was taken out of it.' : undefined;
}
