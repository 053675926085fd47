import { createHash, type Hash } from 'node:crypto';
import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { toJson } from '../../formats/json.ts';
import { uploadedFile } from '../../host/body.ts';
import type { Call } from '../../host/call.ts';
import { found } from '../../host/errors.ts';
import { endpoint, handle, type Service } from '../../host/handler.ts';
import type { ValueOf } from '../../schema/field.ts';
import type { ResponseOf } from '../../schema/message.ts';
import { camelCase } from '../../schema/type.ts';
import { BackupFile, type Contents } from '../../store/backup/file.ts';
import { type Backup, nameFor } from '../../store/backup/folder.ts';
import { COUNTERS } from '../../store/driver.ts';
import { Attempt, idempotencyKeyOf } from '../idempotency/attempt.ts';
import { onceWithoutTransaction, receiptsForRestore } from '../idempotency/non-transactional.ts';
import { type Backups, DAILY_KEPT, type Restored } from './backups.ts';
import {
  type Backup as BackupDto,
  backupMessages,
  DeleteBackup,
  downloadPath,
  fileNameOf,
  freshBackup,
  GetBackups,
  uploadPath,
} from './contracts.ts';

const toBackup = ({ name, kind, savedAt, bytes }: Backup): BackupDto => ({
  Name: name,
  Kind: kind,
  SavedAt: new Date(savedAt),
  Bytes: bytes,
});

async function* bodyOf(req: IncomingMessage, digest: Hash): AsyncGenerator<Buffer> {
  for await (const chunk of uploadedFile(req)) {
    digest.update(chunk);
    yield chunk;
  }
}

function attach(ctx: Call['ctx'], name: string): void {
  ctx.attachment(fileNameOf(name));
  ctx.set({ 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' });
}

export function backupsOf(backups: Backups, counted: readonly string[]): Service {
  // The compiler cannot know the names of the counts, so it is told of none.
  const { CheckedBackup, GetBackup, CreateBackup, RestoreBackup } = backupMessages(counted as never[]);
  type Checked = ValueOf<typeof CheckedBackup>;

  const toContents = ({ createdAt, counts }: Contents): Checked['Contents'] => ({
    TakenAt: new Date(createdAt),
    ...Object.fromEntries(counted.map((field) => [field, counts.get(camelCase(field)) ?? 0])),
    Collections: [...counts].flatMap(([Name, Count]) => (Name === COUNTERS ? [] : { Name, Count })),
  });

  const toChecked = (backup: Backup & Contents): Checked => ({
    Backup: toBackup(backup),
    Contents: toContents(backup),
  });

  const toRestored = ({ contents, replaced, returned }: Restored): ResponseOf<typeof RestoreBackup> => ({
    Contents: toContents(contents),
    Replaced: toBackup(replaced),
    ReturnedDevices: returned.map(({ Name }) => Name),
  });

  /** Gives the answer in JSON. Only the whole file tells a retry from another upload, so a retry's copy is deleted. */
  async function receive(call: Call): Promise<string> {
    const { req } = call.ctx;
    const [key, digest] = [idempotencyKeyOf(call), createHash('sha256')];
    const backup = await backups.receive(bodyOf(req, digest)).finally(() => req.resume());
    const answer = toJson(toChecked(backup), CheckedBackup.type);
    if (!key) return answer;
    let given: string | undefined;
    try {
      const attempt = new Attempt(call, key, digest.digest('base64url'), backups.clock());
      return await onceWithoutTransaction(backups.store, attempt, async () => (given = answer));
    } finally {
      if (!given) await backups.remove(backup);
    }
  }

  // A name is only ever compared with those in the folder, so it cannot lead out of it.
  const named = async (name: string | undefined): Promise<Backup> =>
    found((await backups.folder.list()).find((backup) => backup.name === name));

  const backupService: Service = () => [
    handle(GetBackups, async () => ({
      Backups: (await backups.folder.list()).map(toBackup),
      Folder: backups.folder.path,
      DailyKept: DAILY_KEPT,
      SecondFolder: backups.second.status,
    })),

    handle(GetBackup, async ({ Name }) => {
      const backup = await named(Name);
      return toChecked({ ...backup, ...(await new BackupFile(backup.path).check()) });
    }),

    handle(CreateBackup, async () => toChecked(await backups.take())),

    handle(RestoreBackup, async ({ Name }, call) => {
      const restored = await backups.restore(await named(Name), async () => {
        const entriesFor = await receiptsForRestore(backups.store, call);
        return (outcome) => entriesFor(toJson([toRestored(outcome)], RestoreBackup.batch.response));
      });
      return toRestored(restored);
    }),

    handle(DeleteBackup, async ({ Name }) => backups.remove(await named(Name))),

    endpoint(
      `GET ${downloadPath(freshBackup)}`,
      { access: 'admin', summary: 'Download a new backup, which the host does not keep' },
      ({ ctx }) => {
        attach(ctx, nameFor('manual', backups.clock()));
        ctx.body = Readable.from(backups.bytes());
      },
    ),

    endpoint(
      `GET ${downloadPath('{Name}')}`,
      { access: 'admin', summary: 'Download a backup' },
      async ({ ctx }, { Name }) => {
        const { name, path, bytes } = await named(Name);
        attach(ctx, name);
        ctx.body = (await open(path)).createReadStream();
        ctx.length = bytes;
      },
    ),

    endpoint(
      `POST ${uploadPath}`,
      {
        access: 'admin',
        summary: 'Check a backup file, sent as the body or in a form, and keep it for a restore',
      },
      async (call) => {
        const answer = await receive(call);
        call.ctx.status = 201;
        call.ctx.type = 'json';
        call.ctx.body = answer;
      },
    ),
  ];
  return backupService;
}
