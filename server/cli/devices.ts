import { Argument, Command, Option } from 'commander';
import { GetSharing, pairingUrl } from '../app/contracts/sharing.ts';
import { launchOptions, withDataFlags } from '../app/launch-options.ts';
import type { Client } from '../client/client.ts';
import { toJson } from '../formats/json.ts';
import {
  CreateDevice,
  CreatePairing,
  type Device,
  GetDevices,
  GrantAddress,
  RevokeDevice,
} from '../plugins/access/contracts.ts';
import type { Role } from '../restaurant/access.ts';
import { roles } from '../restaurant/access.ts';
import { nameKey } from '../restaurant/text.ts';
import { attached } from './attach.ts';
import { plain, plainJson } from './terminal.ts';

type Flags = { data?: string; store?: string; json?: boolean };
type AddFlags = Flags & { name?: string; role?: Role; pair?: boolean; address?: string };
type Newcomer = { Name: string; Role: Role };

const asAdmin = (flags: Flags, work: (client: Client) => Promise<void>): Promise<void> =>
  attached(launchOptions(flags), ({ client }) => work(client));

export const devicesCommand = (): Command =>
  new Command('devices')
    .description('say which tills and tablets may call the host')
    .addCommand(
      withDataFlags(new Command('add'))
        .description('print a new key for a program, or a code for a browser')
        .argument('[name]', 'what to call it, such as "Bar till"')
        .addArgument(new Argument('[role]', 'what it may do').choices(roles))
        .option('--name <name>', 'the name, as a flag')
        .addOption(new Option('--role <role>', 'the role, as a flag').choices(roles))
        .option('--pair', 'pair a browser: print a QR code and a short code instead of a key')
        .addOption(
          new Option('--address <ip>', 'give the role to this address, without a key').conflicts('pair'),
        )
        .action(add),
    )
    .addCommand(
      withDataFlags(new Command('list'))
        .description('show every device, and when it was last seen')
        .option('--json', 'print JSON')
        .action((flags: Flags) => asAdmin(flags, (client) => list(client, flags))),
    )
    .addCommand(
      withDataFlags(new Command('revoke'))
        .description('shut a device out at once')
        .argument('<device>', 'its id or name')
        .action((device: string, flags: Flags) => asAdmin(flags, (client) => revoke(client, device))),
    );

function add(
  name: string | undefined,
  role: Role | undefined,
  flags: AddFlags,
  command: Command,
): Promise<void> {
  const [Name, Role] = [name ?? flags.name, role ?? flags.role];
  if (Name === undefined || !Role)
    command.error(`error: give a name and a role (${roles.join(', ')}): devices add "Bar till" waiter`);
  return asAdmin(flags, (client) => {
    if (flags.address !== undefined) return grant(client, { Name, Role }, flags.address);
    return (flags.pair ? pair : makeKey)(client, { Name, Role });
  });
}

// The key alone goes to standard output, so that a script can take it with $(...).
async function makeKey(client: Client, newcomer: Newcomer): Promise<void> {
  const { Id, Key, Name, Role } = await client.send(CreateDevice, newcomer);
  console.error(
    `Added ${plain(Name)} as device ${Id}, with the role ${Role}. Its key is shown only this once:`,
  );
  console.log(Key);
}

async function pair(client: Client, newcomer: Newcomer): Promise<void> {
  const { Code, ExpiresAt } = await client.send(CreatePairing, newcomer);
  const [address] = (await client.send(GetSharing)).Addresses;
  if (address) {
    const { renderUnicodeCompact } = await import('uqr');
    console.error(renderUnicodeCompact(pairingUrl(address, Code), { border: 2 }));
  }
  const where = address
    ? `Scan this, or open ${pairingUrl(address)}`
    : 'Share the host with --host, open its /pair page';
  console.error(`${where} and enter this code before ${localTime(ExpiresAt)}:`);
  console.log(Code);
}

async function grant(client: Client, newcomer: Newcomer, address: string): Promise<void> {
  const { Id, Address, Warning } = await client.send(GrantAddress, { ...newcomer, Address: address });
  console.log(`Added ${plain(newcomer.Name)} as device ${Id}: ${Address} has the role ${newcomer.Role}.`);
  console.error(`Warning: ${Warning}`);
}

// Swedish writes dates as ISO does, but in local time.
const localTime = (time: Date): string => time.toLocaleString('sv').slice(0, 16);

function stateOf({ IsConnected, LastSeenAt, ExpiresAt }: Device): string {
  if (ExpiresAt) return `may pair until ${localTime(ExpiresAt)}`;
  if (IsConnected) return 'connected';
  return LastSeenAt ? localTime(LastSeenAt) : 'never';
}

async function list(client: Client, { json }: Flags): Promise<void> {
  const response = await client.send(GetDevices);
  if (json && GetDevices.response) return console.log(plainJson(toJson(response, GetDevices.response)));
  if (response.Devices.length === 0)
    return console.log('No devices yet. Add one with: ticketrail devices add "Bar till" waiter');

  const heading = ['ID', 'NAME', 'ROLE', 'KIND', 'ADDRESS', 'LAST SEEN'];
  const rows = response.Devices.map((device) => {
    const { Id, Name, Role, Kind, Address = '-' } = device;
    return [String(Id), plain(Name), Role, Kind, Address, stateOf(device)];
  });
  const table = [heading, ...rows];
  const widths = heading.map((_, column) => Math.max(...table.map((row) => row[column]?.length ?? 0)));
  for (const row of table)
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    );
}

async function revoke(client: Client, which: string): Promise<void> {
  const { Devices } = await client.send(GetDevices);
  const byId = Devices.filter(({ Id }) => String(Id) === which);
  const matching = byId.length > 0 ? byId : Devices.filter(({ Name }) => nameKey(Name) === nameKey(which));
  const [device, ...others] = matching;
  if (!device) throw new Error(`No device has the id or name '${which}'. See: ticketrail devices list`);
  if (others.length > 0)
    throw new Error(
      `Several devices are named '${which}'. Give one id: ${matching.map(({ Id }) => Id).join(', ')}.`,
    );
  await client.send(RevokeDevice, { Id: device.Id });
  console.log(`Revoked ${plain(device.Name)} (device ${device.Id}).`);
}
