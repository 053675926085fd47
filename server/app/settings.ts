import { mkdir, open, readFile, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { json, toJson } from '../formats/json.ts';
import { bind, isRecord } from '../schema/bind.ts';
import { validate } from '../schema/validate.ts';
import { Settings } from './contracts/hosting.ts';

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

/** A flag, variable or saved setting cannot be used. The message says which, and why. */
export class BadSetting extends Error {
  override readonly name = 'BadSetting';
}

/** Reads settings from text or JSON values, and throws at the first that is wrong. */
export function parseSettings(raw: unknown): Partial<Settings> {
  const settings = bind(Settings.type, raw) as Partial<Settings>;
  const [fault] = validate(Settings.type, settings, 0);
  if (fault) throw new BadSetting(fault.Message);
  return settings;
}

const fileIn = (folder: string): string => join(folder, 'settings.json');

export async function loadSettings(folder: string): Promise<Partial<Settings>> {
  try {
    const saved = (await json.codec()).decode(await readFile(fileIn(folder)), Settings.type);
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

export async function saveSettings(folder: string, settings: Partial<Settings>): Promise<void> {
  const file = fileIn(folder);
  const fields = JSON.parse(toJson(settings, Settings.type)) as object;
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
