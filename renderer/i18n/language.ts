import languages from './languages.json';

export type Language = keyof typeof languages;

/** One language's messages, by the path of each file. */
type Catalogue = Readonly<Record<string, unknown>>;

const storageKey = 'ticketrail.1.language';
const catalogues = import.meta.glob<Catalogue>('./catalogues/*.ts', { import: 'default' });

/** The locale is the language with the device's region, such as `es-MX`. The console has none. */
let current: { language: Language; locale?: string; catalogue: Catalogue } = {
  language: 'en',
  catalogue: {},
};

export const currentLanguage = (): typeof current => current;

function languageOf(tag: string | null | undefined): Language | undefined {
  const code = tag?.toLowerCase().split(/[-_]/)[0];
  return (Object.keys(languages) as Language[]).find((language) => language === code);
}

/** Stores a new choice, or gives the last one. */
function remember(language?: Language): Language | undefined {
  try {
    if (language) localStorage.setItem(storageKey, language);
    return languageOf(localStorage.getItem(storageKey));
  } catch {
    return language;
  }
}

function localeOf(language: Language): string {
  // Plain `en` has a 12-hour clock, which a device set to another language would not expect.
  const fallback = language === 'en' ? 'en-GB' : language;
  const tag = navigator.languages.find((wanted) => languageOf(wanted) === language) ?? fallback;
  // Some systems add a suffix that Intl refuses, as in `en-US@posix`.
  return /^[a-z]{2}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?\b/i.exec(tag)?.[0] ?? fallback;
}

/** Takes the language from `?lang=`, then from the device's last choice, then from the browser. */
export async function loadLanguage(): Promise<void> {
  const asked = languageOf(new URLSearchParams(location.search).get('lang'));
  const wanted = remember(asked) ?? navigator.languages.map(languageOf).find(Boolean) ?? 'en';
  // English is part of each page, so a download that fails still leaves a page that works.
  const catalogue = await catalogues[`./catalogues/${wanted}.ts`]?.().catch(() => undefined);
  const language = catalogue ? wanted : 'en';
  current = { language, locale: localeOf(language), catalogue: catalogue ?? {} };
  document.documentElement.lang = language === 'zh' ? 'zh-Hans' : language;
}
