export interface UpdateState {
  /** A build without a feed never looks for a new version. */
  readonly hasFeed: boolean;
  /** When the feed last answered. */
  readonly checkedAt?: number;
  /** A newer version than this one. */
  readonly version?: string;
  /** False for the tar.gz and for an unsigned copy on macOS. */
  readonly canInstall?: boolean;
  readonly step?: 'downloading' | 'installing';
  readonly percent?: number;
  /** Why the last attempt to install failed. */
  readonly problem?: string;
}

/** On a `public` or `domain` network tablets are blocked too, and a rule for private networks would not help. */
export type FirewallVerdict = 'open' | 'blocked' | 'public' | 'domain';

/** What the desktop app does on this computer, apart from hosting. */
export interface DesktopState {
  readonly startsAtLogin: boolean;
  /** Without a tray, closing the window minimises it. */
  readonly hasTray: boolean;
  /** True while the host is shared. */
  readonly keepsAwake: boolean;
  /** Only ever true on macOS. */
  readonly isUnsigned: boolean;
  /** The system refused the last notification. */
  readonly notificationsFail: boolean;
  readonly update: UpdateState;
}

/** All that a page may ask of the main process. */
export interface DesktopCalls {
  getState(): Promise<DesktopState>;
  setStartAtLogin(isOn: boolean): Promise<DesktopState>;
  showDataFolder(): Promise<void>;
  /** Opens the system's folder dialog. Gives nothing if it is cancelled. */
  chooseFolder(): Promise<string | undefined>;
  /** Quits and opens again, for the settings that are read only at start. */
  restart(): Promise<void>;
  /** Opens the system's file dialog. It takes no path, so that only a person can choose what runs. */
  addService(): Promise<void>;
  removeService(file: string): Promise<void>;
  reloadService(file: string): Promise<void>;
  checkForUpdate(): Promise<void>;
  /** Downloads the new version, takes a backup and restarts into it. */
  installUpdate(): Promise<void>;
  /** Gives nothing where the firewall cannot be read, which is everywhere but on Windows. */
  checkFirewall(): Promise<FirewallVerdict | undefined>;
  /** Windows asks for an administrator's consent. */
  allowThroughFirewall(): Promise<void>;
}

export const channelOf = (call: keyof DesktopCalls): string => `ticketrail:${call}`;

declare global {
  interface Window {
    /** Present only in the desktop app's window. */
    readonly desktop?: DesktopCalls;
  }
}
