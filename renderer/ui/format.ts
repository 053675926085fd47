import { currentLanguage } from '../i18n/language.ts';
import { t } from './messages/index.ts';

/** A screen shows the clock of its locale. The console has none, and shows 24 hours. */
function dateFormat(options: Intl.DateTimeFormatOptions): (at: Date | number) => string {
  let format: Intl.DateTimeFormat | undefined;
  return (at) => {
    const { locale } = currentLanguage();
    format ??= new Intl.DateTimeFormat(locale, { ...options, hourCycle: locale ? undefined : 'h23' });
    return format.format(at);
  };
}

export const formatTime = dateFormat({ timeStyle: 'medium' });

export const formatDateTime = dateFormat({ dateStyle: 'medium', timeStyle: 'short' });

/** `1 ticket`, `1,200 tickets`. English only, so for the console. */
export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${count.toLocaleString()} ${count === 1 ? noun : nouns}`;

/** A span as people say it: `40 s`, `12 min`, `3 h 5 min`, `2 days`. */
export function formatAge(ms: number): string {
  const minutes = Math.floor(ms / 60_000);
  if (minutes < 1) return t('age.seconds', { seconds: Math.max(0, Math.floor(ms / 1000)) });
  if (minutes < 60) return t('age.minutes', { minutes });
  if (minutes < 48 * 60) return t('age.hours', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
  return t('age.days', { days: Math.floor(minutes / (24 * 60)) });
}

export function formatMs(ms: number): string {
  if (ms >= 1000) return `${(ms / 1000).toFixed(1)} s`;
  return `${ms.toFixed(ms < 1 ? 2 : ms < 10 ? 1 : 0)} ms`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** A few in a thousand never show as none. */
export function formatShare(part: number, whole: number): string {
  const percent = whole && (100 * part) / whole;
  return percent > 0 && percent < 0.1
    ? '<0.1%'
    : `${Number(percent.toFixed(percent < 10 || percent > 99 ? 1 : 0))}%`;
}
