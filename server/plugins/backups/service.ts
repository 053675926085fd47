import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { toJson } from '../../formats/json.ts';
import { found } from '../../host/errors.ts';
import { endpoint, handle, type Service } from '../../host/handler.ts';
import { access } from '../../restaurant/access.ts';
import { Unreadable } from '../../schema/errors.ts';
import { BackupFile, type Contents } from '../../store/backup/file.ts';
import type { Backup } from '../../store/backup/folder.ts';
import { type Backups, DAILY_KEPT } from './backups.ts';
import {
  type BackupContents,
  type Backup as BackupDto,
  CheckedBackup,
  CreateBackup,
  DeleteBackup,
  downloadPath,
  fileNameOf,
  GetBackup,
  GetBackups,
  RestoreBackup,
  uploadPath,
} from './contracts.ts';

const toBackup = ({ name, kind, savedAt, bytes }: Backup): BackupDto => ({
  Name: name,
  Kind: kind,
  SavedAt: new Date(savedAt),
  Bytes: bytes,
});

const toContents = ({ createdAt, counts }: Contents): BackupContents => ({
  TakenAt: new Date(createdAt),
  Products: counts.get('products') ?? 0,
  Orders: counts.get('orders') ?? 0,
  Tickets: counts.get('tickets') ?? 0,
  Devices: counts.get('devices') ?? 0,
});

const toChecked = (backup: Backup & Contents): CheckedBackup => ({
  Backup: toBackup(backup),
  Contents: toContents(backup),
});

async function* bodyOf(req: IncomingMessage): AsyncGenerator<Buffer> {
  try {
    // If the disk fills, the connection must stay open for the answer that says so.
    yield* req.iterator({ destroyOnReturn: false });
  } catch {
    throw new Unreadable('The connection closed before the whole backup came.');
  }
}

export function backupsOf(backups: Backups): Service {
  // A name is only ever compared with those in the folder, so it cannot lead out of it.
  const named = async (name: string | undefined): Promise<Backup> =>
    found((await backups.folder.list()).find((backup) => backup.name === name));

  const backupService: Service = () => [
    handle(GetBackups, async () => ({
      Backups: (await backups.folder.list()).map(toBackup),
      Folder: backups.folder.path,
      DailyKept: DAILY_KEPT,
    })),

    handle(GetBackup, async ({ Name }) => {
      const backup = await named(Name);
      return toChecked({ ...backup, ...(await new BackupFile(backup.path).check()) });
    }),

    handle(CreateBackup, async () => toChecked(await backups.take())),

    handle(RestoreBackup, async ({ Name }) => {
      const { contents, replaced, returned } = await backups.restore(await named(Name));
      return {
        Contents: toContents(contents),
        Replaced: toBackup(replaced),
        ReturnedDevices: returned.map(({ Name: name }) => name),
      };
    }),

    handle(DeleteBackup, async ({ Name }) => backups.remove(await named(Name))),

    endpoint(
      `GET ${downloadPath('{Name}')}`,
      { access: access.admin, summary: 'Download a backup' },
      async ({ ctx }, { Name }) => {
        const { name, path, bytes } = await named(Name);
        ctx.attachment(fileNameOf(name));
        ctx.set({ 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' });
        ctx.body = (await open(path)).createReadStream();
        ctx.length = bytes;
      },
    ),

    endpoint(
      `POST ${uploadPath}`,
      { access: access.admin, summary: 'Check a backup file, sent as the body, and keep it for a restore' },
      async ({ ctx }) => {
        const backup = await backups.receive(bodyOf(ctx.req)).finally(() => ctx.req.resume());
        ctx.status = 201;
        ctx.type = 'json';
        ctx.body = toJson(toChecked(backup), CheckedBackup.type);
      },
    ),
  ];
  return backupService;
}
