import { choice, date, dto, id, list, text } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';

export const devices = collection(
  'devices',
  dto('DeviceRecord', {
    Id: id(),
    Name: text(),
    Role: text(),
    Kind: choice('program', 'browser', 'address', 'pairing').about('A pairing has yet to redeem its code'),
    Credential: text().about('The hash of its key or code, or the address that was granted the role'),
    CreatedAt: date(),
    LastSeenAt: date().optional(),
    ExpiresAt: date().optional(),
    Sessions: list(text()).optional().about('The hashes of the cookies that its key was traded for'),
  }),
  // Its key may have been revoked since the backup.
  { counter: 'device', recoverFromBackup: false },
);
export type DeviceRecord = RecordOf<typeof devices>;

/** A clock that was set back must not keep a pairing code alive, so its time also counts before it was made. */
export const hasExpired = ({ CreatedAt, ExpiresAt }: DeviceRecord, now: number): boolean =>
  ExpiresAt !== undefined && Math.abs(now - +CreatedAt) >= +ExpiresAt - +CreatedAt;
