import { setTimeout as sleep } from 'node:timers/promises';
import { app, dialog, powerMonitor } from 'electron';
import type { App } from '../server/app/app.ts';
import { relaunch } from './executable.ts';
import type { ConsoleWindow } from './window.ts';

const patienceMs = 1500;

interface Steps {
  /** Runs while the host still serves. If it throws, the app stays. */
  readonly before?: () => Promise<unknown>;
  /** Runs once the host has stopped. If it throws, the app starts again as it was. */
  readonly after?: () => unknown;
  readonly keepsWindow?: boolean;
}

/** Quits the app once its requests are answered. A person is first warned of open tickets; a system shutdown is not. */
export class Quitting {
  private isAsking = false;
  private isLeaving = false;
  private hasStopped = false;

  constructor(
    private readonly hosted: App,
    private readonly window: ConsoleWindow,
    private readonly beforeLeaving: () => void,
  ) {
    const leave = (): void => void this.leave();
    // These replace Chromium's handlers, which end the process at the second copy of a signal that npm passes on.
    process.on('SIGINT', leave).on('SIGTERM', leave).on('SIGHUP', leave);
    powerMonitor.on('shutdown', leave);
    // Windows ends the process as soon as `session-end` returns. It waits only for an app that objects at this
    // earlier point and has a window to be seen.
    window.native.on('query-session-end', (event) => {
      event.preventDefault();
      window.show();
      void this.leave({ keepsWindow: true });
    });
    app.on('before-quit', (event) => {
      // The updater is handing over to the installer.
      if (this.hasStopped) return;
      event.preventDefault();
      // On macOS this is the Dock's Quit. Elsewhere it is the session that ends.
      if (process.platform === 'darwin') void this.ask('Quit');
      else leave();
    });
  }

  async ask(action: 'Quit' | 'Restart' | 'Install', steps: Steps = {}): Promise<void> {
    if (this.isAsking || this.isLeaving) return;
    this.isAsking = true;
    const isSure = await this.confirm(action).finally(() => (this.isAsking = false));
    if (!isSure) return;
    await steps.before?.();
    await this.leave(steps);
  }

  private async confirm(action: string): Promise<boolean> {
    const open = await this.countOpenTickets();
    if (open === 0 || this.isLeaving) return true;
    // Without a parent window, a dialog on macOS would stop the host until it was answered.
    this.window.show();
    const { response } = await dialog.showMessageBox(this.window.native, {
      type: 'warning',
      title: 'Ticketrail',
      message: `${open ?? 'Some'} ${open === 1 ? 'ticket is' : open ? 'tickets are' : 'tickets may be'} still open`,
      detail:
        'Tills and kitchen screens cannot reach this computer until Ticketrail runs again. The tickets are kept.',
      buttons: ['Keep running', action],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    });
    return response === 1;
  }

  /** Gives nothing if the store does not say. */
  private countOpenTickets(): Promise<number | undefined> {
    const count = this.hosted.restaurant.countTickets({ open: true }).catch(() => undefined);
    return Promise.race([count, sleep(patienceMs, undefined)]);
  }

  private async leave({ after, keepsWindow }: Steps = {}): Promise<void> {
    if (this.isLeaving) return;
    this.isLeaving = true;
    let exitCode = 0;
    try {
      this.beforeLeaving();
      if (!keepsWindow) this.window.destroy();
      await this.hosted.close();
      this.hasStopped = true;
      await after?.();
    } catch (err) {
      const message = this.hasStopped
        ? 'The new version could not be installed'
        : 'The host did not stop cleanly';
      this.hosted.host.logger.error({ err }, message);
      exitCode = 1;
      if (after) relaunch();
    }
    app.exit(exitCode);
  }
}
