import { createTranslator } from 'use-intl/core';
import { currentLanguage } from './language.ts';

interface Messages {
  readonly [key: string]: string | Messages;
}

type Translator<English extends Messages> = ReturnType<typeof createTranslator<English>>;
type Values = Readonly<Record<string, unknown>>;
type Translate = (key: string, values?: Values) => unknown;

const rightToLeft = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}]/u;

/** Does for a string what `<bdi>` does for an element: right-to-left text cannot reorder what is around it. */
export const isolate = (text: string): string => (rightToLeft.test(text) ? `\u2068${text}\u2069` : text);

const isolateAll = (values: Values = {}): Values =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, typeof value === 'string' ? isolate(value) : value]),
  );

/** The `t` of one `messages` folder. `area` is the name of the folder that holds it. */
export function translator<const English extends Messages>(
  area: string,
  english: English,
): Translator<English> {
  let made: (Translate & { rich: Translate }) | undefined;
  // Made at the first use, since modules load before the language does. None may translate as it loads.
  const make = (): NonNullable<typeof made> => {
    const { language, locale = language, catalogue } = currentLanguage();
    const file = Object.keys(catalogue).find((path) => path.endsWith(`/${area}/messages/${language}.json`));
    const messages = (file ? catalogue[file] : english) as Messages;
    const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    return createTranslator({ locale, messages, timeZone }) as unknown as NonNullable<typeof made>;
  };
  const plain: Translate = (key, values) => (made ??= make())(key, isolateAll(values));
  const rich: Translate = (key, values) => (made ??= make()).rich(key, isolateAll(values));
  return Object.assign(plain, { rich }) as unknown as Translator<English>;
}
