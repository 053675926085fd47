import { eastAsianWidth } from 'get-east-asian-width';
import type { Command, Language } from './commands.ts';
import type { Cell, Line } from './layout.ts';

/** Widths of a character, in dots. */
const fontA = 12;
const fontB = 9;

const initial = {
  font: fontA,
  wide: 1,
  tall: 1,
  isRed: false,
  isReversed: false,
  isUpsideDown: false,
  align: 'left' as Line['align'],
  margin: 0,
  tabs: undefined as readonly number[] | undefined,
};

/** Follows the commands that place and style text, and collects the characters where they land. */
export class PrintHead {
  readonly lines: Line[] = [];
  /** How many characters were printed. */
  count = 0;
  private style = { ...initial };
  private line?: Line;
  private x = 0;
  private readonly fonts = new Map<number, number>();

  constructor(private readonly language: Language) {}

  /** The width of a character in the font that most of the text has. */
  get unit(): number {
    return [...this.fonts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? fontA;
  }

  print(text: string, isCjk: boolean): void {
    const { font, wide, tall, isRed, isReversed, align, isUpsideDown, margin } = this.style;
    const space = font * wide;
    this.line ??= { passes: [[]], align, isUpsideDown };
    for (const character of text) {
      let pass = this.line.passes.at(-1) ?? [];
      const last = pass.at(-1);
      if (last && /\p{M}/u.test(character)) {
        last.text += character;
        this.count++;
        continue;
      }
      const width = space * eastAsianWidth(character.codePointAt(0) ?? 0, { ambiguousAsWide: isCjk });
      const x = margin + this.x;
      this.x += width;
      if (/\s/.test(character)) continue;
      if (last && x < last.x + last.width / 2) this.line.passes.push((pass = []));
      const cell: Cell = {
        x,
        width,
        space,
        text: character,
        isRed: isRed || isReversed,
        isLarge: wide * tall > 1,
      };
      pass.push(cell);
      this.count++;
      this.fonts.set(font, (this.fonts.get(font) ?? 0) + 1);
    }
  }

  /** Ends the line, if one was begun, and leaves a blank one if `lines` reaches further. */
  feed(lines: number): void {
    const { align, isUpsideDown } = this.style;
    const isBlank = lines > (this.line ? 1 : 0) && this.lines.at(-1)?.passes[0]?.length !== 0;
    if (this.line) this.lines.push(this.line);
    if (isBlank) this.lines.push({ passes: [[]], align, isUpsideDown });
    this.line = undefined;
    this.x = 0;
  }

  obey(command: Command): void {
    const { name, bytes } = command;
    const { style } = this;
    if (name === 'LF' || name === 'FF' || name === 'VT') this.feed(1);
    else if (name === 'ESC J') this.feed(0);
    else if (name === 'CR') this.x = 0;
    else if (name === 'HT') this.tab();
    else if (name === 'ESC D') style.tabs = [...bytes.subarray(2, -1)].map((column) => column * style.font);
    else if (name === 'ESC @') this.style = { ...initial };
    else if (this.language === 'star') this.obeyStar(command);
    else this.obeyEscpos(command);
  }

  private obeyEscpos({ name, bytes }: Command): void {
    const { style } = this;
    const [, , n = 0, m = 0] = bytes;
    const isOn = (n & 1) === 1;
    switch (name) {
      case 'ESC d':
        return this.feed(n);
      case 'GS $':
      case 'GS T':
      case 'ESC e':
      case 'ESC K':
        return this.feed(0);
      case 'ESC $':
        return this.moveTo(n + 256 * m);
      case 'ESC \\':
        return this.moveBy(n, m);
      case 'ESC !':
        return this.set({ font: isOn ? fontB : fontA, tall: n & 0x10 ? 2 : 1, wide: n & 0x20 ? 2 : 1 });
      case 'GS !':
        return this.set({ tall: (n & 7) + 1, wide: ((n >> 4) & 7) + 1 });
      case 'ESC M':
        return this.set({ font: isOn && n < 0x60 ? fontB : fontA });
      case 'ESC r':
        return this.set({ isRed: isOn });
      case 'GS (':
        // `GS ( N` chooses the colour of two-colour thermal paper.
        return this.set({ isRed: n === 0x4e && bytes[5] === 0x30 ? bytes[6] === 0x32 : style.isRed });
      case 'GS B':
        return this.set({ isReversed: isOn });
      case 'ESC {':
        return this.set({ isUpsideDown: isOn });
      case 'ESC a':
        return this.set({ align: alignments[n & 3] ?? 'left' });
      case 'GS L':
        return this.set({ margin: n + 256 * m });
    }
  }

  private obeyStar({ name, bytes }: Command): void {
    const [, , n = 0, m = 0, k = 0] = bytes;
    switch (name) {
      case 'ESC a':
        return this.feed(n);
      case 'ESC I':
        return this.feed(0);
      case 'ESC GS A':
        return this.moveTo(m + 256 * k);
      case 'ESC GS R':
        return this.moveBy(m, k);
      case 'ESC GS a':
        return this.set({ align: alignments[m & 3] ?? 'left' });
      case 'ESC 4':
      case 'ESC 5':
        return this.set({ isRed: name === 'ESC 4' });
      case 'SO':
      case 'DC4':
        return this.set({ wide: name === 'SO' ? 2 : 1 });
      case 'SI':
      case 'DC2':
        return this.set({ isUpsideDown: name === 'SI' });
      case 'ESC W':
        return this.set({ wide: (n & 7) + 1 });
      case 'ESC h':
        return this.set({ tall: (n & 7) + 1 });
      case 'ESC i':
        return this.set({ tall: (n & 7) + 1, wide: (m & 7) + 1 });
      case 'ESC l':
        return this.set({ margin: n * this.style.font });
    }
  }

  private set(changes: Partial<typeof initial>): void {
    Object.assign(this.style, changes);
  }

  private moveTo(x: number): void {
    this.x = Math.max(0, x);
  }

  /** The distance is a signed 16-bit number. */
  private moveBy(low: number, high: number): void {
    this.moveTo(this.x + (((low + 256 * high) << 16) >> 16));
  }

  private tab(): void {
    const { tabs, font } = this.style;
    const every = 8 * font;
    this.x = tabs
      ? (tabs.find((x) => x > this.x) ?? this.x + font)
      : (Math.floor(this.x / every) + 1) * every;
  }
}

const alignments = ['left', 'center', 'right'] as const;
