import { bool, date, dto, text } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';

/** The first answer to each write that carried an Idempotency-Key. */
export const receipts = collection(
  'receipts',
  dto('Receipt', {
    Id: text().about('A hash of the key and of who sent it'),
    Fingerprint: text().about('A hash of the request, to tell a retry from another use of the key'),
    Answer: text(),
    ExpiresAt: date(),
    OutlivesRestore: bool().optional().about('A restore does not undo its work, so it must not forget it'),
  }),
  // A receipt from a backup would vouch for a write that may be lost.
  { silent: true, recoverFromBackup: false },
);
export type Receipt = RecordOf<typeof receipts>;
