import { access } from '../../restaurant/access.ts';
import { bool, date, dto, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';

const ServiceFile = dto('ServiceFile', {
  File: text().example('/srv/ticketrail/reservations.ts'),
  IsSaved: bool().about('It is in the settings, and not only in a flag or variable of this launch'),
  LoadedAt: date().optional().about('Of the version that is running. Absent if none is'),
  Operations: list(text()),
  Problem: text().optional().about('Why the file did not load the last time'),
});
export type ServiceFile = ValueOf<typeof ServiceFile>;

// No message adds or removes one: a service is code that runs with the rights of the host's user.
export const GetServiceFiles = message('GetServiceFiles', {
  summary: 'The service files that this host runs',
  route: 'GET /host/services',
  access: access.admin,
  response: dto('ServiceFilesResponse', {
    Services: list(ServiceFile),
    IsWatching: bool().about('A file is reloaded when it changes'),
  }),
});
