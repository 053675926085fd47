import { Command } from 'commander';
import { type App, createApp } from '../app/app.ts';
import { plainHttpWarning } from '../app/contracts/sharing.ts';
import { launchOptions, withLaunchFlags } from '../app/launch-options.ts';

export const serveCommand = (): Command =>
  withLaunchFlags(new Command('serve'))
    .description('run the host without a window')
    .addHelpText(
      'after',
      '\nEach flag has a variable, such as TICKETRAIL_PORT. A flag beats it; it beats the saved setting.',
    )
    .action(serve);

async function serve(url: string | undefined, flags: Record<string, string | boolean>): Promise<void> {
  const options = launchOptions(flags, url);
  const stopped = stopSignal();
  const app = await createApp(options);
  if (app.services.files.length > 0) logUncaught(app);
  try {
    await app.start();
    const { ListenProblem } = app.hosting.status();
    if (ListenProblem) {
      const { Message, FreePort } = ListenProblem;
      throw new Error(
        FreePort ? `${Message} Try --port ${FreePort}.` : `${Message} See --help for --host and --port.`,
      );
    }
    greet(app);
    await stopped;
  } finally {
    await app.close();
    // A service may have left a socket or a timer open, which would keep the process alive.
    if (app.services.files.length > 0) setTimeout(() => process.exit(), 1000).unref();
  }
}

/** A slip in a service, such as a promise that nobody awaits, must not close the restaurant. */
function logUncaught({ host }: App): void {
  const report = (err: unknown): void => host.logger.error({ err }, 'Something failed unexpectedly');
  process.on('uncaughtException', report).on('unhandledRejection', report);
}

function greet({ hosting, sharing, services }: App): void {
  const { Url, DataFolder, Settings, Warnings } = hosting.status();
  const { IsShared, IsEncrypted, Addresses } = sharing.status;
  console.log(
    [
      `Ticketrail is listening on ${Url}`,
      `Console: ${Url}console`,
      ...Addresses.map(({ Url, Adapter }) => `Network: ${Url}${Adapter ? ` (${Adapter})` : ''}`),
      `Data:    ${DataFolder}`,
      ...services.list().flatMap(({ File, LoadedAt }) => (LoadedAt ? `Service: ${File}` : [])),
      ...(Settings.RequireKey ? ['This computer needs a key too: see ticketrail devices add --help'] : []),
    ].join('\n'),
  );
  if (IsShared && !IsEncrypted) console.error(`Warning: ${plainHttpWarning}`);
  for (const { Problem, Advice } of Warnings) console.error(`Warning: ${Problem} ${Advice}`);
}

/** Only the first signal is caught, so a later one ends the process at once. */
const stopSignal = (): Promise<void> =>
  new Promise((resolve) => {
    const stop = (): void => {
      // One Ctrl+C comes several times under npm, which passes on what the terminal has already delivered.
      setTimeout(() => process.off('SIGINT', stop).off('SIGTERM', stop), 1000).unref();
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
