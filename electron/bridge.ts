import { ipcMain, type WebContents } from 'electron';
import { channelOf, type DesktopCalls } from '../server/app/contracts/desktop.ts';
import { isFromConsole } from './confine.ts';

/** The main process's end of the preload's calls. A page's arguments are not to be trusted. */
type Answers = {
  readonly [Name in keyof DesktopCalls]: (argument: unknown) => ReturnType<DesktopCalls[Name]>;
};

export function answerCalls(window: WebContents, answers: Answers): void {
  for (const name of Object.keys(answers) as (keyof DesktopCalls)[]) {
    ipcMain.handle(channelOf(name), (event, argument: unknown) => {
      if (!isFromConsole(event, window)) throw new Error("Only the console's window may call this.");
      return answers[name](argument);
    });
  }
}
