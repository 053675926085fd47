import { plain } from '../terminal.ts';
import { timeOf } from './print.ts';

/** Shows the queue, or in its place why it is not known. */
export interface Screen {
  live(text: string): void;
  stale(problem: string): void;
  close?(): void;
}

const notLive = (since: Date, problem: string): string =>
  `NOT LIVE since ${timeOf(since)}. ${plain(problem)} Trying again.`;

/** For a pipe or a file: a new entry on each change. A program that reads documents gets warnings apart. */
export function log(isForProgram: boolean): Screen {
  // False while it is not live.
  let shown: string | false | undefined;
  return {
    live(text) {
      if (shown === false && isForProgram) console.error(`Live again at ${timeOf(new Date())}.`);
      if (text !== shown) console.log(isForProgram ? text : `At ${timeOf(new Date())}\n${text}\n`);
      shown = text;
    },
    stale(problem) {
      if (shown !== false) (isForProgram ? console.error : console.log)(notLive(new Date(), problem));
      shown = false;
    },
  };
}

const csi = '\x1b[';

/** Redraws in place, on the terminal's second screen, so that no table is left behind to look current. */
export function terminal(url: string): Screen {
  const { stdout } = process;
  let staleSince: Date | undefined;

  stdout.write(`${csi}?1049h`);
  const close = (): void => void stdout.write(`${csi}?1049l`);
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      close();
      process.kill(process.pid, signal);
    });
  }

  const draw = (lines: readonly string[]): void =>
    void stdout.write(`${csi}H${lines.map((line) => `${line}${csi}K\n`).join('')}${csi}J`);

  draw([`Connecting to ${url}`]);
  return {
    live(text) {
      staleSince = undefined;
      draw([...fitted(text.split('\n')), `Live at ${timeOf(new Date())}, from ${url}`]);
    },
    stale(problem) {
      staleSince ??= new Date();
      draw([`${csi}7m${notLive(staleSince, problem)}${csi}0m`]);
    },
    close,
  };
}

/** Keeps the oldest tickets in view, and the count that ends the table. */
function fitted(lines: readonly string[]): readonly string[] {
  const [columns, rows] = [process.stdout.columns || 80, process.stdout.rows || 24];
  // A gap, the count, the status and the cursor take a row each.
  let room = rows - 4;
  const cut = lines.slice(0, -2).findIndex((line) => (room -= Math.ceil(line.length / columns) || 1) < 0);
  return cut < 0 ? lines : [...lines.slice(0, cut), '(the rest does not fit)', ...lines.slice(-1)];
}
