import './language-picker.css';
import { Languages } from 'lucide-react';
import type { ReactNode } from 'react';
import { leaveFor } from '../live/browser.ts';
import { useConnection } from '../live/hooks.ts';
import { Select } from '../ui/fields.tsx';
import { t } from '../ui/messages/index.ts';
import { currentLanguage } from './language.ts';
import languages from './languages.json';

/** The page loads again, so that no text stays behind in the old language. */
function choose(language: string): void {
  const address = new URL(location.href);
  address.searchParams.set('lang', language);
  history.replaceState(null, '', address.href);
  leaveFor();
}

/** A labelled field, or with `compact` an icon for a toolbar. The console, which is English, shows neither. */
export function LanguagePicker({ compact }: { compact?: boolean }): ReactNode {
  const { language, locale } = currentLanguage();
  // Without the host, the page might not load again.
  const disabled = useConnection().phase === 'lost';
  if (!locale) return null;
  const select = {
    disabled,
    value: language,
    onChange: ({ target }: { target: HTMLSelectElement }) => choose(target.value),
    children: Object.entries(languages).map(([code, name]) => (
      <option key={code} value={code} lang={code}>
        {name}
      </option>
    )),
  };
  if (!compact) return <Select label={t('language')} {...select} />;
  return (
    <span className="button icon-button language-picker" data-variant="ghost">
      <Languages />
      <select aria-label={t('language')} title={t('language')} {...select} />
    </span>
  );
}
