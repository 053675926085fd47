import { mkdir, open, readFile, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { json, toJson } from '../formats/json.ts';
import { bind, isRecord } from '../schema/bind.ts';
import { dto, list, text } from '../schema/field.ts';
import { length, maxEntries, notEmpty } from '../schema/rules.ts';
import { validate } from '../schema/validate.ts';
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
};

const format = 1;

/** `Services` is in no message, so that no request can make the host run a file. */
export type SavedSettings = Partial<Settings> & { readonly Services?: readonly string[] };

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

const fileIn = (folder: string): string => join(folder, 'settings.json');

export async function loadSettings(folder: string): Promise<SavedSettings> {
  try {
    const saved = (await json.codec()).decode(await readFile(fileIn(folder)), savedType);
    if (!isRecord(saved)) throw new Error('It holds no settings.');
    if (Number(saved.format) > format) throw new Error('A newer Ticketrail wrote it.');
    return parseSettings(saved);
  } catch (error) {
    // Only a missing file means defaults: a damaged one could hide which store holds the restaurant.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return {};
    throw new BadSetting(
      `Cannot use ${fileIn(folder)}. ${(error as Error).message} Correct it, or delete it to start from the defaults.`,
    );
  }
}

export async function saveSettings(folder: string, settings: SavedSettings): Promise<void> {
  const file = fileIn(folder);
  const fields = JSON.parse(toJson(settings, savedType)) as object;
  await mkdir(dirname(file), { recursive: true });
  // It may hold a database's password.
  const draft = await open(`${file}.new`, 'w', 0o600);
  try {
    await draft.writeFile(`${JSON.stringify({ format, ...fields }, null, 2)}\n`);
    await draft.sync();
  } finally {
    await draft.close();
  }
  await rename(`${file}.new`, file);
}

export const maskPassword = (url: string): string =>
  url.replace(/^([^/]*\/\/[^:/]*:).*@/, '$1•••@').replace(/([?&]\w*password=)[^&]*/gi, '$1•••');
