import { isUtf8 } from 'node:buffer';
import type { PaperSettings } from '../rules.ts';
import { decode, isMultiByte, pageNumbered, withNationalLetters } from './code-pages.ts';
import type { Command, Language } from './commands.ts';

const korea = 13;

const pageChosenBy = ({ name, bytes }: Command, language: Language): number | undefined =>
  name === (language === 'star' ? 'ESC GS t' : 'ESC t') ? bytes.at(-1) : undefined;

const rulePages: Record<number, string> = { 0x95: 'epson/katakana', 0xc4: 'cp437', 0xcd: 'cp437' };

/** Impact printers draw a rule with single bytes, in the middle of double-byte text. */
const pageOfRule = (bytes: Uint8Array): string | undefined =>
  bytes.length >= 12 && bytes.every((byte) => byte === bytes[0]) ? rulePages[bytes[0] ?? 0] : undefined;

/** Follows the commands that say what the bytes of text mean, and fills in from the port's settings what they do not say. */
export class Charset {
  private page?: number;
  private country = 0;
  /** Undefined until the job says. */
  private isCjk?: boolean;
  private isShiftJis = false;
  private isUnicode = false;
  private readonly usual: string;
  private readonly changesPage: boolean;

  constructor(
    commands: readonly Command[],
    private readonly language: Language,
    private readonly settings: PaperSettings,
  ) {
    this.changesPage = commands.some((command) => pageChosenBy(command, language));
    // Text in a code page is next to never valid UTF-8.
    const isAllUtf8 = commands.every(({ name, bytes }) => name !== 'text' || isUtf8(bytes));
    // A printer made for China, Japan or Korea starts in its own script.
    this.usual = settings.encoding ?? settings.cjkEncoding ?? (isAllUtf8 ? 'utf-8' : 'cp437');
  }

  obey(command: Command): void {
    const { name, bytes } = command;
    const isOn = ((bytes.at(-1) ?? 0) & 1) === 1;
    this.page = pageChosenBy(command, this.language) ?? this.page;
    if (name === 'ESC R') this.country = bytes[2] === 0x44 ? korea : (bytes[2] ?? 0) % 0x30;
    else if (name === 'FS &' || name === 'FS .') this.isCjk = name === 'FS &';
    else if (name === (this.language === 'star' ? 'ESC $' : 'FS C')) this.isShiftJis = isOn;
    else if (name === 'FS (' && bytes[2] === 0x43 && bytes[5] === 0x30) this.isUnicode = !isOn;
    else if (name === 'ESC @') {
      this.page = this.isCjk = undefined;
      this.isShiftJis = this.isUnicode = false;
      this.country = 0;
    }
    // Star's Japanese printers draw rules from the katakana page, without naming it.
    if (this.language === 'star' && name === 'ESC $') this.page ??= 2;
  }

  /** `isCjk` says that even signs such as ─ and ※ take two columns. */
  read(bytes: Uint8Array): { text: string; isCjk: boolean } {
    const chosen = this.encodingOf(bytes);
    const encoding = (isMultiByte(chosen) && pageOfRule(bytes)) || chosen;
    const text = withNationalLetters(decode(bytes, encoding), this.country);
    return {
      text: text.replace(/[\p{Cc}\p{Cf}]/gu, ''),
      isCjk: isMultiByte(encoding) && encoding !== 'utf-8',
    };
  }

  private encodingOf(bytes: Uint8Array): string {
    const { encoding, cjkEncoding } = this.settings;
    if (this.isUnicode) return 'utf-8';
    if (this.isShiftJis) return 'shift_jis';
    if (this.isCjk || (this.language === 'star' && this.country === korea)) {
      const set = cjkEncoding ?? (encoding && isMultiByte(encoding) ? encoding : undefined);
      const guess = this.country === korea ? 'euc-kr' : this.country === 8 ? 'shift_jis' : 'gb18030';
      // Western printers ignore `FS &`, so some tills send it without meaning it.
      if (set || !decode(bytes, guess).includes('\ufffd')) return set ?? guess;
    }
    // A Star made for China has no command that starts double-byte text.
    if (this.language === 'star' && cjkEncoding && !decode(bytes, cjkEncoding).includes('\ufffd'))
      return cjkEncoding;
    // Many tills choose page 0 out of habit, and count on the printer to have been set to their own.
    const chosen = this.changesPage || this.language === 'star' ? this.page : undefined;
    const usual = this.isCjk === false && this.usual === cjkEncoding ? 'cp437' : this.usual;
    return (chosen === undefined ? undefined : pageNumbered(chosen, this.language)) ?? usual;
  }
}
