import { backupMessages } from '../../plugins/backups/contracts.ts';
import type { ValueOf } from '../../schema/field.ts';

/** The collections that have a field of their own in what a backup says of itself. */
export const countedCollections = ['Products', 'Orders', 'Tickets', 'Devices'] as const;

export const { CheckedBackup, GetBackup, CreateBackup, RestoreBackup } = backupMessages(countedCollections);
export type CheckedBackup = ValueOf<typeof CheckedBackup>;
export type BackupContents = CheckedBackup['Contents'];
