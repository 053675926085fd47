import { app, dialog, type MessageBoxOptions, shell } from 'electron';
import { repairAppStore } from '../server/app/store.ts';
import { StoreDamaged } from '../server/store/lowdb/index.ts';

/** A dialog's buttons, each with what it does. That gives whether the app should try to start again. */
type Choices = Readonly<Record<string, () => boolean | Promise<boolean>>>;

const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/^error: /, '');

const tell = (options: MessageBoxOptions): ReturnType<typeof dialog.showMessageBox> =>
  dialog.showMessageBox({ type: 'error', title: 'Ticketrail', noLink: true, ...options });

/** Says why the app cannot start. Given the data `folder`, it offers remedies, and gives whether to try again. */
export async function explainRefusal(error: unknown, folder?: string): Promise<boolean> {
  console.error(`ticketrail: ${reasonOf(error)}`);
  await app.whenReady();
  const choices = folder ? waysOn(error, folder) : {};
  const buttons = [...Object.keys(choices), 'Quit'];
  const detail = error instanceof StoreDamaged ? describeDamage(error) : reasonOf(error);
  for (;;) {
    const cancelId = buttons.length - 1;
    const { response } = await tell({ message: 'Ticketrail cannot start', detail, buttons, cancelId });
    const choice = Object.values(choices)[response];
    if (!choice) return false;
    if (await choice()) return true;
  }
}

/** Its own message gives commands for a terminal. */
function describeDamage({ damage, backup }: StoreDamaged): string {
  const newest = backup
    ? `The newest sound backup is from ${new Date(backup.createdAt).toLocaleString()}.`
    : 'The data folder has no sound backup.';
  return `The data files are damaged: ${damage}. Nothing was changed.\n\n${newest} Recovering and restoring both keep the damaged files.`;
}

function waysOn(error: unknown, folder: string): Choices {
  const showFolder = (): boolean => {
    void shell.openPath(folder);
    return false;
  };
  if (!(error instanceof StoreDamaged)) return { 'Try again': () => true, 'Show data folder': showFolder };
  return {
    'Recover what is intact': () => repairStore(folder),
    'Restore a backup…': async () => {
      const { filePaths } = await dialog.showOpenDialog({
        title: 'Restore a backup',
        defaultPath: error.backup?.path ?? folder,
        properties: ['openFile'],
      });
      return filePaths.length > 0 && repairStore(folder, filePaths[0]);
    },
  };
}

async function repairStore(folder: string, backup?: string): Promise<boolean> {
  try {
    const report = await repairAppStore(folder, backup);
    const message = backup ? 'The backup is restored' : 'What was intact is recovered';
    await tell({ type: 'info', message, detail: report.join('\n'), buttons: ['Continue'] });
    return true;
  } catch (error) {
    await tell({ message: 'Nothing was changed', detail: reasonOf(error), buttons: ['Back'] });
    return false;
  }
}
