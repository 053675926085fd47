import { wellFormed } from '../../formats/text.ts';
import { Unreadable } from '../../schema/errors.ts';

/** Text is taken as UTF-8. */
export const toHex = (value: string | Uint8Array): string =>
  Array.from(typeof value === 'string' ? new TextEncoder().encode(value) : value, (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');

export function fromHex(hex: string): Uint8Array {
  const stray = hex.search(/[^\da-f]/i);
  if (stray >= 0)
    throw new Unreadable(`The hex is not valid at position ${stray}: expected 0 to 9 or a to f.`);
  if (hex.length % 2) throw new Unreadable('The hex is not valid: it has an odd number of digits.');
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** As in a form or a query: a space becomes `+`. */
export const urlEncode = (text: string): string =>
  encodeURIComponent(wellFormed(text))
    .replace(/[!'()*]/g, (char) => `%${toHex(char).toUpperCase()}`)
    .replaceAll('%20', '+');

export function urlDecode(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' '));
  } catch {
    throw new Unreadable('The URL encoding is not valid: each % must start a byte of UTF-8, as in %C3%A9.');
  }
}

const digits = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** The work grows with the square of the length. */
const maxDigits = 10_000;

/** A whole number from one base to another, each from 2 to 62. Up to base 36, letter case is ignored. */
export function baseConvert(number: string, from: number, to: number): string {
  for (const base of [from, to]) {
    if (!Number.isInteger(base) || base < 2 || base > digits.length)
      throw new RangeError(`A base must be a whole number from 2 to ${digits.length}, not ${base}.`);
  }
  const unsigned = number.replace(/^-/, '');
  if (unsigned === '' || unsigned.length > maxDigits)
    throw new Unreadable(`A number must have 1 to ${maxDigits} digits, not ${unsigned.length}.`);

  let value = 0n;
  for (const char of from <= 36 ? unsigned.toLowerCase() : unsigned) {
    const digit = digits.indexOf(char);
    if (digit < 0 || digit >= from) throw new Unreadable(`'${char}' is not a digit in base ${from}.`);
    value = value * BigInt(from) + BigInt(digit);
  }
  if (value === 0n) return '0';
  let converted = '';
  for (; value > 0n; value /= BigInt(to)) converted = digits.charAt(Number(value % BigInt(to))) + converted;
  return unsigned === number ? converted : `-${converted}`;
}

export const rot13 = (text: string): string =>
  text.replace(/[a-zA-Z]/g, (char) =>
    String.fromCharCode(char.charCodeAt(0) + (/[a-m]/i.test(char) ? 13 : -13)),
  );
