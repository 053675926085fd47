import { app, dialog, Menu, Notification, powerSaveBlocker, shell, type Tray } from 'electron';
import type { App } from '../server/app/app.ts';
import type { DesktopState } from '../server/app/contracts/desktop.ts';
import { asset } from './assets.ts';
import { answerCalls } from './bridge.ts';
import { type Condition, watchCondition } from './condition.ts';
import { confinePages, pathOnHost } from './confine.ts';
import { relaunch } from './executable.ts';
import { allowThroughFirewall, checkFirewall } from './firewall.ts';
import type { Launch } from './launch.ts';
import { type LoginItem, loginItem } from './login-item.ts';
import { applicationMenu, type Commands, trayMenu } from './menus.ts';
import { serveScheme } from './protocol.ts';
import { Quitting } from './quitting.ts';
import { isUnsigned } from './signature.ts';
import { createTray, hasTray } from './tray.ts';
import { Updates } from './updates.ts';
import { ConsoleWindow } from './window.ts';

/** Everything around a running host that makes it a desktop app. */
export class Desktop {
  readonly window: ConsoleWindow;

  private readonly tray: Tray;
  private readonly login: LoginItem;
  private readonly quitting: Quitting;
  private readonly updates: Updates;
  private condition: Condition = { summary: 'Starting', isShared: false };
  private awakeId?: number;
  private hasExplainedClosing = false;
  private notificationsFail = false;
  /** Held, because a notification that is collected stops answering clicks. */
  private notification?: Notification;

  constructor(
    restaurant: App,
    private readonly launch: Launch,
  ) {
    serveScheme(() => restaurant.host.connect());
    confinePages((url) => this.openInBrowser(url));
    this.login = loginItem(launch.folder);
    this.window = new ConsoleWindow(restaurant.host.logger);
    this.tray = createTray(() => this.window.show());
    const stopWatching = watchCondition(restaurant, (now, before) => this.reflect(now, before));
    this.quitting = new Quitting(restaurant, this.window, () => {
      stopWatching();
      this.tray.destroy();
    });
    this.updates = new Updates(restaurant, launch, this.quitting, (version) =>
      this.notify(
        `Ticketrail ${version} is available`,
        'Open Ticketrail to install it when the kitchen is closed.',
      ),
    );
    // A notification that an earlier run left in the Action Center.
    if (process.platform === 'win32') Notification.handleActivation(() => this.window.show());

    this.window.native.on('close', (event) => {
      event.preventDefault();
      void this.close();
    });
    answerCalls(this.window.native.webContents, {
      getState: () => this.state(),
      setStartAtLogin: (isOn) => {
        this.setStartAtLogin(isOn === true);
        return this.state();
      },
      showDataFolder: async () => this.commands.showDataFolder(),
      restart: () => this.quitting.ask('Restart', { after: relaunch }),
      chooseFolder: () => this.choose({ properties: ['openDirectory', 'createDirectory'] }),
      addService: async () => {
        const file = await this.chooseService();
        if (file) await restaurant.services.add(file);
      },
      removeService: (file) => restaurant.services.remove(String(file)),
      reloadService: (file) => restaurant.services.reload(String(file)),
      checkForUpdate: () => this.updates.check(),
      installUpdate: () => this.updates.install(),
      checkFirewall: () =>
        checkFirewall(restaurant.sharing.status.Addresses.find(({ Adapter }) => Adapter)?.Adapter),
      allowThroughFirewall,
    });
  }

  /** A host that cannot take tickets shows itself even at login. */
  async appear(): Promise<void> {
    const isAtLogin = process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin;
    if ((this.launch.isHidden || isAtLogin) && !this.condition.failure) this.window.putAway(await hasTray());
    else this.window.show();
  }

  notify(title: string, body: string): void {
    this.notification?.close();
    this.notification = new Notification({ title, body, icon: asset('window.png') });
    this.notification
      .on('click', () => this.window.show())
      .on('show', () => (this.notificationsFail = false))
      .on('failed', () => (this.notificationsFail = true))
      .show();
  }

  private readonly commands: Commands = {
    show: (view) => this.window.show(view),
    showDataFolder: () => void shell.openPath(this.launch.folder),
    quit: () => void this.quitting.ask('Quit'),
    setStartAtLogin: (isOn) => {
      try {
        this.setStartAtLogin(isOn);
      } catch (error) {
        this.complain('Start at login could not be changed', (error as Error).message);
      }
    },
  };

  private async state(): Promise<DesktopState> {
    return {
      startsAtLogin: this.login.isOn(),
      keepsAwake: this.awakeId !== undefined,
      hasTray: await hasTray(),
      isUnsigned: await isUnsigned(),
      notificationsFail: this.notificationsFail,
      update: this.updates.state,
    };
  }

  private chooseService(): Promise<string | undefined> {
    return this.choose({
      title: 'Add a service',
      buttonLabel: 'Run this file',
      filters: [{ name: 'TypeScript or JavaScript', extensions: ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'] }],
      properties: ['openFile'],
    });
  }

  private async choose(options: Electron.OpenDialogOptions): Promise<string | undefined> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window.native, options);
    return canceled ? undefined : filePaths[0];
  }

  private setStartAtLogin(isOn: boolean): void {
    try {
      this.login.set(isOn);
    } finally {
      this.drawMenus();
    }
  }

  private reflect(condition: Condition, before?: Condition): void {
    const { summary, failure, url, isShared } = condition;
    this.condition = condition;
    this.tray.setToolTip(`Ticketrail: ${summary}`);
    this.drawMenus();
    this.keepAwake(isShared);
    if (failure && !before?.failure) this.notify('Ticketrail cannot take tickets', failure);
    else if (url && !failure && before?.failure) this.notify('Ticketrail is taking tickets again', summary);
  }

  private drawMenus(): void {
    const state = { ...this.condition, startsAtLogin: this.login.isOn() };
    Menu.setApplicationMenu(applicationMenu(state, this.commands));
    this.tray.setContextMenu(trayMenu(state, this.commands));
  }

  /** The screen may still go dark. */
  private keepAwake(isNeeded: boolean): void {
    if (isNeeded) {
      this.awakeId ??= powerSaveBlocker.start('prevent-app-suspension');
    } else if (this.awakeId !== undefined) {
      powerSaveBlocker.stop(this.awakeId);
      this.awakeId = undefined;
    }
  }

  private async close(): Promise<void> {
    const isInTray = await hasTray();
    this.window.putAway(isInTray);
    if (this.hasExplainedClosing || this.condition.failure) return;
    this.hasExplainedClosing = true;
    const where = isInTray ? 'its icon in the tray' : 'its File menu';
    this.notify('Ticketrail is still running', `Tills and screens stay connected. Quit it from ${where}.`);
  }

  private openInBrowser(link: string): void {
    const { url } = this.condition;
    const path = pathOnHost(link, url);
    if (path === undefined) return;
    if (url) void shell.openExternal(url + path);
    else this.complain('The host is not listening', 'Start it in Settings, then open this page again.');
  }

  private complain(message: string, detail: string): void {
    this.window.show();
    void dialog.showMessageBox(this.window.native, { type: 'warning', title: 'Ticketrail', message, detail });
  }
}
