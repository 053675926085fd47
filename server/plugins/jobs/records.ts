import { bool, date, dto, id, int, text } from '../../schema/field.ts';
import { collection, type RecordOf } from '../../store/collection.ts';
import type { Entry } from '../../store/driver.ts';

/** A job's record goes when the job succeeds. */
export const jobRecords = collection(
  'jobs',
  dto('JobRecord', {
    Id: id(),
    Kind: text(),
    Title: text().optional(),
    Queue: text().optional(),
    Payload: text().about('As JSON'),
    CreatedAt: date(),
    RunAt: date(),
    Attempts: int().about('How many were started'),
    Error: text().optional().about('Why the last attempt failed'),
    IsFailed: bool().about('It has used up its attempts, and waits for an admin'),
    Lease: text()
      .optional()
      .about('Names the attempt under way. Its host changes the end to show that it lives'),
    IsRestored: bool().optional().about('It came back with a backup, and may have been done since'),
  }),
  // A job in a backup has probably been done since.
  { recoverFromBackup: false },
);
export type JobRecord = RecordOf<typeof jobRecords>;

/** Marks a job that comes back with a backup. Any other entry stays as it is. */
export const asRestored = (entry: Entry): Entry =>
  entry.table === jobRecords.name
    ? { ...entry, record: jobRecords.encode({ ...jobRecords.decode(entry.record), IsRestored: true }) }
    : entry;
