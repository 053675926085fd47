import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { copyFile, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import type { AppUpdater } from 'electron-updater';
import { appImage, relaunch } from './executable.ts';
import type { Launch } from './launch.ts';
import { saveLaunch } from './saved-launch.ts';
import { isUnsigned } from './signature.ts';

/** electron-updater for the way in which this copy was installed. */
export interface Updater {
  readonly client: AppUpdater;
  /**
   * Called once the host has stopped. It sees to it that the new version starts.
   * Absent if the app cannot replace itself.
   */
  readonly install?: (download: string) => Promise<void>;
}

/** electron-builder writes this file only into a build that was given a feed. */
const feedFile = (): string => join(process.resourcesPath, 'app-update.yml');

export const hasFeed = (): boolean => existsSync(feedFile());

export const savedLaunchFile = (): string =>
  join(app.getPath('appData'), 'Ticketrail', 'launch-after-update.json');

export async function openUpdater(launch: Launch): Promise<Updater> {
  const updater = await forThisSystem(launch);
  const { client } = updater;
  client.updateConfigPath = feedFile();
  // Otherwise a copy that cannot replace itself, such as the tar.gz, would not even hear of a new version.
  client.forceDevUpdateConfig = true;
  client.autoDownload = client.autoInstallOnAppQuit = false;
  client.disableDifferentialDownload = client.disableWebInstaller = true;
  client.logger = null;
  // The default is an id by which the feed could follow each installation.
  client.requestHeaders = { 'x-user-staging-id': 'none' };
  // Its session has a spell checker of its own, which would download dictionaries.
  client.netSession.setSpellCheckerEnabled(false);
  client.netSession.setSpellCheckerLanguages([]);
  return updater;
}

async function forThisSystem(launch: Launch): Promise<Updater> {
  const { AppImageUpdater, DebUpdater, MacUpdater, NsisUpdater } = await import('electron-updater');
  if (process.platform !== 'linux') {
    const client = process.platform === 'win32' ? new NsisUpdater() : new MacUpdater();
    const install = async (): Promise<void> => {
      saveLaunch(savedLaunchFile(), launch);
      const failure = once(client, 'error');
      // Quits the app, unless it fails.
      client.quitAndInstall(true, true);
      throw (await failure)[0];
    };
    return { client, install: (await isUnsigned()) ? undefined : install };
  }
  const image = appImage();
  if (image)
    return { client: new AppImageUpdater(), install: (download) => replace(image, download).then(relaunch) };
  if (!process.execPath.startsWith('/opt/Ticketrail/')) return { client: new AppImageUpdater() };
  const client = new DebUpdater();
  const install = async (): Promise<void> => {
    if (!client.install()) throw new Error('The package was not installed.');
    relaunch();
  };
  return { client, install };
}

/** electron-updater deletes the old file before the new one is there, and changes the name that "Start at login" holds. */
async function replace(image: string, download: string): Promise<void> {
  const next = `${image}.new`;
  try {
    await copyFile(download, next);
    const file = await open(next);
    await file.sync().finally(() => file.close());
    await rename(next, image);
  } finally {
    await rm(next, { force: true });
  }
}
