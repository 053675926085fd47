import { access } from '../../restaurant/access.ts';
import { choice, date, dto, int, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { Settings, Warning } from './hosting.ts';
import { SharingStatus } from './sharing.ts';

export const Visit = dto('NetworkVisit', { Address: text().example('192.168.1.31'), At: date() });
export type Visit = ValueOf<typeof Visit>;

export const ConnectionCheck = dto('ConnectionCheck', {
  System: choice('windows', 'macos', 'linux').about("Of the host's computer"),
  Visits: list(Visit).about(
    'The last request of each other computer since the start, refused or not. Newest first',
  ),
});
export type ConnectionCheck = ValueOf<typeof ConnectionCheck>;

export const CheckConnection = message('CheckConnection', {
  summary: 'Whether anything from the network has reached this host',
  route: 'GET /diagnostics/connection',
  access: access.admin,
  response: ConnectionCheck,
});

export const LoggedFault = dto('LoggedFault', {
  At: date(),
  Level: text().example('error'),
  Message: text().example('A request failed'),
  Request: text().optional().about('The verb and the first part of the path').example('POST /tickets'),
  Stack: list(text()).about('The kind of error and where it was thrown, without its text'),
});
export type LoggedFault = ValueOf<typeof LoggedFault>;

export const GetDiagnostics = message('GetDiagnostics', {
  summary: 'What someone who helps needs to know of this host. It holds no key, password or order',
  route: 'GET /diagnostics',
  access: access.admin,
  response: dto('Diagnostics', {
    At: date(),
    Version: text().example('1.0.0'),
    Runtime: text().example('Node 24.1.0'),
    System: text().example('win32 10.0.26100 x64'),
    StartedAt: date(),
    MemoryMegabytes: int(),
    ListenProblem: text().optional(),
    Warnings: list(Warning),
    Settings: Settings.about('Of Store and Cache, only the scheme'),
    Sharing: SharingStatus,
    Visits: list(Visit),
    Faults: list(LoggedFault).about('The newest of the error log'),
  }),
});
