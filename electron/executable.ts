import { spawn } from 'node:child_process';
import { app } from 'electron';

/** The AppImage that this process runs from. A terminal inside another AppImage passes on that one's variables. */
export function appImage(): string | undefined {
  const { APPDIR, APPIMAGE } = process.env;
  return APPDIR && process.execPath.startsWith(`${APPDIR}/`) ? APPIMAGE : undefined;
}

/** An AppImage runs from a mount that is gone once it quits. */
export const executable = (): string => appImage() ?? process.execPath;

/** Starts the app again, with its window shown, once this process has ended. */
export function relaunch(): void {
  const args = process.argv.slice(1).filter((arg) => arg !== '--hidden');
  if (process.platform !== 'linux') return app.relaunch({ args });
  // `app.relaunch` sets NoNewPrivs, under which an AppImage cannot mount itself and a setuid sandbox cannot start.
  // The shell waits for its input to close, which it does as this process ends.
  spawn('/bin/sh', ['-c', 'read -r _; exec "$@" </dev/null', 'sh', executable(), ...args], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).unref();
}
