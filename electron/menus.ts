import { app, clipboard, type MenuItemConstructorOptions as Item, Menu, shell } from 'electron';
import { asset } from './assets.ts';
import type { Condition } from './condition.ts';

export interface Commands {
  readonly show: (view?: string) => void;
  readonly showDataFolder: () => void;
  readonly setStartAtLogin: (isOn: boolean) => void;
  readonly quit: () => void;
}

export interface MenuState extends Condition {
  readonly startsAtLogin: boolean;
}

const views = ['Overview', 'Queue', 'Orders', 'Menu', 'Requests', 'Routes', 'Devices'];
const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

function hostItems({ url }: MenuState): Item[] {
  const page = (label: string, path: string): Item => ({
    label,
    enabled: url !== undefined,
    click: () => void shell.openExternal(`${url}${path}`),
  });
  return [
    page('Open Kitchen Display', 'kitchen'),
    page("Open Waiter's Page", 'waiter'),
    page('Open Ready Screen', 'ready'),
    page('Open API Reference', 'metadata'),
    { label: 'Copy Address', enabled: url !== undefined, click: () => void clipboard.writeText(url ?? '') },
  ];
}

const loginItem = ({ startsAtLogin }: MenuState, { setStartAtLogin }: Commands): Item => ({
  label: 'Start at Login',
  type: 'checkbox',
  checked: startsAtLogin,
  click: () => setStartAtLogin(!startsAtLogin),
});

export function applicationMenu(state: MenuState, commands: Commands): Menu {
  const { show, showDataFolder, quit } = commands;
  const settings: Item = { label: 'Settings', accelerator: 'CmdOrCtrl+,', click: () => show('settings') };
  const quitItem: Item = { label: 'Quit Ticketrail', accelerator: 'CmdOrCtrl+Q', click: () => quit() };
  const about: Item = { label: 'About Ticketrail', click: () => app.showAboutPanel() };
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));
  const onMac = (...items: Item[]): Item[] => (isMac ? items : []);
  const elsewhere = (...items: Item[]): Item[] => (isMac ? [] : items);

  return Menu.buildFromTemplate([
    ...onMac({
      label: 'Ticketrail',
      submenu: [about, separator, settings, separator, ...roles('hide', 'hideOthers'), separator, quitItem],
    }),
    {
      label: '&File',
      submenu: [
        ...elsewhere(settings),
        loginItem(state, commands),
        { label: 'Show Data Folder', click: () => showDataFolder() },
        separator,
        { role: 'close', label: 'Close Window' },
        ...elsewhere(quitItem),
      ],
    },
    { role: 'editMenu', label: '&Edit' },
    {
      label: '&View',
      submenu: [
        ...views.map((label, index) => ({
          label,
          accelerator: `CmdOrCtrl+${index + 1}`,
          click: () => show(label.toLowerCase()),
        })),
        separator,
        ...roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
        separator,
        ...roles('reload', 'toggleDevTools'),
      ],
    },
    { label: 'H&ost', submenu: [{ label: state.summary, enabled: false }, separator, ...hostItems(state)] },
    ...onMac({ role: 'windowMenu' }),
    {
      role: 'help',
      label: '&Help',
      submenu: [
        { label: 'Manual', accelerator: 'F1', click: () => show('help?tab=manual') },
        { label: 'A Tablet Cannot Connect', click: () => show('help') },
        { label: 'Diagnostics', click: () => show('help?tab=diagnostics') },
        separator,
        licences,
        ...elsewhere(about),
      ],
    },
  ]);
}

/** Other programs cannot read inside the archive, so the installers put this file beside it. */
const licences: Item = {
  label: 'Third-Party Licences',
  click: () => void shell.openPath(asset('../THIRD-PARTY-NOTICES.txt').replace('app.asar', '$&.unpacked')),
};

export const trayMenu = (state: MenuState, commands: Commands): Menu =>
  Menu.buildFromTemplate([
    { label: state.summary, enabled: false },
    { label: 'Open Ticketrail', click: () => commands.show() },
    separator,
    ...hostItems(state),
    separator,
    loginItem(state, commands),
    { label: 'Quit Ticketrail', click: () => commands.quit() },
  ]);
