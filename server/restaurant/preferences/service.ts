import { refuseInvalid } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import type { ResponseError } from '../../schema/errors.ts';
import { updatedText } from '../conventions.ts';
import type { Dependencies } from '../dependencies.ts';
import type { Complete } from '../dish.ts';
import { GetPreferences, type Preferences, UpdatePreferences } from './contracts.ts';
import type { PreferencesRecord } from './records.ts';
import { preferences, preferencesIn } from './records.ts';
import { businessDay, isTimeZone } from './rules.ts';

const toResponse = (record: PreferencesRecord, now: number): Preferences => ({
  ...record,
  HostTimeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
  BusinessDay: businessDay(now, record),
});

function faultsOf({ AmberMinutes, RedMinutes, TimeZone }: PreferencesRecord): ResponseError[] {
  const faults: ResponseError[] = [];
  if (RedMinutes <= AmberMinutes) {
    const Message = `RedMinutes must be more than AmberMinutes, which is ${AmberMinutes}.`;
    faults.push({ ErrorCode: 'GreaterThan', FieldName: 'RedMinutes', Message });
  }
  if (TimeZone && !isTimeZone(TimeZone)) {
    const Message = 'TimeZone must be an IANA name, such as Europe/Rome.';
    faults.push({ ErrorCode: 'UnknownTimeZone', FieldName: 'TimeZone', Message });
  }
  return faults;
}

export const preferenceService: Service<Dependencies> = ({ store, clock }) => [
  handle(GetPreferences, async () => toResponse(await preferencesIn(store), clock())),

  handle(UpdatePreferences, async (sent, call) => {
    const tx = await call.transaction(store);
    const old = await preferencesIn(tx);
    const updated: Complete<PreferencesRecord> = {
      Id: old.Id,
      AmberMinutes: sent.AmberMinutes ?? old.AmberMinutes,
      RedMinutes: sent.RedMinutes ?? old.RedMinutes,
      DayStartsAt: sent.DayStartsAt ?? old.DayStartsAt,
      TimeZone: updatedText(sent.TimeZone, old.TimeZone),
    };
    refuseInvalid(faultsOf(updated));
    await tx.of(preferences).put(updated);
    return toResponse(updated, clock());
  }),
];
