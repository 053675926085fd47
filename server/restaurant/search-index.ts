import type { SearchKeys } from './search.ts';
import { fold, numberIn } from './text.ts';

// A Bloom filter of what the records of one archive file can be found by, so that a search opens only the files that
// may hold a match. Its bits are stored, so the hash is written here: a library's next version could change it.

/** A file without one, as version 1.0 wrote them, may hold anything. */
export interface SearchIndex {
  /** In base64. Rename it if `fold` or the terms ever change, so that older filters are ignored. */
  readonly terms?: string;
}

const gramLength = 3;
const maxBytes = 8192;

const gramsOf = (text: string): string[] =>
  Array.from({ length: text.length - gramLength + 1 }, (_, at) => text.slice(at, at + gramLength));

const numberTerm = (number: number): string => `number ${number}`;
export const productTerm = (id: number): string => `product ${id}`;

/** Three bits for each term, from its FNV-1a hash. */
function bitsOf(term: string, bytes: number): number[] {
  let hash = 0x811c9dc5;
  for (let at = 0; at < term.length; at++) hash = Math.imul(hash ^ term.charCodeAt(at), 0x01000193);
  const [first, step] = [hash >>> 16, hash & 0xffff];
  return [0, 1, 2].map((index) => (first + index * step) % (bytes * 8));
}

export function searchIndexOf(
  records: readonly SearchKeys[],
  furtherTerms: readonly string[] = [],
): SearchIndex {
  const texts = new Set(records.flatMap((keys) => keys.texts));
  const numbers = records.flatMap((keys) => keys.numbers);
  const terms = new Set([...[...texts].flatMap(gramsOf), ...numbers.map(numberTerm), ...furtherTerms]);
  // With a byte for each term, about 3 in 100 absent terms seem present.
  const filter = Buffer.alloc(Math.min(maxBytes, terms.size + 1));
  for (const term of terms)
    for (const bit of bitsOf(term, filter.length))
      filter[bit >> 3] = (filter[bit >> 3] ?? 0) | (1 << (bit & 7));
  return { terms: filter.toString('base64') };
}

/** False only if no record of the file is found by `search`, or has one of `furtherTerms`. */
export function mayBeFound(
  { terms }: SearchIndex,
  search: string,
  furtherTerms: readonly string[] = [],
): boolean {
  if (terms === undefined) return true;
  const filter = Buffer.from(terms, 'base64');
  const has = (term: string): boolean =>
    bitsOf(term, filter.length).every((bit) => (filter[bit >> 3] ?? 0) & (1 << (bit & 7)));
  const number = numberIn(search);
  return (
    gramsOf(fold(search)).every(has) ||
    (number !== undefined && has(numberTerm(number))) ||
    furtherTerms.some(has)
  );
}
