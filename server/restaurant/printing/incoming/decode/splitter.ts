import { printLimits } from '../rules.ts';
import { type Command, commandAt, isCut, type Language, languageAt } from './commands.ts';
import { isPicture } from './pictures.ts';
import { replyTo } from './status.ts';

/** One piece of paper, as bytes that can be decoded without what came before them. */
export interface RawJob {
  readonly language: Language;
  readonly bytes: Uint8Array;
}

/** To be handled in order: a reply that follows a job must wait until that job is stored. */
export type Step = { readonly job: RawJob } | { readonly reply: Uint8Array };

/** Commands whose effect lasts beyond a cut. */
const modes = {
  escpos: /^(ESC [!DMRart{]|GS [!BL*]|FS [&.C(])$/,
  star: /^(ESC [45$DRWhil]|ESC GS [at])$/,
};

/** Cuts the bytes of one connection into jobs and answers its questions, however the bytes are split. */
export class JobSplitter {
  private buffer = new Uint8Array(4096);
  private length = 0;
  /** Where the present job starts in the buffer, and how far it has been read. */
  private start = 0;
  private offset = 0;
  private language: Language = 'escpos';
  private isLanguageKnown = false;
  private hasInk = false;
  /** `unfed` is text after a line feed with none after it: a till that feeds its rows has stopped within one. */
  private row: 'first' | 'fed' | 'unfed' = 'first';
  private modes = new Map<string, Uint8Array>();
  private modesAtStart = new Map<string, Uint8Array>();
  private owed: Step[] = [];

  /** `asked` means that the till waits to hear that an uncut job was printed. */
  get state(): 'empty' | 'printing' | 'asked' | 'mid-command' {
    // Up to three bytes may be a whole command that waits only for the language to be known.
    if (this.length - this.offset > (this.isLanguageKnown ? 0 : 3)) return 'mid-command';
    if (this.owed.length > 0) return 'asked';
    return this.hasInk || this.offset < this.length ? 'printing' : 'empty';
  }

  /** The size of the job so far. Beyond the limit nothing more is read, and `end` gives the job to be refused. */
  get buffered(): number {
    return this.length - this.start;
  }

  *push(chunk: Uint8Array): Generator<Step> {
    this.append(chunk);
    yield* this.read(false);
  }

  /** Ends the job without a cut: the till has closed the connection or gone silent, or the connection `isBroken`. */
  *end({ isBroken = false } = {}): Generator<Step> {
    yield* this.read(true);
    const rest = this.length - this.offset;
    // No command but a picture is this long, and part of a picture is still something to show.
    this.hasInk ||= rest > 16;
    // A lone ESC is an unfinished command, so whoever decodes these bytes sees that they broke off.
    if (rest === 0 && (isBroken || (this.row === 'unfed' && this.owed.length === 0)))
      this.append(Uint8Array.of(0x1b));
    this.offset = this.length;
    yield* this.finish();
  }

  private *read(isLast: boolean): Generator<Step> {
    const bytes = this.buffer.subarray(0, this.length);
    while (this.offset < this.length && this.offset - this.start <= printLimits.jobBytes) {
      const shown = this.isLanguageKnown ? 'either' : languageAt(bytes, this.offset);
      if (shown === 'wait' && !isLast) return;
      if (shown === 'escpos' || shown === 'star') this.settleOn(shown);

      const command = commandAt(bytes, this.offset, this.language);
      if (!command) return;
      this.offset += command.bytes.length;
      if (this.offset - this.start > printLimits.jobBytes) return;
      yield* this.obey(command);
    }
  }

  private settleOn(language: Language): void {
    this.isLanguageKnown = true;
    if (language === this.language) return;
    // What was read so far was measured by the wrong lengths.
    this.language = language;
    this.offset = this.start;
    this.hasInk = false;
    this.modes = new Map();
    this.modesAtStart = new Map();
  }

  private *obey(command: Command): Generator<Step> {
    const { name, bytes } = command;
    if (name === 'LF' || (this.row === 'unfed' && /^(CR|FF|ESC [Jda])$/.test(name))) this.row = 'fed';
    else if (name === 'text' && this.row === 'fed' && bytes.some((byte) => byte > 0x20)) this.row = 'unfed';
    const reply = replyTo(command, this.language);
    if (reply?.meansPrinted && this.hasInk) {
      this.owed.push({ reply: reply.bytes });
    } else if (reply) {
      yield { reply: reply.bytes };
      // A till may ask for the status all day on one connection.
      if (!this.hasInk) this.startJob();
    } else if (isCut(command, this.language)) {
      yield* this.finish();
    } else if (name === 'ESC @') {
      this.modes.clear();
      if (!this.hasInk) yield* this.finish();
    } else if (modes[this.language].test(name)) {
      // Their order matters, so one that is set again moves to the end.
      const key = name === 'FS (' ? `${name}${bytes[2]}` : name;
      this.modes.delete(key);
      if (bytes.length < 1024) this.modes.set(key, bytes.slice());
    } else {
      this.hasInk ||= name === 'text' ? bytes.some((byte) => byte > 0x20) : isPicture(command, this.language);
    }
  }

  private *finish(): Generator<Step> {
    const { language, hasInk, owed } = this;
    const parts = [...this.modesAtStart.values(), this.buffer.subarray(this.start, this.offset)];
    this.startJob();
    this.isLanguageKnown = false;
    if (hasInk) yield { job: { language, bytes: Buffer.concat(parts) } };
    yield* owed;
  }

  private startJob(): void {
    this.start = this.offset;
    this.hasInk = false;
    this.row = 'first';
    this.owed = [];
    this.modesAtStart = new Map(this.modes);
  }

  private append(chunk: Uint8Array): void {
    if (this.length + chunk.length > this.buffer.length) {
      const kept = this.buffer.subarray(this.start, this.length);
      this.buffer = new Uint8Array(Math.max(4096, 2 * (kept.length + chunk.length)));
      this.buffer.set(kept);
      this.offset -= this.start;
      this.length = kept.length;
      this.start = 0;
    }
    this.buffer.set(chunk, this.length);
    this.length += chunk.length;
  }
}
