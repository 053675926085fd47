/** Of a word that is not the user's own text, so that width, case, accents and punctuation can go. */
export const keyword = (cell: string): string =>
  cell
    .slice(0, 200)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\s\p{P}\p{Cf}\u0300-\u036f\ufe0f]/gu, '')
    .replaceAll('ß', 'ss')
    .replaceAll('ı', 'i')
    .replaceAll('ς', 'σ')
    .normalize('NFC');

/** A vocabulary, written with commas or line breaks between its words. */
export const words = (text: string): ReadonlySet<string> =>
  new Set(text.split(/[,\n]/).map(keyword).filter(Boolean));

/** Every way to cut a keyword in two. Many languages write a compound without a space. */
export const halves = (word: string): [string, string][] =>
  Array.from({ length: word.length > 40 ? 0 : word.length - 1 }, (_, at) => [
    word.slice(0, at + 1),
    word.slice(at + 1),
  ]);
