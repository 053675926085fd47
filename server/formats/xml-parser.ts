import { SaxesParser, type SaxesTagNS } from 'saxes';
import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import { Quota } from './quota.ts';
import { decodeText } from './text.ts';

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly namespace: string;
  readonly attributes: SaxesTagNS['attributes'];
  readonly children: XmlElement[];
  text: string;
}

/** By its name without a prefix. */
function attributeOf({ attributes }: XmlElement, name: string): string | undefined {
  for (const key in attributes) if (attributes[key]?.local === name) return attributes[key].value.trim();
  return undefined;
}

export const isFlagged = (element: XmlElement, name: string): boolean =>
  /^(true|1)$/i.test(attributeOf(element, name) ?? '');

function declaredEncoding(body: Uint8Array): string | undefined {
  const start = String.fromCharCode(...body.subarray(0, 100));
  return /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(start)?.[1]?.toLowerCase();
}

/** The root element, or `undefined` for a blank body. */
export function parseXml(body: Uint8Array, charset?: string, maxLength = Infinity): XmlElement | undefined {
  // Templates tend to leave a line break before the declaration.
  const text = decodeText(body, charset ?? declaredEncoding(body)).replace(/^\s+(?=<\?xml|$)/, '');
  if (text === '') return undefined;

  const parser = new SaxesParser({ xmlns: true });
  const quota = new Quota(maxLength);
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;

  function fail(problem: string): never {
    throw new Unreadable(`The XML is not valid at line ${parser.line}, column ${parser.column}: ${problem}.`);
  }
  function addText(text: string): void {
    const parent = open.at(-1);
    if (parent) parent.text += text;
  }

  parser.on('error', ({ message }) => fail(message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)));
  parser.on('doctype', () => fail('a DTD is not accepted'));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  parser.on('opentag', ({ local, uri, attributes }) => {
    const element = { name: local, namespace: uri, attributes, children: [], text: '' };
    root ??= element;
    const excess = quota.count();
    if (excess) fail(excess);
    if ((open.at(-1)?.children.push(element) ?? 0) > maxLength) fail(`more than ${maxLength} entries`);
    if (open.push(element) > limits.depth) fail(`nested more than ${limits.depth} levels deep`);
  });
  parser.write(text).close();
  return root;
}
