/** What the desktop app does on this computer, apart from hosting. */
export interface DesktopState {
  readonly startsAtLogin: boolean;
  /** Without a tray, closing the window minimises it. */
  readonly hasTray: boolean;
  /** True while the host is shared. */
  readonly keepsAwake: boolean;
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
}

export const channelOf = (call: keyof DesktopCalls): string => `ticketrail:${call}`;

declare global {
  interface Window {
    /** Present only in the desktop app's window. */
    readonly desktop?: DesktopCalls;
  }
}
