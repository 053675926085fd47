import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Tray } from 'electron';
import { asset } from './assets.ts';

export function createTray(open: () => void): Tray {
  const isMac = process.platform === 'darwin';
  const tray = new Tray(asset(isMac ? 'trayTemplate.png' : 'tray.png'));
  // On macOS a click opens the menu.
  if (!isMac) tray.on('click', open);
  return tray;
}

const watcher = 'org.kde.StatusNotifierWatcher';
const [bus, busPath] = ['org.freedesktop.DBus', '/org/freedesktop/DBus'];
const ask = (command: string, args: string[]): Promise<{ stdout: string }> =>
  promisify(execFile)(command, args, { timeout: 1000 });

/** Electron makes a tray icon without complaint where nothing will draw it, as on a plain GNOME desktop. */
export async function hasTray(): Promise<boolean> {
  if (process.platform !== 'linux') return true;
  const method = `${bus}.NameHasOwner`;
  return ask('dbus-send', [
    '--session',
    '--print-reply',
    `--dest=${bus}`,
    busPath,
    method,
    `string:${watcher}`,
  ])
    .catch(() => ask('gdbus', ['call', '--session', '-d', bus, '-o', busPath, '-m', method, watcher]))
    .then(
      ({ stdout }) => /\btrue\b/.test(stdout),
      () => false,
    );
}
