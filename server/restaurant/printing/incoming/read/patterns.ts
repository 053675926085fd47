import { words } from './words.ts';

export type Meaning = keyof typeof words;

/** Lower case, without accents or full-width forms. Every character keeps its index, unlike in the menu's folding. */
export const plain = (text: string): string =>
  text.replace(/[^\0-@[-\x7f]/gu, (character) => {
    const bare = character.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
    return bare.length === character.length ? bare.replace('ı', 'i').replace('ς', 'σ') : character;
  });

/** A letter of a script that puts spaces between its words. */
const letter = '[a-zß-ɏͰ-ԯ]';
const isSpaced = (character = ''): boolean => new RegExp(letter).test(character);

/** A pattern for any whole word or phrase with one of these meanings, in plain text. */
export function anyOf(...meanings: Meaning[]): string {
  const phrases = meanings.flatMap((meaning) => words[meaning].split(',').map((word) => plain(word.trim())));
  const patterns = [...new Set(phrases)]
    .sort((a, b) => b.length - a.length)
    .map((phrase) => {
      const escaped = phrase.replace(/[./]/g, '\\$&').replace(/\s+/g, ' ?');
      return isSpaced(phrase.at(-1)) ? `${escaped}(?!${letter})` : escaped;
    });
  const spaced = patterns.filter((pattern) => isSpaced(pattern[0]));
  const others = patterns.filter((pattern) => !isSpaced(pattern[0]));
  return `(?:${[`(?<!${letter})(?:${spaced.join('|')})`, ...others].join('|')})`;
}

/** A template for regular expressions, in which a backslash needs no second one. */
export const pattern =
  (flags = '') =>
  (parts: TemplateStringsArray, ...values: string[]): RegExp =>
    new RegExp(String.raw(parts, ...values), `u${flags}`);

export const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

export const tidy = (text: string): string => text.trim().replace(/\s+/g, ' ');

/** Without the stars, dashes and brackets around it. */
export function undecorated(text: string): string {
  const inner = text.replace(/^[\s*=\-_~#<>!+.:/•·─-▟■-◿★☆※—–]+|[\s*=\-_~#<>!+:/•·─-▟■-◿★☆※—–]+$/gu, '');
  const unwrapped = /^[[(【（]([^[\]()]*)[\])】）]$/.exec(inner)?.[1] ?? inner;
  // A heading is sometimes spread out: V O I D.
  return tidy(/^(\p{L} +){3,}\p{L}$/u.test(unwrapped) ? unwrapped.replaceAll(' ', '') : unwrapped);
}

export const isDecorated = (text: string): boolean =>
  /^([*=\-_~#<>!+─-▟■-◿★☆※—–].*[*=\-_~#<>!+─-▟■-◿★☆※—–]|[[【].*[\]】])$/u.test(text.trim());
