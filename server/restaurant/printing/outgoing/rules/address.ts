export interface PrinterAddress {
  readonly hostname: string;
  readonly port: number;
}

const usualPort = 9100;
const hostAndPort = /^(?:\[([\da-f:.]{2,45})\]|(\w[\w.-]{0,252}))(?::(\d{1,5}))?$/i;
const octet = /^(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** Gives nothing for text that is not `host` or `host:port`. */
export function parsePrinterAddress(text: string): PrinterAddress | undefined {
  const [, ipv6, name, digits] = hostAndPort.exec(text.trim()) ?? [];
  const hostname = ipv6 ?? name;
  const port = Number(digits ?? usualPort);
  if (!hostname || port < 1 || port > 65_535) return undefined;
  if (!/^[\d.]+$/.test(hostname)) return { hostname: hostname.toLowerCase(), port };
  // A status sheet prints 192.168.001.050, which the system would read as octal.
  const parts = hostname.split('.').map((part) => part.replace(/^0+(?=\d)/, ''));
  const isIpv4 = parts.length === 4 && parts.every((part) => octet.test(part));
  return isIpv4 ? { hostname: parts.join('.'), port } : undefined;
}

export const formatPrinterAddress = ({ hostname, port }: PrinterAddress): string =>
  `${hostname.includes(':') ? `[${hostname}]` : hostname}:${port}`;
