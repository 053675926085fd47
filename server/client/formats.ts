import type { Format } from '../formats/codec.ts';
import { formats } from '../formats/index.ts';
import { soap11, soap12 } from '../formats/soap.ts';

export const formatNames = [
  'json',
  'jsv',
  'xml',
  'csv',
  'x-protobuf',
  'x-msgpack',
  'soap11',
  'soap12',
] as const;
export type FormatName = (typeof formatNames)[number];

export function formatNamed(wanted: string): Format {
  const format = [...formats, soap11, soap12].find(
    ({ name, aliases = [], page }) => !page && [name, ...aliases].includes(wanted.toLowerCase()),
  );
  if (!format) throw new TypeError(`'${wanted}' is not a format. Use one of ${formatNames.join(', ')}.`);
  return format;
}
