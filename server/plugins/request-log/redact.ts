import { unescape } from 'node:querystring';
import type { Message } from '../../schema/message.ts';
import { type Dto, holdsSecrets, memberNamed, type Type } from '../../schema/type.ts';
import { redacted } from './contracts.ts';

// A secret is known by its declaration, by a name such as "password", or by the look of a device's key.

const alwaysSecret = '(?:api|access|auth|client|refresh)?[-_]?(?:token|secret)|api[-_]?key|pass(?:word|wd)';
// Harmless as fields of a known message, where they would have been declared secret.
const maybeSecret = `${alwaysSecret}|key|(?:pairing[-_]?)?code`;

export const keyPrefix = 'tr_';
const deviceKey = /tr_[\w-]{20,}/g;
const urlPassword = /(:\/\/[^\s:/@"]{0,64}:)[^\s/"]{1,256}@/g;
const secretParameter = new RegExp(`^(?:${alwaysSecret})$`, 'i');
const doubtfulParameter = new RegExp(`^(?:${maybeSecret})$`, 'i');
const secretHeader = /authorization|cookie|token|secret|passw|session|signature|(?<!idempotency-)key/i;
const addressHeader = /^(?:referer|location|x-original-ur[il])$/i;

/** Each ends in a value, after a group for all that leads up to it. */
const namedValues = (names: string): RegExp[] =>
  [
    `("(?:${names})"\\s*:\\s*")(?:[^"\\\\]|\\\\.)+`,
    `((?:[{,](?:${names}):|"(?:${names})" ?: ?(?=\\d)))(?:"(?:[^"]|"")*"?|[^,}\\]]+)`,
    `(<(?:\\w+:)?(?:${names})(?: [^<>]*)?>)(?:<!\\[CDATA\\[.*?(?:\\]\\]>|$)|[^<]+)`,
    `((?:^|[&?])(?:${names})=)[^&"<]+`,
    `(name="(?:${names})"\\r\\n\\r\\n)[^\\r]+`,
  ].map((source) => new RegExp(source, 'gis'));

const inKnownMessage = {
  hint: /tr_|token|secret|passw|api.?key|:\/\/[^/]*@/i,
  values: namedValues(alwaysSecret),
};
const inUnknownMessage = { hint: /tr_|token|secret|passw|key|code|@/i, values: namedValues(maybeSecret) };

/** A copy of `value` without its declared secrets, which are added to `found`. */
export function withoutSecrets(value: unknown, type: Type, found: string[] = []): unknown {
  if (value == null || !holdsSecrets(type)) return value;
  if (type.kind === 'list') return (value as unknown[]).map((entry) => withoutSecrets(entry, type.of, found));
  const copy: Dto = {};
  for (const { name, secret, type: memberType } of type.kind === 'dto' ? type.members : []) {
    const member = (value as Dto)[name];
    if (!secret || member == null || member === '') copy[name] = withoutSecrets(member, memberType, found);
    else copy[name] = masked(member, memberType);
    if (secret) found.push(...textsIn(member));
  }
  return copy;
}

/** Only text can hold the word REDACTED, so a secret of any other type is left out. */
function masked(value: unknown, type: Type): unknown {
  if (type.kind === 'list') return (value as unknown[]).map((entry) => masked(entry, type.of));
  return type.kind === 'text' ? redacted : undefined;
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string' || typeof value === 'number') return value === '' ? [] : [String(value)];
  return typeof value === 'object' && value ? Object.values(value).flatMap(textsIn) : [];
}

/** In a binary format the length has to stay. */
export const withoutKeys = (text: string, keepLength = false): string =>
  text.includes(keyPrefix)
    ? text.replace(deviceKey, (key) => redacted.padEnd(keepLength ? key.length : 0, '_'))
    : text;

/** Takes out of a text body whatever is named or looks like a secret. */
export function redactText(text: string, message?: Message): string {
  const { hint, values } = message ? inKnownMessage : inUnknownMessage;
  if (!hint.test(text)) return text;
  return values
    .reduce((rest, value) => rest.replace(value, `$1${redacted}`), withoutKeys(text))
    .replace(urlPassword, `$1${redacted}@`);
}

/** For a body in which names and values cannot be told apart. */
export const mentionsSecret = (text: string): boolean => inUnknownMessage.hint.test(text.replaceAll('@', ''));

export function redactUrl(url: string, message?: Message): string {
  const queryAt = url.indexOf('?');
  const path = queryAt < 0 ? url : url.slice(0, queryAt);
  const safePath = message && holdsSecrets(message.request) ? redactPath(path, message) : path;
  const query =
    queryAt < 0
      ? ''
      : url
          .slice(queryAt)
          .replace(/(?<=[?&])([^?&=]*)=[^&]+/g, (pair, name: string) =>
            isSecretParameter(unescape(name), message) ? `${name}=${redacted}` : pair,
          );
  const safe = withoutKeys(safePath + query);
  return safe.startsWith('/') ? safe : safe.replace(urlPassword, `$1${redacted}@`);
}

function isSecretParameter(name: string, message?: Message): boolean {
  const member = message && memberNamed(message.request, name);
  if (!member) return doubtfulParameter.test(name);
  return member.secret || holdsSecrets(member.type) || secretParameter.test(name);
}

function redactPath(path: string, message: Message): string {
  const segments = path.split('/');
  for (const route of message.routes) {
    const pattern = route.path.split('/');
    const fits = pattern.every(
      (part, at) => part.includes('{') || segments[at]?.toLowerCase().startsWith(part.toLowerCase()),
    );
    for (const name of fits ? route.params.filter((param) => isSecretParameter(param, message)) : []) {
      const at = pattern.findIndex((part) => part.includes(`{${name}}`) || part === `{${name}*}`);
      if (segments[at]) segments.splice(at, pattern[at]?.endsWith('*}') ? Infinity : 1, redacted);
    }
  }
  return segments.join('/');
}

type Treatment = (value: string) => string;

const keepScheme: Treatment = (value) => `${/^(?:bearer|basic) /i.exec(value)?.[0] ?? ''}${redacted}`;
const keep: Treatment = (value) => value;
// Callers choose the names, so only so many are remembered.
const treatments = new Map<string, Treatment>();
const maxTreatments = 500;

/** Leaves keys that turn up under other names to `withoutKeys`. */
export function redactHeader(name: string, value: string): string {
  let treat = treatments.get(name);
  if (!treat) {
    treat = secretHeader.test(name) ? keepScheme : addressHeader.test(name) ? redactUrl : keep;
    if (treatments.size < maxTreatments) treatments.set(name, treat);
  }
  return treat(value);
}
