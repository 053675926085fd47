import type { Command, Language } from './commands.ts';

export interface Reply {
  readonly bytes: Uint8Array;
  /** The till takes it to mean that all it sent before has been printed. */
  readonly meansPrinted: boolean;
}

const now = (...bytes: number[]): Reply => ({ bytes: Uint8Array.from(bytes), meansPrinted: false });
const oncePrinted = (...bytes: number[]): Reply => ({ ...now(...bytes), meansPrinted: true });
const block = (text: string): Reply => now(0x5f, ...Buffer.from(text, 'latin1'), 0);

/** By the parameter of `GS I`: the model, type and version as a byte, then the firmware, maker, model and so on. */
const identity: Record<number, Reply> = {
  1: now(0x63),
  2: now(0x02),
  3: now(0x01),
  33: now(0x3d, 0x21, 0x42, 0x40, 0x40, 0),
  65: block('1.00 ESC/POS'),
  66: block('EPSON'),
  67: block('TM-T20II'),
  68: block('TICKETRAIL'),
  69: block(''),
};

const starStatus = [0x23, 0x06, 0, 0, 0, 0, 0, 0, 0];
const starReplies = new Map([
  ['ESC ACK', now(...starStatus)],
  ['ETB', oncePrinted(...starStatus)],
]);

/** What an Epson TM-T20II with paper, a closed cover and no fault answers, if the command asks anything. */
export function replyTo({ name, bytes }: Command, language: Language): Reply | undefined {
  const n = bytes[2] ?? 0;
  if (language === 'star') return starReplies.get(name);
  switch (name) {
    case 'DLE EOT':
      return now(n === 1 ? 0x16 : 0x12);
    case 'DLE DC4':
      return n === 8 ? now(0x37, 0x25, 0) : undefined;
    case 'GS a':
      return n === 0 ? undefined : now(0x14, 0, 0, 0x0f);
    case 'GS I':
      return identity[n >= 49 && n <= 51 ? n - 48 : n];
    case 'GS r':
    case 'ESC u':
    case 'ESC v':
      return oncePrinted(0);
    case 'GS (':
      // `GS ( H` asks to be told, with an id of the till's choice, when printing has come this far.
      return n === 0x48 && bytes[5] === 0x30
        ? oncePrinted(0x37, 0x22, ...bytes.subarray(7, 11), 0)
        : undefined;
    default:
      return undefined;
  }
}
