import { origins } from '../../plugins/cors/contracts.ts';
import { access } from '../../restaurant/access.ts';
import { topic } from '../../schema/event.ts';
import { bool, choice, date, dto, int, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { between, length, matches, maxEntries } from '../../schema/rules.ts';

// Twice the longest path on Linux, and room for a URL with a signed token in it.
const pathOrUrl = text().optional().check(length(0, 8192)).example('');

export const settingFields = {
  Port: int().optional().check(between(1, 65_535)).example(1337),
  Host: text()
    .optional()
    .check(
      length(0, 255),
      matches(
        /^([*+]|[\w.-]+|[\da-fA-F.]*:[\da-fA-F:.]+)$/,
        'must be an IP address, a host name, or * for every address',
      ),
    )
    .about('127.0.0.1 for this computer alone, * to share on every network')
    .example('127.0.0.1'),
  RequireKey: bool().optional().about('This computer needs a key too'),
  TlsCert: pathOrUrl.about('Path of a PEM certificate. With TlsKey it turns on HTTPS'),
  TlsKey: pathOrUrl.about("Path of the certificate's PEM key"),
  CorsOrigins: list(text().check(length(0, 300)))
    .optional()
    .check(origins, maxEntries(1000))
    .about('Sites whose pages may call this host')
    .example([]),
  Store: pathOrUrl.secret().about('A postgres:// URL, or empty for the data folder'),
  Cache: pathOrUrl
    .secret()
    .about('A redis://, memcached://, file://, dynamodb:// or azure-table:// URL, or empty for memory'),
  PascalCase: bool().optional().about('JSON keys in PascalCase'),
  MsgpackTimestamps: bool().optional().about('MessagePack dates as the timestamp extension'),
  RequestLog: bool().optional().about('Keep the request log').example(true),
  SecondBackupFolder: pathOrUrl
    .added()
    .about('A stick or share that gets each daily backup, or empty for none'),
  LocalDates: bool()
    .added()
    .about("Read a date without a zone, and write every date, in the restaurant's zone"),
  MsgpackLegacy: bool().added().about('MessagePack as ServiceStack 3.9 reads it'),
  MsgpackMaps: bool().added().about('MessagePack records as maps by name'),
  Mdns: bool().added().about('Announce a .local name while shared').example(true),
  CheckForUpdates: bool().added().about('The desktop app looks for a new version').example(true),
};

/** Of one computer. What holds for the whole restaurant is in its preferences. */
export const Settings = dto('Settings', settingFields);
export type Settings = Required<ValueOf<typeof Settings>>;

export const Warning = dto('Warning', { Problem: text(), Advice: text().about('What to do about it') });
export type Warning = ValueOf<typeof Warning>;

export const HostStatus = dto('HostStatus', {
  Version: text().example('1.0.0'),
  Url: text().optional().about('For this computer. Absent while the host is not listening'),
  IsShared: bool().about('Other computers can reach it'),
  ListenProblem: dto('ListenProblem', {
    Code: text().example('EADDRINUSE'),
    Message: text(),
    FreePort: int().optional().about('Another port that would work'),
  }).optional(),
  StartedAt: date(),
  DataFolder: text(),
  StoreKind: choice('lowdb', 'postgres'),
  Warnings: list(Warning),
  Settings: Settings.about('In force now. Passwords in URLs are masked'),
  Overridden: list(text()).about('Settings that a flag or variable sets again at the next start'),
  AwaitingRestart: list(text()).about('Settings that are saved but apply only at the next start'),
});
export type HostStatus = ValueOf<typeof HostStatus>;

export const GetHealth = message('GetHealth', {
  summary: 'Whether the host can take tickets: 503 while it cannot',
  route: 'GET /health',
  access: access.public,
  response: dto('HealthResponse', {
    Status: choice('ok', 'warning', 'unavailable'),
    Warnings: list(Warning),
  }),
});

export const GetHostStatus = message('GetHostStatus', {
  summary: 'Where the host listens, its settings, and what needs the operator',
  route: 'GET /host',
  access: access.admin,
  response: HostStatus,
});

export const UpdateSettings = message('UpdateSettings', {
  summary: 'Apply and remember the settings that are sent. If one cannot be applied, none is',
  route: 'PUT /settings',
  access: access.admin,
  nonTransactional: true,
  request: settingFields,
  response: HostStatus,
});

export const StartHost = message('StartHost', {
  summary: 'Listen again',
  route: 'POST /host/start',
  access: access.admin,
  repeatable: true,
  response: HostStatus,
});

export const StopHost = message('StopHost', {
  summary: 'Stop listening. Only the desktop window may, since it alone can start the host again',
  route: 'POST /host/stop',
  access: access.admin,
  repeatable: true,
  response: HostStatus,
});

export const LoadDemo = message('LoadDemo', {
  summary: 'Fill an empty store with a sample menu and sample traffic',
  route: 'POST /demo',
  access: access.admin,
  nonTransactional: true,
  request: { MenuOnly: bool().added().about('Without orders and tickets') },
});

export const HostChanged = topic('host', access.admin, HostStatus);
