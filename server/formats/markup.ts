// XML 1.0 has no way to write most control characters, U+FFFE or U+FFFF, not even as a reference.
// oxlint-disable-next-line no-control-regex
const special = /[&<>"\r\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/;
const everySpecial = new RegExp(special, 'g');

// A parser would turn a literal carriage return into a line feed.
const references: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#xD;',
};

/** For text, and for attributes in double quotes, in XML and HTML alike. */
export const escapeMarkup = (text: string): string =>
  special.test(text) ? text.replace(everySpecial, (char) => references[char] ?? '\ufffd') : text;

const ownAddress = /(<(?:a|form|link|script)\b[^>]*? (?:href|src|action)=")\/(?!\/)/g;

/** Puts `basePath` before each address of this host in our own markup, where all other text is escaped. */
export const withBasePath = (markup: string, basePath = ''): string =>
  basePath ? markup.replace(ownAddress, (_, start: string) => `${start}${basePath}/`) : markup;

/** `FirstName` as a person reads it. */
export const labelOf = (name: string): string => escapeMarkup(name.replace(/([a-z])(?=[A-Z])/g, '$1 '));
