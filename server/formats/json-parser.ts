import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import { Quota } from './quota.ts';

const space = /[ \t\r\n]*/y;
const literal = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const plainText = /[ !#-[\]-\uffff]*/y;
const escaped = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Finds what is wrong with a text. JSON.parse often gives no position, and quotes what may be a secret. */
class Checker {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly quota: Quota,
  ) {}

  check(): void {
    this.value(1);
    this.skip(space);
    if (this.at < this.text.length) this.fail('unexpected text after the value');
  }

  private value(depth: number): void {
    if (this.take('"')) return this.restOfString();
    const close = this.take('{') ? '}' : this.take('[') ? ']' : undefined;
    if (close) this.entries(close, depth);
    else if (!this.skip(literal)) this.fail('expected a value');
  }

  private entries(close: string, depth: number): void {
    if (depth > limits.depth) this.fail(`nested more than ${limits.depth} levels deep`);
    const excess = this.quota.count();
    if (excess) this.fail(excess);
    if (this.take(close)) return;
    let length = 0;
    do {
      if (++length > this.quota.maxLength) this.fail(`more than ${this.quota.maxLength} entries`);
      if (close === '}') this.name();
      this.value(depth + 1);
    } while (this.take(','));
    if (!this.take(close)) this.fail(`expected ',' or '${close}'`);
  }

  private name(): void {
    if (!this.take('"')) this.fail('expected a name in double quotes');
    this.restOfString();
    if (!this.take(':')) this.fail('expected a colon');
  }

  private restOfString(): void {
    do this.skip(plainText);
    while (this.skip(escaped));
    if (this.at === this.text.length) this.fail('a quote is never closed');
    if (this.text[this.at] !== '"') this.fail('an unknown escape or an unescaped control character');
    this.at++;
  }

  private take(char: string): boolean {
    this.skip(space);
    const found = this.text[this.at] === char;
    if (found) this.at++;
    return found;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private fail(problem: string): never {
    throw new Unreadable(`The JSON is not valid at position ${this.at}: ${problem}.`);
  }
}

function count(text: string, char: string): number {
  let found = 0;
  for (let at = text.indexOf(char); at >= 0 && found <= limits.depth; at = text.indexOf(char, at + 1))
    found++;
  return found;
}

/** `undefined` for a blank text. */
export function parseJson(text: string, maxLength = Infinity): unknown {
  // Most requests have too few characters for a long list, and too few brackets to be too deep.
  if (text.length > 2 * maxLength || count(text, '{') + count(text, '[') > limits.depth)
    new Checker(text, new Quota(maxLength)).check();
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() !== '') new Checker(text, new Quota(maxLength)).check();
    return undefined;
  }
}
