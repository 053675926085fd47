import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { app } from 'electron';

export interface LoginItem {
  isOn(): boolean;
  set(isOn: boolean): void;
}

/** An AppImage runs from a mount that is gone once it quits. */
export const executable = (): string => (app.isPackaged && process.env.APPIMAGE) || process.execPath;

/** At login the app opens `folder` with its saved settings. Other flags belong to the launch they were given to. */
export function loginItem(folder: string): LoginItem {
  const args = [
    ...(app.isPackaged ? [] : [app.getAppPath()]),
    // Where it was needed for this launch, as for an AppImage on Ubuntu, nothing would start without it.
    ...process.argv.filter((arg) => arg === '--no-sandbox'),
    '--hidden',
    '--data',
    folder,
  ];
  return process.platform === 'linux' ? autostartEntry([executable(), ...args]) : systemItem(args);
}

function systemItem(args: readonly string[]): LoginItem {
  // Only Windows takes arguments. Electron 25 joins them as they are, and later versions leave quoted ones alone.
  const item = { args: args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)) };
  return {
    isOn: () => app.getLoginItemSettings(item).openAtLogin,
    set: (openAtLogin) => app.setLoginItemSettings({ ...item, openAtLogin }),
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
