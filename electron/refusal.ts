import { existsSync } from 'node:fs';
import { app, dialog, shell } from 'electron';

/** Says why the app cannot start. Where a `folder` is at stake it offers another try, and gives whether to. */
export async function explainRefusal(error: unknown, folder?: string): Promise<boolean> {
  const detail = (error instanceof Error ? error.message : String(error)).replace(/^error: /, '');
  console.error(`ticketrail: ${detail}`);

  const buttons = ['Quit'];
  if (folder) buttons.unshift('Try again', ...(existsSync(folder) ? ['Show data folder'] : []));
  await app.whenReady();
  for (;;) {
    const { response } = await dialog.showMessageBox({
      type: 'error',
      title: 'Ticketrail',
      message: 'Ticketrail cannot start',
      detail,
      buttons,
      defaultId: 0,
      cancelId: buttons.length - 1,
      noLink: true,
    });
    if (!folder || buttons[response] !== 'Show data folder') return buttons[response] === 'Try again';
    void shell.openPath(folder);
  }
}
