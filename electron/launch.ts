import { Command } from 'commander';
import { description, version } from '../package.json';
import { type LaunchOptions, launchOptions, withLaunchFlags } from '../server/app/launch-options.ts';

export interface Launch extends LaunchOptions {
  /** Start without showing the window, as at login. */
  readonly isHidden: boolean;
}

// Chromium, Node, macOS, the Windows installer and a click on an old notification (-Embedding) share our command
// line. Any other unknown flag is an error: a mistyped --require-key must not pass in silence.
const foreignSwitch =
  /^(-psn_|-Embedding$|--(allow|disable|enable|force|ignore|inspect|log|no-(sandbox|zygote|first-run|proxy-server)|ozone|proxy|remote|trace|use)\b|--(class|gtk-version|headless|in-process-gpu|js-flags|lang|password-store|test-type|updated|user-data-dir|v|vmodule)(=|$))/;

/** Unpackaged, Electron's own arguments come first and end with the app's folder. */
function ownArguments(argv: readonly string[], isPackaged: boolean): string[] {
  const args = argv.slice(1).filter((arg) => !foreignSwitch.test(arg));
  const isAppFolder = (arg: string, index: number): boolean =>
    !arg.startsWith('-') && !['-r', '--require'].includes(args[index - 1] ?? '');
  return isPackaged ? args : args.slice(args.findIndex(isAppFolder) + 1);
}

/** Throws `BadSetting`, or a `CommanderError` once it has printed help, the version or a misuse. */
export function readLaunch(argv: readonly string[], isPackaged: boolean): Launch {
  const command = withLaunchFlags(new Command('ticketrail-desktop'))
    .description(description)
    .option('--hidden', 'start in the tray, without showing the window')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .parse(ownArguments(argv, isPackaged), { from: 'user' });
  const flags = command.opts<Record<string, string | boolean>>();
  return { ...launchOptions(flags, command.args[0]), isHidden: flags.hidden === true };
}
