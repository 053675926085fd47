import { access } from '../../restaurant/access.ts';
import { topic } from '../../schema/event.ts';
import { choice, date, dto, int, list, number, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';

const name = text().example('2026-03-01T04-00-00Z-daily');

export const Backup = dto('Backup', {
  Name: name,
  Kind: choice('daily', 'manual', 'uploaded', 'replaced', 'upgrade').about(
    '"replaced" holds what a restore replaced, and "upgrade" what an earlier version left',
  ),
  SavedAt: date().about('When it came into the backup folder'),
  Bytes: number(),
});
export type Backup = ValueOf<typeof Backup>;

const Contents = dto('BackupContents', {
  TakenAt: date(),
  Products: int(),
  Orders: int(),
  Tickets: int(),
  Devices: int(),
});
export type BackupContents = ValueOf<typeof Contents>;

export const CheckedBackup = dto('CheckedBackup', { Backup, Contents });
export type CheckedBackup = ValueOf<typeof CheckedBackup>;

export const GetBackups = message('GetBackups', {
  summary: 'The backups that this host keeps, the newest first',
  route: 'GET /backups',
  access: access.admin,
  response: dto('BackupsResponse', { Backups: list(Backup), Folder: text(), DailyKept: int().example(14) }),
});

export const GetBackup = message('GetBackup', {
  summary: 'Read a backup through, and say what it holds',
  route: 'GET /backups/{Name}',
  access: access.admin,
  request: { Name: name },
  response: CheckedBackup,
});

export const CreateBackup = message('CreateBackup', {
  summary: 'Take a backup now, while service goes on',
  route: 'POST /backups',
  access: access.admin,
  repeatable: true,
  response: CheckedBackup,
});

export const RestoreBackup = message('RestoreBackup', {
  summary: 'Replace all data with that of a backup, after backing up what it replaces',
  route: 'POST /backups/{Name}/restore',
  access: access.admin,
  repeatable: true,
  request: { Name: name },
  response: dto('RestoreResponse', {
    Contents,
    Replaced: Backup.about('Restore this one to undo it'),
    ReturnedDevices: list(text()).about('Devices that had no access before the restore, and have now'),
  }),
});

export const DeleteBackup = message('DeleteBackup', {
  summary: 'Delete a backup',
  route: 'DELETE /backups/{Name}',
  access: access.admin,
  repeatable: true,
  request: { Name: name },
});

// A backup is larger than a message may be, so its file travels as a stream.

/** POST the file as the body. The answer is a `CheckedBackup` in JSON. */
export const uploadPath = '/backups/upload';

export const downloadPath = (backupName: string): `/${string}` => `/backups/${backupName}/file`;

export const fileNameOf = (backupName: string): string => `ticketrail-${backupName}.backup`;

export const BackupsChanged = topic('backups', access.admin, dto('BackupsChanged', {}));
