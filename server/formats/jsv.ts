import { type Codec, zoneOf } from './codec.ts';
import { parseJsv } from './jsv-parser.ts';
import { jsvOf } from './jsv-writer.ts';
import { Quota } from './quota.ts';
import { decodeText } from './text.ts';
import { partsOf } from './writer.ts';

export const codec: Codec = {
  decode(body, _type, charset, maxLength) {
    const text = decodeText(body, charset);
    return text.trim() === '' ? undefined : parseJsv(text, new Quota(maxLength));
  },
  encode: (value, type, options) => jsvOf(type).chunks(value, zoneOf(options)),
  listParts: (type, options) => partsOf(jsvOf(type), zoneOf(options)),
};
