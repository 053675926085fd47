import CodepageEncoder, { type Codepage } from '@point-of-sale/codepage-encoder';
import { fold } from '../../text.ts';

/** By the parameter of `ESC t`. The first five are on nearly every printer, so a letter is sought there first. */
const codePages: readonly (readonly [number, Codepage])[] = [
  [0, 'cp437'],
  [16, 'windows1252'],
  [18, 'cp852'],
  [19, 'cp858'],
  [17, 'cp866'],
  [13, 'cp857'],
  [14, 'cp737'],
  [46, 'windows1251'],
  [51, 'windows1257'],
];

/** For each letter beyond ASCII, the command that selects its code page and then its byte. */
const commands = new Map<string, string>();
for (const [number, page] of codePages) {
  CodepageEncoder.getCodepoints(page, true).forEach((point, byte) => {
    if (byte < 0x80 || point < 0xa0 || point === 0xfffd) return;
    const letter = String.fromCodePoint(point);
    if (!commands.has(letter)) commands.set(letter, `\x1bt${String.fromCharCode(number, byte)}`);
  });
}

export const isInCodePages = (letter: string): boolean => commands.has(letter);

/** Gives one character for each byte. */
export const toCodePages = (text: string): string =>
  text.replace(/[^ -~]/gu, (letter) => commands.get(letter) ?? '?');

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/**
 * Leaves only what the printer can show, so no control character. A letter that it lacks loses its accents, or else
 * becomes a question mark, of which `onLoss` hears.
 */
export function printable(text: string, hasLetter: (letter: string) => boolean, onLoss: () => void): string {
  return text
    .normalize()
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '')
    .replace(/[\p{Cc}\s]/gu, ' ')
    .replace(/[^ -~]/gu, (letter) => {
      if (hasLetter(letter)) return letter;
      const plain = fold(letter);
      if (Array.from(plain).every((part) => isAscii(part) || hasLetter(part)))
        return letter === letter.toLowerCase() ? plain : plain.toUpperCase();
      onLoss();
      return '?';
    });
}
