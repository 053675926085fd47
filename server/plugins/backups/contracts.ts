import { topic } from '../../schema/event.ts';
import {
  bool,
  choice,
  date,
  dto,
  type Field,
  int,
  list,
  number,
  text,
  type ValueOf,
} from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { length } from '../../schema/rules.ts';

const name = text().check(length(0, 100)).example('2026-03-01T04-00-00Z-daily');

export const Backup = dto('Backup', {
  Name: name,
  Kind: choice('daily', 'manual', 'uploaded', 'replaced', 'upgrade').about(
    '"replaced" holds what a restore replaced, and "upgrade" what an earlier version left',
  ),
  SavedAt: date().about('When it came into the backup folder'),
  Bytes: number(),
});
export type Backup = ValueOf<typeof Backup>;

export const SecondFolderStatus = dto('SecondFolderStatus', {
  Path: text(),
  IsOnDataDisk: bool().about('It would be lost with the data, unless something else copies it away'),
  NewestAt: date().optional().about('When the newest backup in it was taken'),
  Problem: text().optional(),
});
export type SecondFolderStatus = ValueOf<typeof SecondFolderStatus>;

export const GetBackups = message('GetBackups', {
  summary: 'The backups that this host keeps, the newest first',
  route: 'GET /backups',
  access: 'admin',
  response: dto('BackupsResponse', {
    Backups: list(Backup),
    Folder: text(),
    DailyKept: int().example(14),
    SecondFolder: SecondFolderStatus.added().about('Absent while none is chosen'),
  }),
});

/** The messages that say what a backup holds. Each of `counted` names a collection, and becomes a field. */
// oxlint-disable-next-line explicit-module-boundary-types -- Their types are inferred from the declarations.
export function backupMessages<Name extends string>(counted: readonly Name[]) {
  const Contents = dto('BackupContents', {
    TakenAt: date(),
    ...(Object.fromEntries(counted.map((field) => [field, int()])) as Record<Name, Field<number>>),
    Collections: list(dto('CollectionCount', { Name: text().example('devices'), Count: int() })).added(),
  });

  const CheckedBackup = dto('CheckedBackup', { Backup, Contents });

  const GetBackup = message('GetBackup', {
    summary: 'Read a backup through, and say what it holds',
    route: 'GET /backups/{Name}',
    access: 'admin',
    request: { Name: name },
    response: CheckedBackup,
  });

  const CreateBackup = message('CreateBackup', {
    summary: 'Take a backup now, while writes go on',
    route: 'POST /backups',
    access: 'admin',
    nonTransactional: true,
    response: CheckedBackup,
  });

  const RestoreBackup = message('RestoreBackup', {
    summary: 'Replace all data with that of a backup, after backing up what it replaces',
    route: 'POST /backups/{Name}/restore',
    access: 'admin',
    nonTransactional: true,
    request: { Name: name },
    response: dto('RestoreResponse', {
      Contents,
      Replaced: Backup.about('Restore this one to undo it'),
      ReturnedDevices: list(text()).about('Devices that had no access before the restore, and have now'),
    }),
  });

  return { CheckedBackup, GetBackup, CreateBackup, RestoreBackup };
}

export const DeleteBackup = message('DeleteBackup', {
  summary: 'Delete a backup',
  route: 'DELETE /backups/{Name}',
  access: 'admin',
  nonTransactional: true,
  request: { Name: name },
});

// A backup is larger than a message may be, so its file travels as a stream.

/** POST the file as the body. The answer is a `CheckedBackup` in JSON. */
export const uploadPath = '/backups/upload';

/** In the place of a backup's name, it downloads a new one that the host does not keep. */
export const freshBackup = 'now';

export const downloadPath = (backupName: string): `/${string}` => `/backups/${backupName}/file`;

export const fileNameOf = (backupName: string): string => `ticketrail-${backupName}.backup`;

export const BackupsChanged = topic('backups', 'admin', dto('BackupsChanged', {}));
