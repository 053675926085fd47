import { refuseInvalid } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { ResponseError } from '../../schema/errors.ts';
import { updatedText } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import { GetPreferences, type Preferences, UpdatePreferences } from '../kitchen/contracts/board.ts';
import type { PreferencesRecord } from '../records.ts';
import { businessDay, defaultPreferences, isTimeZone } from './rules.ts';

const toResponse = (preferences: PreferencesRecord, now: number): Preferences => ({
  AmberMinutes: preferences.amberMinutes,
  RedMinutes: preferences.redMinutes,
  DayStartsAt: preferences.dayStartsAt,
  TimeZone: preferences.timeZone,
  HostTimeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
  BusinessDay: businessDay(now, preferences),
});

function faultsOf({ amberMinutes, redMinutes, timeZone }: PreferencesRecord): ResponseError[] {
  const faults: ResponseError[] = [];
  if (redMinutes <= amberMinutes) {
    const Message = `RedMinutes must be more than AmberMinutes, which is ${amberMinutes}.`;
    faults.push({ ErrorCode: 'GreaterThan', FieldName: 'RedMinutes', Message });
  }
  if (timeZone && !isTimeZone(timeZone)) {
    const Message = 'TimeZone must be an IANA name, such as Europe/Rome.';
    faults.push({ ErrorCode: 'UnknownTimeZone', FieldName: 'TimeZone', Message });
  }
  return faults;
}

export const preferenceService: Service<Dependencies> = ({ store, clock }) => [
  handle(GetPreferences, async () =>
    toResponse((await store.preferences.get()) ?? defaultPreferences, clock()),
  ),

  handle(UpdatePreferences, async (sent, call) => {
    const tx = await call.transaction(store);
    const old = (await tx.preferences.get()) ?? defaultPreferences;
    const preferences: PreferencesRecord = {
      amberMinutes: sent.AmberMinutes ?? old.amberMinutes,
      redMinutes: sent.RedMinutes ?? old.redMinutes,
      dayStartsAt: sent.DayStartsAt ?? old.dayStartsAt,
      timeZone: updatedText(sent.TimeZone, old.timeZone),
    };
    refuseInvalid(faultsOf(preferences));
    await tx.preferences.put(preferences);
    return toResponse(preferences, clock());
  }),
];
