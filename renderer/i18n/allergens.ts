import { fold } from '../../server/restaurant/text.ts';
import table from './allergens.json';
import { currentLanguage, type Language } from './language.ts';

export interface Allergen {
  readonly names: Readonly<Record<Language, string>>;
  /** Other words that must raise a warning: its sources, and what guests also mean by its name. */
  readonly related: string;
}

/** The 14 that a menu in the European Union must declare, the most frequent first. */
export const commonAllergens: readonly Allergen[] = table;

const languages = Object.keys(commonAllergens[0]?.names ?? {}) as Language[];

/** German joins the word for an allergy to its cause, as in "Nussallergie". */
const wordsOf = (text: string): string[] =>
  fold(text)
    .replace(/allergie|intoleranz|unvertraglichkeit|过敏/g, ' ')
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean);

const pluralEndings = ['', 's', 'es', 'e', 'n'];
const isPluralOf = (word: string, other: string): boolean =>
  word === other.replace(/y$/, 'ies') ||
  (other.length > 2 ? pluralEndings : ['']).some((ending) => word === other + ending);

/** A long word also counts at the start of a compound. A short one does not, or "nut" would match "nutmeg". */
const isSameWord = (word: string, sought: string): boolean =>
  isPluralOf(word, sought) || isPluralOf(sought, word) || (sought.length >= 5 && word.startsWith(sought));

function mentions(text: string, term: string): boolean {
  const [words, sought] = [wordsOf(text), wordsOf(term)];
  // Chinese has no spaces between its words.
  if (/\p{Script=Han}/u.test(term)) return sought.length > 0 && words.join('').includes(sought.join(''));
  return sought.length > 0 && sought.every((part) => words.some((word) => isSameWord(word, part)));
}

const mentioned = new Map<string, readonly Allergen[]>();

/** Cached, since every dish of a menu asks at every tap. */
function allergensIn(text: string): readonly Allergen[] {
  const found =
    mentioned.get(text) ??
    commonAllergens.filter(({ names, related }) =>
      [...Object.values(names), ...related.split(', ')].some((term) => mentions(text, term)),
    );
  mentioned.set(text, found);
  return found;
}

/** Those of a dish's allergens that the order's allergies name, in any of the languages. In doubt, it names one. */
export const conflictsBetween = (
  allergens: readonly string[] = [],
  allergies: readonly string[] = [],
): string[] =>
  allergens.filter((allergen) =>
    allergies.some(
      (allergy) =>
        mentions(allergy, allergen) ||
        mentions(allergen, allergy) ||
        allergensIn(allergy).some((common) => allergensIn(allergen).includes(common)),
    ),
  );

const allergenNamed = (text: string): Allergen | undefined =>
  commonAllergens.find(({ names }) => Object.values(names).some((name) => fold(name) === fold(text)));

/** The name of a common allergen in this screen's language. Any other text stays as it was typed. */
export function allergyLabel(text: string): string {
  const name = allergenNamed(text)?.names[currentLanguage().language];
  return name && fold(name) !== fold(text) ? name : text;
}

/**
 * What a waiter can choose from, as the order will store it: the common allergens, then the menu's others. Printers
 * and tills do not translate, so the common ones are in the language of the menu's allergens, or else in English.
 */
export function allergyChoices(onMenu: readonly string[]): string[] {
  const listed = [...new Map(onMenu.map((allergen) => [fold(allergen), allergen])).values()];
  const countIn = (language: Language): number =>
    listed.filter((text) => fold(allergenNamed(text)?.names[language] ?? '') === fold(text)).length;
  const [language = 'en'] = languages.toSorted((a, b) => countIn(b) - countIn(a));
  return [
    ...commonAllergens.map(({ names }) => names[language]),
    ...listed.filter((text) => !allergenNamed(text)).sort((a, b) => a.localeCompare(b)),
  ];
}
