import { access } from '../../restaurant/access.ts';
import { topic } from '../../schema/event.ts';
import { bool, choice, dto, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';

export const SharedAddress = dto('SharedAddress', {
  Url: text().example('http://192.168.1.20:1337/'),
  Kind: choice('name', 'wifi', 'ethernet', 'lan', 'other', 'vpn', 'virtual', 'unconfigured')
    .about('A lan is Wi-Fi or Ethernet. An unconfigured adapter got no address from a router')
    .example('wifi'),
  Adapter: text().optional().example('wlan0'),
});
export type SharedAddress = ValueOf<typeof SharedAddress>;

export const SharingStatus = dto('SharingStatus', {
  IsShared: bool().about('It listens for other computers'),
  IsEncrypted: bool().about('It speaks HTTPS. Otherwise keys can be read on the network'),
  Addresses: list(SharedAddress).about('Where other computers reach it, the likeliest first'),
  Lost: list(text()).about('IP addresses at which it was shared, and which this computer no longer has'),
  MdnsUrl: text()
    .optional()
    .added()
    .about('The last of Addresses, if the host announces a name. It outlasts a change of IP address')
    .example('http://ticketrail-3fa2c1.local:1337/'),
});
export type SharingStatus = ValueOf<typeof SharingStatus>;

export const plainHttpWarning =
  'Without HTTPS, keys and orders can be read by others on the same network. Keep guests on a separate Wi-Fi.';

export const GetSharing = message('GetSharing', {
  summary: 'The addresses at which other computers reach this host',
  route: 'GET /sharing',
  access: access.admin,
  response: SharingStatus,
});

export const SharingChanged = topic('sharing', access.admin, SharingStatus);

/** The code goes in the fragment, which a browser never sends, so no log or proxy sees it. */
export const pairingUrl = ({ Url }: SharedAddress, code?: string): string =>
  `${Url}pair${code ? `#${code}` : ''}`;
