import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const home = join(import.meta.dirname, '../node_modules/electron');
const downloadMs = 10 * 60_000;

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/**
 * Goes before a command to give it a display of its own. Without `-noreset`, Xvfb restarts when its last client
 * leaves, and turns away an app that is just starting.
 */
export const virtualDisplay = ['xvfb-run', '-a', '-s', '-screen 0 1280x1024x24 -noreset'];

/** Chromium will not start as root with its sandbox on. */
export const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** Where Electron's binary is, if it is here. Importing `electron` would tell too, but downloads it first. */
export function electronPath() {
  const pointer = join(home, 'path.txt');
  const name = existsSync(pointer) ? readFileSync(pointer, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(home, 'dist'), name);
  return existsSync(path) ? path : undefined;
}

/** Gives the path, or nothing if the download fails. */
export function fetchElectron() {
  if (!electronPath() && !process.env.ELECTRON_OVERRIDE_DIST_PATH) {
    if (process.stderr.isTTY) console.error('Downloading Electron…');
    spawnSync(process.execPath, [join(home, 'install.js')], { stdio: 'ignore', timeout: downloadMs });
  }
  return electronPath();
}

/** Why no window can be opened here, or nothing if one can. */
export function obstacleToWindow() {
  if (!hasDisplay()) return 'There is no display';
  if (!fetchElectron()) return "Electron's binary could not be downloaded";

  const trial = join(import.meta.dirname, 'electron-trial.cjs');
  const { status, stderr, error } = spawnSync(electronPath(), [trial, ...rootFlags], {
    encoding: 'utf8',
    timeout: 60_000,
  });
  if (status === 0) return undefined;
  const cause = /error while loading.*|Missing X server.*|The SUID sandbox.*|No usable sandbox/.exec(stderr);
  return `Electron cannot start here (${cause?.[0].trim() ?? error?.code ?? 'it gave no reason'})`;
}
