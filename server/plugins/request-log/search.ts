import { unescape } from 'node:querystring';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { plainAddress } from '../../host/address.ts';
import { HttpError } from '../../host/errors.ts';
import { deviceOf, type Entry } from './capture.ts';
import type { Ring } from './ring.ts';

interface Candidate {
  readonly id: number;
  readonly entry: Entry;
  /** In lower case, and made only if a term asks. */
  readonly url: () => string;
  readonly content: () => string;
}

type Test = (candidate: Candidate) => boolean;

const entriesAtOnce = 100;
const defaultSlowMs = 100;
const token = /(-(?=\S))?(?:([a-z]+):)?(?:"([^"]*)"(?=\s|$)|(\S*))/g;

function refuse(Message: string): never {
  const ErrorCode = 'InvalidSearch';
  throw new HttpError(400, ErrorCode, Message, { errors: [{ ErrorCode, FieldName: 'Search', Message }] });
}

const holds = (text: string | undefined, part: string): boolean =>
  text?.toLowerCase().includes(part) ?? false;

/** An equals sign asks for the whole name, as in op:=Note. */
const names = (name: string | undefined, value: string): boolean =>
  value.startsWith('=') ? name?.toLowerCase() === value.slice(1) : holds(name, value);

const terms: Readonly<Record<string, (value: string) => Test>> = {
  status(value) {
    if (value === 'error') return ({ entry }) => entry.status >= 400;
    if (!/^[\dx]{0,3}$/.test(value))
      refuse(`status: takes a code such as 404, a class such as 4xx, or error, not '${value}'.`);
    const pattern = new RegExp(`^${value.replaceAll('x', '.')}`);
    return ({ entry }) => pattern.test(String(entry.status));
  },
  slow(value) {
    const [, amount, unit] =
      /^>?(\d+\.?\d*)?(m?s?)$/.exec(value) ??
      refuse(`slow: takes a time such as 50, 50ms or 2s, not '${value}'.`);
    const ms = amount ? Number(amount) * (unit === 's' ? 1000 : 1) : defaultSlowMs;
    return ({ entry }) => entry.ms >= ms;
  },
  op:
    (value) =>
    ({ entry }) =>
      names(entry.message?.name, value),
  device:
    (value) =>
    ({ entry }) =>
      names(deviceOf(entry), value) || names(plainAddress(entry.address ?? ''), value),
  verb:
    (value) =>
    ({ entry }) =>
      entry.verb.toLowerCase().startsWith(value),
  format:
    (value) =>
    ({ entry }) =>
      entry.message !== undefined &&
      (holds(entry.format.name, value) ||
        (entry.requestBytes > 0 && holds(entry.requestFormat?.name, value))),
  path:
    (value) =>
    ({ url }) =>
      url().includes(value),
  ignored:
    (value) =>
    ({ entry }) =>
      entry.ignored?.some(({ name }) => names(name, value)) ?? false,
  id:
    (value) =>
    ({ id }) =>
      String(id) === value,
};

/** Every word and term must match, unless a minus leads it. A term takes alternatives, as in status:401,403. */
function compile(search: string): Test {
  const tests = Array.from(search.toLowerCase().matchAll(token)).flatMap(
    ([whole, minus = '', name, quoted, bare = '']): Test[] => {
      if (!whole) return [];
      const term = name && Object.hasOwn(terms, name) ? terms[name] : undefined;
      const word = name ? whole.slice(minus.length) : (quoted ?? bare);
      const options: Test[] = term
        ? (quoted === undefined ? bare.split(/,(?=.)/) : [quoted]).map((value) =>
            term(value.replace(/,$/, '')),
          )
        : [
            ({ entry, url, content }) =>
              url().includes(word) || holds(entry.message?.name, word) || content().includes(word),
          ];
      return [(candidate) => options.some((test) => test(candidate)) !== (minus === '-')];
    },
  );
  return (candidate) => tests.every((test) => test(candidate));
}

// Some clients write every letter outside ASCII as an escape.
const unescapeJson = (text: string): string =>
  text.replace(/\\u([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

function candidateOf(ring: Ring<Entry>, id: number, entry: Entry): Candidate {
  let url: string | undefined;
  let content: string | undefined;
  const readUrl = ([head]: Buffer[]): string => {
    const raw = head?.toString('utf8', 0, head.indexOf(0)) ?? '';
    return `${raw}\n${unescape(raw.replaceAll('+', ' '))}`;
  };
  return {
    id,
    entry,
    url: () => (url ??= readUrl(ring.parts(id)).toLowerCase()),
    content: () => (content ??= unescapeJson(ring.parts(id).slice(1).join('\n')).toLowerCase()),
  };
}

// The console repeats its search whenever a request comes, and then only the new ones need reading.
const lastSearches = new WeakMap<Ring<Entry>, { search: string; verdicts: Map<number, boolean> }>();

/** The ids of the entries that match, newest first. */
export async function find(ring: Ring<Entry>, search = '', before?: number): Promise<number[]> {
  if (!search.trim()) return [...ring.ids(before)];
  const test = compile(search);
  const last = lastSearches.get(ring);
  const known = last?.search === search ? last.verdicts : undefined;
  const verdicts = new Map<number, boolean>();
  const found: number[] = [];
  let read = 0;
  for (const id of ring.ids(before)) {
    const isNew = !known?.has(id);
    const matches = known?.get(id) ?? test(candidateOf(ring, id, ring.item(id) as Entry));
    verdicts.set(id, matches);
    if (matches) found.push(id);
    // Reading a full log at one go would delay other requests.
    if (isNew && ++read % entriesAtOnce === 0) await nextTurn();
  }
  if (before === undefined) lastSearches.set(ring, { search, verdicts });
  return found;
}
