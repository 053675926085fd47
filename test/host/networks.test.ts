import { expect, test } from 'vitest';
import { networksOf } from '../../server/host/networks.ts';

const at = (address, mac = 'a4:83:e7:01:02:03') => ({ address, mac, internal: false });
const tunnel = '00:00:00:00:00:00';
const ranked = (adapters) => networksOf(adapters).map(({ kind, address }) => `${kind} ${address}`);

test('on Linux, Wi-Fi and Ethernet come before VPN and Docker, and IPv4 before IPv6', () => {
  expect(
    ranked({
      lo: [{ ...at('127.0.0.1'), internal: true }],
      docker0: [at('172.17.0.1')],
      'br-5f2c': [at('172.18.0.1')],
      tailscale0: [at('100.64.0.5')],
      office: [at('10.8.0.2', tunnel)],
      wlp3s0: [at('fe80::1'), at('fd00::20'), at('192.168.1.20')],
      enp0s31f6: [at('192.168.2.20')],
      usb0: [at('192.168.42.2')],
    }),
  ).toEqual([
    'wifi 192.168.1.20',
    'ethernet 192.168.2.20',
    'other 192.168.42.2',
    'wifi fd00::20',
    'vpn 100.64.0.5',
    'vpn 10.8.0.2',
    'virtual 172.17.0.1',
    'virtual 172.18.0.1',
  ]);
});

test('on Windows, a virtual adapter is known even under the name Ethernet', () => {
  expect(
    ranked({
      'vEthernet (WSL)': [at('172.20.0.1')],
      'Ethernet 2': [at('192.168.56.1', '0a:00:27:00:00:0c')],
      'Ethernet 3': [at('169.254.10.4')],
      'Local Area Connection* 10': [at('192.168.137.1')],
      'OpenVPN Wintun': [at('10.8.0.6')],
      Ethernet: [at('192.168.2.20')],
      'Wi-Fi': [at('192.168.1.20')],
    }),
  ).toEqual([
    'wifi 192.168.1.20',
    'ethernet 192.168.2.20',
    'vpn 10.8.0.6',
    'virtual 172.20.0.1',
    'virtual 192.168.56.1',
    'virtual 192.168.137.1',
    'unconfigured 169.254.10.4',
  ]);
});

test('on macOS, en0 comes before tunnels and bridges', () => {
  expect(
    ranked({ bridge100: [at('192.168.64.1')], utun3: [at('10.8.0.2')], en0: [at('192.168.1.20')] }),
  ).toEqual(['lan 192.168.1.20', 'vpn 10.8.0.2', 'virtual 192.168.64.1']);
});
