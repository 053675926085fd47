import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { Readable } from 'node:stream';
import { Command } from 'commander';
import { type BackupContents, CreateBackup, RestoreBackup } from '../app/contracts/backups.ts';
import { findRunningHost } from '../app/control-socket.ts';
import { type LaunchOptions, launchOptions, withDataFlags } from '../app/launch-options.ts';
import { loadSettings } from '../app/settings.ts';
import { repairAppStore } from '../app/store.ts';
import { downloadBackup, uploadBackup } from '../client/backup-files.ts';
import { DeleteBackup, fileNameOf, freshBackup } from '../plugins/backups/contracts.ts';
import { histories } from '../restaurant/index.ts';
import { BackupFile, type Contents } from '../store/backup/file.ts';
import { BackupFolder, nameFor } from '../store/backup/folder.ts';
import { codeOf, ignore, realDisk, writeAtomically } from '../store/files/disk.ts';
import { backupOfFolder, StoreDamaged } from '../store/lowdb/index.ts';
import { type Attachment, attached } from './attach.ts';
import { plain } from './terminal.ts';

type Flags = Record<string, string | boolean>;

export const backupCommand = (): Command =>
  withDataFlags(new Command('backup'))
    .description('take a backup, whether or not the host is running')
    .argument('[file]', 'a new file, or a folder, for it (default: among the backups in the data folder)')
    .option('--list', 'list the backups instead')
    .action((file: string | undefined, flags: Flags) =>
      flags.list ? list(launchOptions(flags)) : backUp(file, launchOptions(flags)),
    );

export const restoreCommand = (): Command =>
  withDataFlags(new Command('restore'))
    .description('replace all data with that of a backup, and keep what it replaces')
    .argument('<backup>', 'a file, or a name from "backup --list"')
    .action((backup: string, flags: Flags) => restore(backup, launchOptions(flags)));

export const recoverCommand = (): Command =>
  new Command('recover')
    .description('set damaged data files aside, keep all that is intact, and say what is missing')
    .option('--data <folder>', "where data and settings are kept (default: the system's user-data folder)")
    .action((flags: Flags) => recover(launchOptions(flags)));

const describe = ({
  Products,
  Orders,
  Tickets,
}: Pick<BackupContents, 'Products' | 'Orders' | 'Tickets'>): string =>
  `products: ${Products}, orders: ${Orders}, tickets: ${Tickets}`;

const byPath = (host: Attachment) => (path: string, init: RequestInit) =>
  host.fetch(`http://localhost${path}`, init);

/** A mistyped --data must not pass for a restaurant with nothing in it. */
function expectData({ folder, overrides }: LaunchOptions): void {
  if (!overrides.Store && !existsSync(folder)) throw new Error(`There is no data folder at ${folder}.`);
}

/** Needs no store, so it also works when that is damaged. */
async function list({ folder }: LaunchOptions): Promise<void> {
  const backups = await new BackupFolder(folder).list();
  if (backups.length === 0) console.error(`There are no backups in ${folder}.`);
  for (const { name, bytes } of backups) console.log(`${name.padEnd(30)} ${Math.ceil(bytes / 1000)} kB`);
}

async function backUp(target: string | undefined, options: LaunchOptions): Promise<void> {
  expectData(options);
  if (target === undefined) return attached(options, (host) => backUpInPlace(host, options));
  const isFolder = await isFolderTarget(target);
  const name = fileNameOf(nameFor('manual', Date.now()));
  const path = isFolder ? unusedPath(resolve(target, name)) : resolve(target);
  const isOpenElsewhere = (await findRunningHost(options.folder)) ?? (await usesDatabase(options));
  const { counts } = isOpenElsewhere
    ? await attached(options, (host) => write(path, freshBytes(host)))
    : await write(path, backupOfFolder(options.folder, histories));
  const count = (table: string): number => counts.get(table) ?? 0;
  const held = describe({ Products: count('products'), Orders: count('orders'), Tickets: count('tickets') });
  console.log(`Backed up to ${path} (${held}).`);
  console.log(
    isFolder ? `That is a new file in the folder ${resolve(target)}.` : 'That is a file, not a folder.',
  );
}

async function backUpInPlace({ client }: Attachment, { folder }: LaunchOptions): Promise<void> {
  const { Backup, Contents } = await client.send(CreateBackup);
  const path = join(new BackupFolder(folder).path, `${Backup.Name}.backup`);
  console.log(`Backed up to ${path} (${describe(Contents)}).`);
}

/** A stick that is not plugged in must not turn into a file of its name. */
async function isFolderTarget(target: string): Promise<boolean> {
  const found = await stat(resolve(target)).catch(ignore);
  if (found && !found.isDirectory()) throw new Error(`${target} exists already. Give the backup a new name.`);
  if (!found && ['/', sep].some((separator) => target.endsWith(separator)))
    throw new Error(`There is no folder ${target}. Connect or create it first.`);
  return found !== undefined;
}

/** Two backups may be taken within one second. */
const unusedPath = (path: string): string =>
  existsSync(path) ? unusedPath(path.replace(/\.backup$/, '-again.backup')) : path;

const usesDatabase = async ({ folder, overrides }: LaunchOptions): Promise<boolean> =>
  Boolean(overrides.Store ?? (await loadSettings(folder)).Store);

async function* freshBytes(host: Attachment): AsyncGenerator<Buffer> {
  try {
    yield* (await downloadBackup(byPath(host), freshBackup)).body as unknown as AsyncIterable<Buffer>;
  } catch (cause) {
    throw new Error('The host broke off the backup. Its console and its log say why.', { cause });
  }
}

async function write(path: string, bytes: AsyncIterable<Buffer>): Promise<Contents> {
  let contents: Contents | undefined;
  try {
    await writeAtomically(
      realDisk,
      path,
      bytes,
      async (draft) => (contents = await new BackupFile(draft).check()),
    );
  } catch (error) {
    throw codeOf(error) ? new Error(`Cannot write ${path} (${codeOf(error)}).`) : error;
  }
  return contents as Contents;
}

const discard = ({ client }: Attachment, Name: string): Promise<void> =>
  client.send(DeleteBackup, { Name }).catch(ignore);

async function restore(backup: string, options: LaunchOptions): Promise<void> {
  const kept = (await new BackupFolder(options.folder).list()).find(
    ({ name, path }) => name === backup || path === resolve(backup),
  );
  const path = kept?.path ?? resolve(backup);
  if (!(await stat(path).catch(ignore))?.isFile())
    throw new Error(`${backup} is neither a file nor a name from "ticketrail backup --list".`);
  try {
    await attached(options, (host) => (kept ? restoreKept(host, kept.name) : restoreFile(host, path)));
  } catch (error) {
    if (!(error instanceof StoreDamaged)) throw error;
    console.log([...(await repairAppStore(options.folder, path)), `Restored ${path}.`].map(plain).join('\n'));
  }
}

async function restoreKept({ client }: Attachment, Name: string): Promise<void> {
  const { Contents, Replaced, ReturnedDevices } = await client.send(RestoreBackup, { Name });
  console.log(`Restored the backup of ${Contents.TakenAt.toLocaleString()} (${describe(Contents)}).`);
  console.log(`What it replaced is kept as the backup ${Replaced.Name}.`);
  if (ReturnedDevices.length > 0)
    console.log(
      `These devices have access again: ${ReturnedDevices.map((name) => JSON.stringify(plain(name))).join(', ')}.`,
    );
}

async function restoreFile(host: Attachment, path: string): Promise<void> {
  const file = Readable.toWeb(createReadStream(path)) as ReadableStream;
  const { Name } = await uploadBackup(byPath(host), file);
  // The operator has the file, so the host need not keep a copy.
  await restoreKept(host, Name).finally(() => discard(host, Name));
}

async function recover(options: LaunchOptions): Promise<void> {
  expectData(options);
  if (await usesDatabase(options))
    throw new Error(
      'This restaurant is kept in PostgreSQL. Only the files of a data folder can be recovered.',
    );
  console.log((await repairAppStore(options.folder)).map(plain).join('\n'));
}
