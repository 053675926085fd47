import { topic } from '../../schema/event.ts';
import { bool, choice, date, dto, type Field, id, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { length, notEmpty } from '../../schema/rules.ts';
import type { Rule } from '../../schema/type.ts';

// A name is printed in terminals, where a control character could rewrite the list.
const printable: Rule<string> = {
  code: 'RegularExpression',
  demand: 'must not hold control characters',
  holds: (value = '') => !/\p{Cc}/u.test(value),
};

const name = text().check(notEmpty, length(1, 50), printable).example('Front desk');

export const grantWarning =
  'Anyone on the network who takes this address gets the role, without a key. Reserve the address in the router, and keep visitors on another network.';

export const RevokeDevice = message('RevokeDevice', {
  summary: 'Shut a device out at once, open event streams included',
  route: 'DELETE /devices/{Id}',
  access: 'admin',
  request: { Id: id() },
});

/** An open page asks this often, since a stream alone cannot show that a device is still there. */
export const checkInMs = 20_000;

/** A device came, went, connected or disconnected. */
export const DeviceChanged = topic('device', 'admin', dto('DeviceChange', { Id: id() }));

/** The messages that name a role. A host declares them with the choice of its own roles. */
// oxlint-disable-next-line explicit-module-boundary-types -- Their types are inferred from the declarations.
export function deviceMessages(role: Field<string>) {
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

  const Device = dto('Device', deviceFields);

  const GetDevices = message('GetDevices', {
    summary: 'Every device that may call, and when each last did',
    route: 'GET /devices',
    access: 'admin',
    response: dto('DevicesResponse', {
      Devices: list(Device),
      Roles: list(text()).added().about('That a device can be given'),
    }),
  });

  const GetDevice = message('GetDevice', {
    summary: 'One device',
    route: 'GET /devices/{Id}',
    access: 'admin',
    request: { Id: id() },
    response: Device,
  });

  const CreateDevice = message('CreateDevice', {
    summary: 'Make a key for a program. Only this answer ever shows it',
    route: 'POST /devices',
    access: 'admin',
    creates: '/devices/{Id}',
    request: { Name: name, Role: role },
    response: dto('DeviceKey', { Id: id(), Key: text().secret(), Name: name, Role: role }),
  });

  const CreatePairing = message('CreatePairing', {
    summary: 'Make a code with which one browser can pair, once and soon',
    route: 'POST /devices/pairings',
    access: 'admin',
    creates: '/devices/{Id}',
    request: { Name: name, Role: role },
    response: dto('Pairing', { Id: id(), Code: text().secret().example('7KQ2-M9XD'), ExpiresAt: date() }),
  });

  const GrantAddress = message('GrantAddress', {
    summary: 'Give a role to whatever calls from one IP address, for a program that cannot send a key',
    route: 'POST /devices/grants',
    access: 'admin',
    creates: '/devices/{Id}',
    request: {
      Name: name,
      Role: role,
      Address: text().check(notEmpty, length(0, 100)).example('192.168.1.40'),
    },
    response: dto('Grant', { Id: id(), Address: text().example('192.168.1.40'), Warning: text() }),
  });

  const Identity = dto('Identity', {
    Home: text().about('The page on which this caller belongs').example('/console'),
    Role: role.optional().about('Absent for a stranger'),
    Name: text().optional().example('Front desk'),
    DeviceId: id().optional().about('Absent for this computer'),
  });

  const WhoAmI = message('WhoAmI', {
    summary: 'Who the host takes the caller for',
    route: 'GET /me',
    access: 'public',
    response: Identity,
  });

  const PairBrowser = message('PairBrowser', {
    summary: 'Trade a pairing code for a cookie',
    route: 'POST /pair',
    access: 'public',
    repeatable: true,
    request: { Code: text().secret().check(notEmpty, length(1, 40)).example('7KQ2-M9XD') },
    response: Identity,
  });

  return {
    Device,
    GetDevices,
    GetDevice,
    CreateDevice,
    CreatePairing,
    GrantAddress,
    Identity,
    WhoAmI,
    PairBrowser,
  };
}

// For clients, to which a role is any text.
export const {
  Device,
  GetDevices,
  GetDevice,
  CreateDevice,
  CreatePairing,
  GrantAddress,
  Identity,
  WhoAmI,
  PairBrowser,
} = deviceMessages(text());
export type Device = ValueOf<typeof Device>;
export type Identity = ValueOf<typeof Identity>;
