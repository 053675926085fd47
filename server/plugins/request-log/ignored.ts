import type { Call } from '../../host/call.ts';
import { fieldPath, isRecord } from '../../schema/bind.ts';
import { nearest } from '../../schema/nearest.ts';
import { type DtoType, holdsSecrets, memberNamed, type Type } from '../../schema/type.ts';
import { type IgnoredField, redacted } from './contracts.ts';
import { withoutKeys } from './redact.ts';

/** A name that was sent and had no effect. */
export interface Ignored {
  readonly path: (string | number)[];
  readonly name: string;
  /** The type that it was sent to. */
  readonly owner: DtoType;
  readonly isList: boolean;
}

const maxIgnored = 20;
const maxNameLength = 80;
// The host reads the first two itself, and browsers' libraries add the third to defeat caches.
const hostParameter = /^(?:format|x-http-method-override|_)$/i;

/** Allocates nothing unless it finds a name: the path is added as the recursion returns. */
function walk(type: Type, raw: unknown, found: Ignored[]): void {
  if (type.kind === 'list' && Array.isArray(raw)) {
    if (type.of.kind !== 'dto' && type.of.kind !== 'list') return;
    for (let index = 0; index < raw.length; index++) walkInto(index, type.of, raw[index], found);
  } else if (type.kind === 'dto' && isRecord(raw)) {
    for (const name in raw) {
      const member = memberNamed(type, name);
      if (!member) note(name, type, found, Array.isArray(raw[name]));
      // Inside a secret, the names may be secret too.
      else if (typeof raw[name] === 'object' && !member.secret)
        walkInto(member.name, member.type, raw[name], found);
    }
  }
}

function walkInto(step: string | number, type: Type, raw: unknown, found: Ignored[]): void {
  const before = found.length;
  walk(type, raw, found);
  for (let index = before; index < found.length; index++) found[index]?.path.unshift(step);
}

/** A mistake that every entry of a list repeats is noted once. */
function note(name: string, owner: DtoType, found: Ignored[], isList = false): void {
  if (!name || found.length >= maxIgnored) return;
  if (!found.some((other) => other.name === name && other.owner === owner))
    found.push({ path: [], name, owner, isList });
}

/** The names in a call's body, form and query that its operation did not read, with secrets taken out. */
export function findIgnored(call: Call): Ignored[] | undefined {
  const { message, decoded, ctx } = call;
  if (!message || decoded === undefined) return undefined;
  const found: Ignored[] = [];
  walk(call.batch ? message.batch.request : message.request, decoded, found);
  if (found.length === 0 && !call.ignoresQuery) return undefined;

  const query = new URLSearchParams(ctx.querystring);
  if (call.ignoresQuery) for (const name of query.keys()) note(name, message.request, found);
  // In these, a secret with an unescaped separator is cut in two, and its second half looks like a name.
  const maySplit =
    holdsSecrets(message.request) && !/json|xml|soap|msgpack/.test(call.requestFormat?.name ?? '');
  const ignored = found
    .filter(({ path, name }) => !(path.length === 0 && hostParameter.test(name) && query.has(name)))
    .map((field) => ({
      ...field,
      name: maySplit ? redacted : withoutKeys(field.name).slice(0, maxNameLength),
    }));
  return ignored.length > 0 ? ignored : undefined;
}

export function describeIgnored({ path, name, owner, isList }: Ignored): IgnoredField {
  // A list was hardly meant for a field of text, however alike their names are.
  const lists = isList ? owner.members.filter(({ type }) => type.kind === 'list') : [];
  const names = (lists.length > 0 ? lists : owner.members).map((member) => member.name);
  return {
    Name: fieldPath([...path, name]),
    Nearest: name === redacted ? undefined : nearest(name, names),
    // A declared name is ignored only in a query that was not read.
    IsQueryIgnored: memberNamed(owner, name) ? true : undefined,
  };
}
