import { access, roles } from '../../restaurant/access.ts';
import { topic } from '../../schema/event.ts';
import { bool, choice, date, dto, id, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { length, notEmpty } from '../../schema/rules.ts';
import type { Rule } from '../../schema/type.ts';

// A name is printed in terminals, where a control character could rewrite the list.
const printable: Rule<string> = {
  code: 'RegularExpression',
  demand: 'must not hold control characters',
  holds: (value = '') => !/\p{Cc}/u.test(value),
};

const role = choice(...roles).example('waiter');
const name = text().check(notEmpty, length(1, 50), printable).example('Bar till');

const deviceFields = {
  Id: id(),
  Name: name,
  Role: role,
  Kind: choice('program', 'browser', 'address', 'pairing').about(
    'A program has a key, a browser is paired, an address has a grant, and a pairing waits for its browser',
  ),
  IsConnected: bool().about('It has an event stream open, or called within the last minute'),
  CreatedAt: date(),
  LastSeenAt: date().optional(),
  ExpiresAt: date().optional().about("Of a pairing's code"),
  Address: text().optional().about('The one that was granted, or the one it last called this host from'),
};

export const Device = dto('Device', deviceFields);
export type Device = ValueOf<typeof Device>;

export const GetDevices = message('GetDevices', {
  summary: 'Every device that may call, and when each last did',
  route: 'GET /devices',
  access: access.admin,
  response: dto('DevicesResponse', { Devices: list(Device) }),
});

export const GetDevice = message('GetDevice', {
  summary: 'One device',
  route: 'GET /devices/{Id}',
  access: access.admin,
  request: { Id: id() },
  response: Device,
});

export const CreateDevice = message('CreateDevice', {
  summary: 'Make a key for a program. Only this answer ever shows it',
  route: 'POST /devices',
  access: access.admin,
  creates: '/devices/{Id}',
  request: { Name: name, Role: role },
  response: dto('DeviceKey', { Id: id(), Key: text().secret(), Name: name, Role: role }),
});

export const CreatePairing = message('CreatePairing', {
  summary: 'Make a code with which one browser can pair, once and soon',
  route: 'POST /devices/pairings',
  access: access.admin,
  creates: '/devices/{Id}',
  request: { Name: name.example('Grill screen'), Role: role.example('kitchen') },
  response: dto('Pairing', { Id: id(), Code: text().secret().example('7KQ2-M9XD'), ExpiresAt: date() }),
});

export const grantWarning =
  'Anyone on the network who takes this address gets the role, without a key. Reserve the address in the router, and keep guests on another network.';

export const GrantAddress = message('GrantAddress', {
  summary: 'Give a role to whatever calls from one IP address, for a till that cannot send a key',
  route: 'POST /devices/grants',
  access: access.admin,
  creates: '/devices/{Id}',
  request: { Name: name, Role: role, Address: text().check(notEmpty).example('192.168.1.40') },
  response: dto('Grant', { Id: id(), Address: text().example('192.168.1.40'), Warning: text() }),
});

export const RevokeDevice = message('RevokeDevice', {
  summary: 'Shut a device out at once, open event streams included',
  route: 'DELETE /devices/{Id}',
  access: access.admin,
  request: { Id: id() },
});

export const Identity = dto('Identity', {
  Home: text().about('The page on which this caller belongs').example('/kitchen'),
  Role: role.optional().example('kitchen').about('Absent for a stranger'),
  Name: text().optional().example('Grill screen'),
  DeviceId: id().optional().about('Absent for this computer'),
});
export type Identity = ValueOf<typeof Identity>;

/** An open page asks this often, since a stream alone cannot show that a tablet is still there. */
export const checkInMs = 20_000;

export const WhoAmI = message('WhoAmI', {
  summary: 'Who the host takes the caller for',
  route: 'GET /me',
  access: access.public,
  response: Identity,
});

export const PairBrowser = message('PairBrowser', {
  summary: 'Trade a pairing code for a cookie',
  route: 'POST /pair',
  access: access.public,
  repeatable: true,
  request: { Code: text().secret().check(notEmpty, length(1, 40)).example('7KQ2-M9XD') },
  response: Identity,
});

/** A device came, went, connected or disconnected. */
export const DeviceChanged = topic('device', access.admin, dto('DeviceChange', { Id: id() }));
