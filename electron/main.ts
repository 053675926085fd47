import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CommanderError } from 'commander';
import { app } from 'electron';
import { description, version } from '../package.json';
import { type App, createApp } from '../server/app/app.ts';
import { BadSetting } from '../server/app/settings.ts';
import { asset } from './assets.ts';
import { Desktop } from './desktop.ts';
import { type Launch, readLaunch } from './launch.ts';
import { declareScheme } from './protocol.ts';
import { explainRefusal } from './refusal.ts';
import { takeSavedLaunch } from './saved-launch.ts';
import { savedLaunchFile } from './updater.ts';

const exitCodeOf = (error: unknown): number =>
  error instanceof BadSetting || error instanceof CommanderError ? 2 : 1;

/** The single-instance lock lives in Chromium's profile, so with the profile here it is one for each restaurant. */
function keepProfileIn(folder: string): void {
  const profile = join(folder, 'desktop');
  try {
    mkdirSync(profile, { recursive: true, mode: 0o700 });
    accessSync(profile, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`The data folder ${folder} cannot be written (${code}). Name another with --data.`);
  }
  app.setPath('userData', profile);
}

/** Gives nothing if the operator gives up. */
async function openRestaurant(launch: Launch): Promise<App | undefined> {
  for (;;) {
    try {
      return await createApp(launch);
    } catch (error) {
      if (await explainRefusal(error, launch.folder)) continue;
      app.exit(exitCodeOf(error));
      return undefined;
    }
  }
}

/** Electron's own answer is a dialog that stops the host until someone walks into the office. */
function surviveFaults({ host }: App, notify: Desktop['notify']): void {
  let hasTold = false;
  const report = (err: unknown): void => {
    host.logger.error({ err }, 'Something failed unexpectedly');
    if (hasTold) return;
    hasTold = true;
    notify('Ticketrail met an unexpected error', 'It is still running. Restart it when you can.');
  };
  process.on('uncaughtException', report).on('unhandledRejection', report);
}

async function main(): Promise<void> {
  const launch =
    takeSavedLaunch(savedLaunchFile(), process.argv) ?? readLaunch(process.argv, !process.defaultApp);
  keepProfileIn(launch.folder);
  if (!app.requestSingleInstanceLock()) {
    console.error(
      'Ticketrail is already running on this data folder, and has been asked to show its window.',
    );
    return app.exit(0);
  }
  declareScheme();
  app.setAppUserModelId('app.ticketrail.desktop');
  app.setAboutPanelOptions({
    applicationName: 'Ticketrail',
    applicationVersion: version,
    copyright: `${description}. MIT licence.`,
    iconPath: asset('window.png'),
  });
  // Without a listener, Electron would quit as the last window goes, in the middle of a drain.
  app.on('window-all-closed', () => undefined);

  const restaurant = await openRestaurant(launch);
  if (!restaurant) return;
  const opening = Promise.all([restaurant.start(), app.whenReady()]).then(
    () => new Desktop(restaurant, launch),
  );
  // Before the start has finished, since a service may fail while it loads.
  surviveFaults(restaurant, (...notice) => void opening.then((opened) => opened.notify(...notice)));
  const desktop = await opening;
  const { Url } = restaurant.hosting.status();
  if (Url) console.log(`Ticketrail is listening on ${Url}`);

  app.on('second-instance', (_event, argv) => argv.includes('--hidden') || desktop.window.show());
  app.on('activate', () => desktop.window.show());
  await desktop.appear();
}

// The terminal that started the app may close long before the app does.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

main().catch(async (error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return app.exit(0);
  await explainRefusal(error);
  app.exit(exitCodeOf(error));
});
