import { delimiter, resolve } from 'node:path';
import type { Command } from 'commander';
import envPaths from 'env-paths';
import { parseAddress } from '../host/address.ts';
import type { Settings } from './contracts/hosting.ts';
import { BadSetting, parseSettings } from './settings.ts';

/** What flags and variables say. The `ticketrail` command and the desktop app read the same ones. */
export interface LaunchOptions {
  readonly folder: string;
  /** These beat the saved settings. */
  readonly overrides: Partial<Settings>;
  readonly demo: boolean;
  /** An https:// address was given, so listening without a certificate is an error. */
  readonly needsTls: boolean;
  /** Service files to run besides those in the settings. */
  readonly services?: readonly string[];
  /** Reload a service when its files change. */
  readonly watch?: boolean;
}

type Flag = string | boolean | readonly string[];
type Flags = Readonly<Record<string, Flag | undefined>>;

const settingFlags: readonly (readonly [keyof Settings, string, string])[] = [
  ['Port', '--port <number>', 'port to listen on (default: 1337)'],
  ['Host', '--host <address>', 'address to listen on, or * for all (default: 127.0.0.1)'],
  ['RequireKey', '--require-key', 'ask this computer for a key too'],
  ['TlsCert', '--tls-cert <file>', 'serve HTTPS with this PEM certificate'],
  ['TlsKey', '--tls-key <file>', "the certificate's PEM key"],
  ['CorsOrigins', '--cors-origins <list>', 'sites whose pages may call the host, with commas between'],
  ['Store', '--store <url>', 'keep the restaurant in PostgreSQL: postgres://…'],
  [
    'Cache',
    '--cache <url>',
    'cache elsewhere than in memory: redis://, memcached://, file://, dynamodb:// or azure-table://',
  ],
  ['PascalCase', '--pascal-case', 'write JSON keys in PascalCase'],
  ['MsgpackTimestamps', '--msgpack-timestamps', 'write MessagePack dates as the timestamp extension'],
  ['MsgpackLegacy', '--msgpack-legacy', 'write MessagePack as ServiceStack 3.9 reads it'],
  ['MsgpackMaps', '--msgpack-maps', 'write MessagePack records as maps by name'],
  ['LocalDates', '--local-dates', "read dates without a zone, and write all, in the restaurant's zone"],
  ['RequestLog', '--request-log <true|false>', 'keep the request log (default: true)'],
  ['Mdns', '--mdns <true|false>', 'announce a .local name while shared (default: true)'],
  [
    'CheckForUpdates',
    '--check-for-updates <true|false>',
    'let the desktop app look for a new version (default: true)',
  ],
  ['SecondBackupFolder', '--second-backup-folder <folder>', 'copy each daily backup to this stick or share'],
];

const paths: readonly (keyof Settings)[] = ['TlsCert', 'TlsKey', 'SecondBackupFolder'];

const variableOf = (name: string): string => `TICKETRAIL${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

/** For commands that work on a restaurant's data without serving it. */
export const withDataFlags = (command: Command): Command =>
  command
    .option('--data <folder>', "where data and settings are kept (default: the system's user-data folder)")
    .option('--store <url>', 'keep the restaurant in PostgreSQL: postgres://…');

export function withLaunchFlags(command: Command): Command {
  withDataFlags(command).argument('[url]', 'where to listen, such as http://*:1337/');
  for (const [name, flag, help] of settingFlags) if (name !== 'Store') command.option(flag, help);
  return command
    .option(
      '--service <file>',
      'run a TypeScript or JavaScript service; may be repeated',
      (file, earlier?: string[]) => [...(earlier ?? []), file],
    )
    .option('--watch', 'reload a service when its files change')
    .option('--demo', 'fill an empty store with a sample menu and traffic');
}

/** Takes a command that has been parsed. A flag beats the URL, which beats a variable. */
export function launchOptions(
  flags: Flags,
  url?: string,
  env: NodeJS.ProcessEnv = process.env,
): LaunchOptions {
  const address = url === undefined ? undefined : explained('The address', () => parseAddress(url));
  const fromUrl: Flags = { Port: address?.port.toString(), Host: address?.hostname };

  const overrides: Partial<Settings> = {};
  for (const [name, flag] of settingFlags) {
    const given = flags[name.replace(/^./, (first) => first.toLowerCase())] ?? fromUrl[name];
    const value = given ?? (env[variableOf(name)] || undefined);
    const source = given === undefined ? variableOf(name) : flag.replace(/ .*/, '');
    if (value !== undefined)
      Object.assign(
        overrides,
        explained(source, () => parseSettings({ [name]: toRaw(name, value) })),
      );
  }
  return {
    folder: resolve(String(flags.data || env.TICKETRAIL_DATA || defaultFolder())),
    overrides,
    demo: Boolean(flags.demo) || isOn(env.TICKETRAIL_DEMO),
    services: [flags.service ?? env.TICKETRAIL_SERVICE?.split(delimiter).filter(Boolean) ?? []]
      .flat()
      .map((file) => resolve(String(file))),
    watch: Boolean(flags.watch) || isOn(env.TICKETRAIL_WATCH),
    needsTls: address?.secure ?? false,
  };
}

const isOn = (variable = ''): boolean => /^(1|true|on)$/i.test(variable);

const defaultFolder = (): string => envPaths('ticketrail', { suffix: '' }).data;

function toRaw(name: keyof Settings, value: Flag): unknown {
  if (name === 'CorsOrigins')
    return String(value)
      .split(/[\s,]+/)
      .filter(Boolean);
  return value && paths.includes(name) ? resolve(String(value)) : value;
}

function explained<T>(source: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new BadSetting(`${source}: ${(error as Error).message}`);
  }
}
