// PostgreSQL's text cannot hold NUL or half a surrogate pair, and a JavaScript string can. Each such code unit
// is stored as one character of private-use plane 16, which keeps a search for part of a text exact. The
// plane's own characters are stored as their two code units, so that nothing is ambiguous.

const plane = 0x100000;
// oxlint-disable-next-line no-control-regex
const unstorable = /[\0\ud800-\udfff\u{100000}-\u{10ffff}]/gu;
const standIns = /[\u{100000}-\u{10ffff}]/gu;

const standIn = (unit: string): string => String.fromCodePoint(plane + unit.charCodeAt(0));
const jsonEscape = (unit: number): string => `\\u${unit.toString(16).padStart(4, '0')}`;

export const storable = (text: string): string =>
  text.replace(unstorable, (character) => character.split('').map(standIn).join(''));

// JSON.stringify escapes NUL and lone surrogates. An escaped backslash is matched too, so that it starts no escape.
const unstorableInJson = /\\\\|\\u(0000|d[89a-f]..)|[\u{100000}-\u{10ffff}]/gu;

export const toStoredJson = (value: unknown): string =>
  JSON.stringify(value).replace(unstorableInJson, (match, unit?: string) =>
    storable(unit ? String.fromCharCode(Number.parseInt(unit, 16)) : match),
  );

export const fromStoredJson = (json: string): unknown =>
  JSON.parse(json.replace(standIns, (character) => jsonEscape((character.codePointAt(0) ?? plane) - plane)));

/** JSON of one byte a character, which can be cut anywhere. */
export const toAsciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u0080-\uffff]/g, (unit) => jsonEscape(unit.charCodeAt(0)));
