/** The same for names that differ only in letter case and outer spaces. It tells stations and products apart. */
export const nameKey = (text: string): string => text.normalize('NFC').trim().toLowerCase();

/** Letters that Unicode does not split into a plain letter and an accent, as people type them without the key. */
const plainSpellings: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ŧ: 't',
  ŋ: 'n',
  ı: 'i',
  ə: 'e',
  ς: 'σ',
};
const specialLetters = new RegExp(`[${Object.keys(plainSpellings).join('')}]`, 'g');

// Only these marks are optional. Those of Japanese, Thai or Hindi make another word.
const accents = /[\u0300-\u036f\u05b0-\u05bd\u05bf\u05c1\u05c2\u064b-\u0652]/g;
const invisible = /[\p{Cf}\p{Variation_Selector}\u0640]/gu;
const isPlain = /^[!-&(-_a-~]+(?: [!-&(-_a-~]+)*$/;

/**
 * The form in which a search, or a name from a till, is compared. It ignores letter case, accents, width, and the
 * kind of apostrophe, dash or space.
 */
export function fold(text: string): string {
  if (isPlain.test(text)) return text.toLowerCase();
  return text
    .replace(/[’‘‛ʼʻ`´′＇]/g, "'")
    .replace(/[“”„«»]/g, '"')
    .normalize('NFKD')
    .toLowerCase()
    .replace(accents, '')
    .replace(invisible, '')
    .replace(specialLetters, (letter) => plainSpellings[letter] ?? letter)
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC');
}

/** The number that a search names, as in "12" or "#12". */
export const numberIn = (search: string): number | undefined =>
  /^#?[1-9]\d{0,8}$/.test(search.trim()) ? Number(search.trim().replace('#', '')) : undefined;
