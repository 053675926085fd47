import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import type { Dto } from '../schema/type.ts';
import type { Quota } from './quota.ts';

/** Every scalar comes out as text, and one that is missing as `undefined`. */
class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly quota: Quota,
  ) {}

  parse(): unknown {
    const value = this.value('', 1);
    if (this.peek() !== undefined) this.fail('unexpected text after the value');
    return value;
  }

  private value(stops: string, depth: number): unknown {
    const start = this.at;
    const next = this.peek();
    if (next === '"') return this.quoted();
    if (next === '{' || next === '[') {
      if (depth > limits.depth) this.fail(`nested more than ${limits.depth} levels deep`);
      const excess = this.quota.count();
      if (excess) this.fail(excess);
      return next === '{' ? this.object(depth) : this.list(depth);
    }
    while (this.at < this.text.length && !stops.includes(this.text.charAt(this.at))) this.at++;
    const bare = this.text.slice(start, this.at);
    // Spaces around bare text belong to it. A line break never does, so there they are indentation.
    return (/[\r\n]/.test(bare) ? bare.trim() : bare) || undefined;
  }

  private object(depth: number): Dto {
    const entries: [string, unknown][] = [];
    this.each('}', () => {
      const isQuoted = this.peek() === '"';
      const key = this.value(':,}', depth + 1);
      if (typeof key !== 'string' || this.peek() !== ':') this.fail('expected a name and a colon');
      this.at++;
      entries.push([isQuoted ? key : key.trim(), this.value(',}', depth + 1)]);
    });
    return Object.fromEntries(entries);
  }

  private list(depth: number): unknown[] {
    const entries: unknown[] = [];
    this.each(']', () => entries.push(this.value(',]', depth + 1)));
    return entries;
  }

  private each(close: string, read: () => void): void {
    const start = ++this.at;
    if (this.peek() !== close) {
      this.at = start;
      let length = 1;
      for (read(); this.peek() === ','; read()) {
        if (++length > this.quota.maxLength) this.fail(`more than ${this.quota.maxLength} entries`);
        this.at++;
      }
      if (this.peek() !== close) this.fail(`expected ',' or '${close}'`);
    }
    this.at++;
  }

  private quoted(): string {
    const start = this.at;
    do {
      this.at = this.text.indexOf('"', this.at + 1) + 1;
      if (this.at === 0) this.fail('a quote is never closed', start);
    } while (this.text[this.at] === '"');
    return this.text.slice(start + 1, this.at - 1).replaceAll('""', '"');
  }

  /** Skips white space. */
  private peek(): string | undefined {
    while (this.at < this.text.length && ' \t\r\n'.includes(this.text.charAt(this.at))) this.at++;
    return this.text[this.at];
  }

  private fail(problem: string, at = this.at): never {
    throw new Unreadable(`The JSV is not valid at position ${at}: ${problem}.`);
  }
}

export const parseJsv = (text: string, quota: Quota): unknown => new Parser(text, quota).parse();
