import { type PaperSettings, printLimits } from '../rules.ts';
import { Charset } from './charset.ts';
import { type Command, commandsOf } from './commands.ts';
import { layOut, type Row } from './layout.ts';
import { type Band, type Bitmap, join, Pictures, sizeOf } from './pictures.ts';
import { PrintHead } from './print-head.ts';
import type { RawJob } from './splitter.ts';

/** What a printer would have put out. */
export interface Paper {
  readonly rows: readonly Row[];
  readonly columns: number;
  /** All its pictures, joined. */
  readonly picture?: Bitmap & { readonly place: 'above' | 'among' | 'below' };
  /** The job broke off in the middle of a command. */
  readonly isIncomplete: boolean;
}

/** The job is beyond a limit, which the message names. */
export class JobTooLarge extends Error {
  override readonly name = 'JobTooLarge';
}

function limit(amount: number, most: number, what: string): void {
  if (amount > most) throw new JobTooLarge(`The job has more than ${most.toLocaleString('en')} ${what}.`);
}

/** The name of the command that was cut short, so that a picture can show what arrived of it. */
function named({ bytes }: Command): Command {
  return { name: bytes[0] === 0x1d ? `GS ${String.fromCharCode(bytes[1] ?? 0)}` : '', bytes };
}

export function toPaper({ bytes, language }: RawJob, settings: PaperSettings = {}): Paper {
  limit(bytes.length, printLimits.jobBytes, 'bytes');
  const commands: Command[] = [];
  for (const command of commandsOf(bytes, language)) {
    if (command.name !== 'NUL') limit(commands.push(command), printLimits.commands, 'commands');
  }
  const charset = new Charset(commands, language, settings);
  const head = new PrintHead(language);
  const pictures = new Pictures();
  const bands: Band[] = [];
  /** How many characters came before each band. */
  const places: number[] = [];

  for (const command of commands) {
    if (command.name === 'text') {
      const { text, isCjk } = charset.read(command.bytes);
      limit(head.count + text.length, printLimits.characters, 'characters');
      head.print(text, isCjk);
      continue;
    }
    charset.obey(command);
    head.obey(command);
    const band = pictures.printedBy(command.name === 'incomplete' ? named(command) : command, language);
    if (band && band.width * band.height > 0) {
      bands.push(band);
      places.push(head.count);
    }
  }
  head.feed(0);

  const { width, height } = sizeOf(bands);
  limit(width, printLimits.pictureWidth, 'dots in a row of its picture');
  limit(height, printLimits.pictureHeight, 'rows of dots in its picture');
  const { rows, columns } = layOut(head.lines, head.unit, settings.columns);
  limit(rows.length, printLimits.rows, 'rows');
  const bitmap = join(bands);
  const place = places.at(-1) === 0 ? 'above' : places[0] === head.count ? 'below' : 'among';
  return {
    rows,
    columns,
    picture: bitmap && { ...bitmap, place },
    isIncomplete: commands.at(-1)?.name === 'incomplete' && !isStrayEnd(commands.at(-1)),
  };
}

/** A drawer pulse without its times is whole as far as the paper goes. */
const isStrayEnd = (command?: Command): boolean => command?.bytes[0] === 0x1b && command.bytes[1] === 0x70;

export const isBlank = ({ rows, picture }: Paper): boolean => rows.length === 0 && !picture;
