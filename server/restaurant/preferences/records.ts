import { dto, id, number, text } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import type { Source } from '../../store/store.ts';
import { businessDay, defaultPreferences } from './rules.ts';

/** Settings of the restaurant rather than of one computer, so all its hosts share them. There is one record. */
export const preferences = collection(
  'preferences',
  dto('PreferencesRecord', {
    Id: id().default(0),
    DayStartsAt: text().about('The local time at which a business day starts, as HH:MM'),
    TimeZone: text().optional().about('An IANA name. Each host goes by its own zone when absent'),
    AmberMinutes: number(),
    RedMinutes: number(),
  }),
);
export type PreferencesRecord = RecordOf<typeof preferences>;

export const preferencesIn = async (source: Source): Promise<PreferencesRecord> =>
  (await source.of(preferences).get(defaultPreferences.Id)) ?? defaultPreferences;

export const businessDayIn = async (source: Source, now: number): Promise<string> =>
  businessDay(now, await preferencesIn(source));
