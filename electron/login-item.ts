import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { executable } from './executable.ts';

export interface LoginItem {
  isOn(): boolean;
  set(isOn: boolean): void;
}

/** At login the app opens `folder` with its saved settings. Other flags belong to the launch they were given to. */
export function loginItem(folder: string): LoginItem {
  const args = [
    ...(app.isPackaged ? [] : [app.getAppPath()]),
    // Where it was needed for this launch, nothing would start without it.
    ...process.argv.filter((arg) => arg === '--no-sandbox'),
    '--hidden',
    '--data',
    folder,
  ];
  return process.platform === 'linux' ? autostartEntry([executable(), ...args]) : systemItem(args);
}

/** Only Windows takes the arguments, and Electron quotes them. */
function systemItem(args: string[]): LoginItem {
  // Release 1.0.0 quoted them too, and left an entry that cannot start.
  const quotedTwice = args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg));
  const isOn = (sought = args): boolean => app.getLoginItemSettings({ args: sought }).openAtLogin;
  if (!isOn() && isOn(quotedTwice)) app.setLoginItemSettings({ args, openAtLogin: true });
  return {
    isOn,
    set(openAtLogin) {
      app.setLoginItemSettings({ args, openAtLogin });
      // Electron does not report a refusal.
      if (isOn() === openAtLogin) return;
      const place =
        process.platform === 'darwin'
          ? 'System Settings, under General, Login Items'
          : 'Settings, under Apps, Startup';
      throw new Error(`The system refused. Change it yourself in ${place}.`);
    },
  };
}

/** The Desktop Entry Specification escapes an argument, and then the line that holds it. */
const quote = (arg: string): string =>
  `"${arg.replace(/["`$\\]/g, '\\$&')}"`
    .replaceAll('\\', '\\\\')
    .replaceAll('\n', '\\n')
    .replaceAll('%', '%%');

function autostartEntry(command: readonly string[]): LoginItem {
  const file = join(
    process.env.XDG_CONFIG_HOME || join(homedir(), '.config'),
    'autostart/ticketrail.desktop',
  );
  const exec = `Exec=${command.map(quote).join(' ')}`;
  return {
    isOn() {
      const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n') : [];
      // A desktop's own start-up settings switch an entry off by adding a line to it.
      const isSwitchedOff =
        lines.includes('Hidden=true') || lines.includes('X-GNOME-Autostart-enabled=false');
      return lines.includes(exec) && !isSwitchedOff;
    },
    set(isOn) {
      if (!isOn) return rmSync(file, { force: true });
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(
        file,
        `[Desktop Entry]\nType=Application\nName=Ticketrail\nIcon=ticketrail-desktop\n${exec}\n`,
      );
    },
  };
}
