import { contextBridge, ipcRenderer } from 'electron';
import { channelOf, type DesktopCalls } from '../server/app/contracts/desktop.ts';

const calls: DesktopCalls = {
  getState: () => ipcRenderer.invoke(channelOf('getState')),
  setStartAtLogin: (isOn) => ipcRenderer.invoke(channelOf('setStartAtLogin'), isOn),
  showDataFolder: () => ipcRenderer.invoke(channelOf('showDataFolder')),
  restart: () => ipcRenderer.invoke(channelOf('restart')),
};

contextBridge.exposeInMainWorld('desktop', calls);
