import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { json, toJson } from '../formats/json.ts';
import { bind, isRecord } from '../schema/bind.ts';
import { dto, list, text } from '../schema/field.ts';
import { nearest, spellingKey } from '../schema/nearest.ts';
import { length, maxEntries, notEmpty } from '../schema/rules.ts';
import { camelCase, type DtoType } from '../schema/type.ts';
import { validate } from '../schema/validate.ts';
import { ensureFolder, realDisk, writeAtomically } from '../store/files/disk.ts';
import type { Warning } from '../store/store.ts';
import { type Settings, settingFields } from './contracts/hosting.ts';

export const defaultSettings: Settings = {
  Port: 1337,
  Host: '127.0.0.1',
  RequireKey: false,
  TlsCert: '',
  TlsKey: '',
  CorsOrigins: [],
  Store: '',
  Cache: '',
  PascalCase: false,
  MsgpackTimestamps: false,
  RequestLog: true,
  SecondBackupFolder: '',
  LocalDates: false,
  MsgpackLegacy: false,
  MsgpackMaps: false,
  Mdns: true,
  CheckForUpdates: true,
};

const format = 1;

/** `Services` is in no message, so that no request can make the host run a file. */
export type SavedSettings = Partial<Settings> & {
  readonly Services?: readonly string[];
  /** The file's keys that name no setting. Saving keeps them, so that a slip is not lost before it is seen. */
  readonly unknown?: Readonly<Record<string, unknown>>;
};

const savedType = dto('SavedSettings', {
  ...settingFields,
  Services: list(text().check(notEmpty, length(0, 8192)))
    .optional()
    .check(maxEntries(100)),
}).type;

/** A flag, variable or saved setting cannot be used. The message says which, and why. */
export class BadSetting extends Error {
  override readonly name = 'BadSetting';
}

/** Reads settings from text or JSON values, and throws at the first that is wrong. */
export function parseSettings(raw: unknown): SavedSettings {
  const settings = bind(savedType, raw) as SavedSettings;
  const [fault] = validate(savedType, settings, 0);
  if (fault) throw new BadSetting(fault.Message);
  return settings;
}

const names = (savedType as DtoType).members.map(({ name }) => name);

function readSaved(saved: Record<string, unknown>): SavedSettings {
  const known = new Map<string, unknown>();
  const unknown = new Map<string, unknown>();
  for (const [key, value] of Object.entries(saved)) {
    const name = names.find((other) => spellingKey(other) === spellingKey(key));
    if (name && known.has(name) && JSON.stringify(known.get(name)) !== JSON.stringify(value))
      throw new Error(`It sets ${camelCase(name)} twice, in different spellings and to different values.`);
    if (name) known.set(name, value);
    else if (key !== 'format') unknown.set(key, value);
  }
  const settings = parseSettings(Object.fromEntries(known));
  return unknown.size > 0 ? { ...settings, unknown: Object.fromEntries(unknown) } : settings;
}

export const warningsAbout = ({ unknown = {} }: SavedSettings): Warning[] =>
  Object.keys(unknown)
    .slice(0, 10)
    .map((key) => ({
      problem: `settings.json has the unknown key "${key.slice(0, 60)}", which does nothing.`,
      advice: `The nearest setting is "${camelCase(nearest(key, names) ?? '')}". Correct or remove the key, and restart the host.`,
    }));

const fileIn = (folder: string): string => join(folder, 'settings.json');

export async function loadSettings(folder: string): Promise<SavedSettings> {
  try {
    const saved = (await json.codec()).decode(await readFile(fileIn(folder)), savedType);
    if (!isRecord(saved)) throw new Error('It holds no settings.');
    if (Number(saved.format) > format) throw new Error('A newer Ticketrail wrote it.');
    return readSaved(saved);
  } catch (error) {
    // Only a missing file means defaults: a damaged one could hide which store holds the restaurant.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return {};
    throw new BadSetting(
      `Cannot use ${fileIn(folder)}. ${(error as Error).message} Correct it, or delete it to start from the defaults.`,
    );
  }
}

export async function saveSettings(folder: string, settings: SavedSettings): Promise<void> {
  const fields = JSON.parse(toJson(settings, savedType)) as object;
  await ensureFolder(realDisk, folder);
  const text = JSON.stringify({ format, ...fields, ...settings.unknown }, null, 2);
  await writeAtomically(realDisk, fileIn(folder), [`${text}\n`]);
}

export const maskPassword = (url: string): string =>
  url.replace(/^([^/]*\/\/[^:/]*:).*@/, '$1•••@').replace(/([?&]\w*password=)[^&]*/gi, '$1•••');
