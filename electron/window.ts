import { BrowserWindow, Menu, nativeTheme, type WebContents } from 'electron';
import type { Logger } from '../server/host/logger.ts';
import { asset } from './assets.ts';
import { rememberPlacement, savedPlacement } from './bounds.ts';
import { consoleUrl } from './confine.ts';

const hungMs = 20_000;
const longestReloadDelayMs = 30_000;

/** The one window. Closing it only puts it away; it lasts until the app quits. */
export class ConsoleWindow {
  readonly native: BrowserWindow;

  private readonly savePlacement: () => void;
  private mustMaximize: boolean;
  private url = consoleUrl;
  private reload?: NodeJS.Timeout;
  private reloadDelayMs = 0;
  private crashedAt = 0;

  constructor(private readonly logger: Logger) {
    const { bounds, isMaximized } = savedPlacement();
    this.mustMaximize = isMaximized;
    this.native = new BrowserWindow({
      ...bounds,
      minWidth: 720,
      minHeight: 480,
      show: false,
      title: 'Ticketrail',
      icon: asset('window.png'),
      // Seen until the page has painted.
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#131417' : '#f6f6f4',
      webPreferences: {
        preload: asset('preload.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    this.savePlacement = rememberPlacement(this.native);
    this.watch(this.native.webContents);
    this.load();
  }

  /** `view` is one of the console's, such as `queue`. */
  show(view?: string): void {
    if (this.native.isDestroyed()) return;
    if (view) this.url = `${consoleUrl}#/${view}`;
    if (view || this.reload) this.load();
    // Maximising also shows a window, so one that started hidden is maximised only now.
    if (this.mustMaximize) this.native.maximize();
    this.mustMaximize = false;
    if (this.native.isMinimized()) this.native.restore();
    this.native.show();
  }

  /** Without a tray to bring it back from, it stays on the taskbar. */
  putAway(hasTray: boolean): void {
    const { native } = this;
    if (native.isDestroyed()) return;
    if (!hasTray) {
      if (!native.isVisible()) native.show();
      native.minimize();
    } else if (process.platform === 'darwin' && native.isFullScreen()) {
      // Hidden while full screen, it would leave a black desktop behind.
      native.once('leave-full-screen', () => native.hide()).setFullScreen(false);
    } else {
      native.hide();
    }
  }

  destroy(): void {
    clearTimeout(this.reload);
    this.savePlacement();
    this.native.destroy();
  }

  private load(): void {
    clearTimeout(this.reload);
    this.reload = undefined;
    // A load that fails is heard of through did-fail-load, and one that is overtaken does not matter.
    this.native.loadURL(this.url).catch(() => undefined);
  }

  private watch(contents: WebContents): void {
    const netErrorAborted = -3;
    let hung: NodeJS.Timeout | undefined;
    contents
      .on('did-navigate-in-page', (_event, url) => (this.url = url))
      .on('did-fail-load', (_event, code, reason, _url, isMainFrame) => {
        if (isMainFrame && code !== netErrorAborted) this.recover(reason);
      })
      .on('render-process-gone', (_event, { reason }) => {
        clearTimeout(hung);
        this.recover(reason);
      })
      .on('unresponsive', () => {
        clearTimeout(hung);
        hung = setTimeout(() => contents.isDestroyed() || contents.forcefullyCrashRenderer(), hungMs);
      })
      .on('responsive', () => clearTimeout(hung))
      .on('context-menu', (_event, { isEditable, selectionText }) => {
        const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
        if (isEditable || selectionText) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup();
      });
  }

  /** At once the first time. A page that keeps dying waits ever longer, to leave the processor to the host. */
  private recover(reason: string): void {
    if (this.native.isDestroyed()) return;
    const isRepeat = performance.now() - this.crashedAt < 2 * longestReloadDelayMs && this.crashedAt > 0;
    this.reloadDelayMs = isRepeat ? Math.min(2 * this.reloadDelayMs + 500, longestReloadDelayMs) : 0;
    this.crashedAt = performance.now();
    this.logger.error({ reason }, 'The window failed, and is being reloaded');
    clearTimeout(this.reload);
    this.reload = setTimeout(() => this.load(), this.reloadDelayMs);
  }
}
