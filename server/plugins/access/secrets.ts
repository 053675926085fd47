import { createHash, randomBytes } from 'node:crypto';

/** The prefix lets secret scanners, and people, tell what it is. */
export const newKey = (): string => `tr_${randomBytes(32).toString('base64url')}`;

/** No salt or stretching: a key is 256 random bits, and a code is dead within minutes. */
export const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('base64url');

// Crockford's base 32, which has no letter that looks like a digit.
const alphabet = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Forty bits, as XXXX-XXXX. */
export function newCode(): string {
  const signs = Array.from(randomBytes(8), (byte) => alphabet[byte % alphabet.length]).join('');
  return `${signs.slice(0, 4)}-${signs.slice(4)}`;
}

/** The same however it was typed: any case, any separators, O for 0, I or L for 1. */
export const hashOfCode = (typed: string): string =>
  hashOf(
    typed
      .normalize('NFKC')
      .toUpperCase()
      .replace(/[^\dA-Z]/g, '')
      .replaceAll('O', '0')
      .replace(/[IL]/g, '1'),
  );
