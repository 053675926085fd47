import { contextBridge, ipcRenderer } from 'electron';
import { channelOf, type DesktopCalls } from '../server/app/contracts/desktop.ts';

const calls: DesktopCalls = {
  getState: () => ipcRenderer.invoke(channelOf('getState')),
  setStartAtLogin: (isOn) => ipcRenderer.invoke(channelOf('setStartAtLogin'), isOn),
  showDataFolder: () => ipcRenderer.invoke(channelOf('showDataFolder')),
  chooseFolder: () => ipcRenderer.invoke(channelOf('chooseFolder')),
  restart: () => ipcRenderer.invoke(channelOf('restart')),
  addService: () => ipcRenderer.invoke(channelOf('addService')),
  removeService: (file) => ipcRenderer.invoke(channelOf('removeService'), file),
  reloadService: (file) => ipcRenderer.invoke(channelOf('reloadService'), file),
  checkForUpdate: () => ipcRenderer.invoke(channelOf('checkForUpdate')),
  installUpdate: () => ipcRenderer.invoke(channelOf('installUpdate')),
  checkFirewall: () => ipcRenderer.invoke(channelOf('checkFirewall')),
  allowThroughFirewall: () => ipcRenderer.invoke(channelOf('allowThroughFirewall')),
};

contextBridge.exposeInMainWorld('desktop', calls);
