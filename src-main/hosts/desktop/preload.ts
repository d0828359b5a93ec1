import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type DesktopBridge, EVENT_CHANNEL, INVOKE_CHANNEL } from '#shared/api/desktop-bridge.ts';
import type { AppEvent } from '#shared/api/events.ts';

const bridge: DesktopBridge<File> = {
  call: (route, input) => ipcRenderer.invoke(INVOKE_CHANNEL, { kind: 'call', route, input }),
  choose: (wanted) => ipcRenderer.invoke(INVOKE_CHANNEL, { kind: 'choose', wanted }),
  // Only a File that came from the disk has a path, so the page cannot name one of its own.
  adopt: (files) => {
    const paths = files.map((file) => webUtils.getPathForFile(file)).filter(Boolean);
    return ipcRenderer.invoke(INVOKE_CHANNEL, { kind: 'adopt', paths });
  },
  save: (fileId) => ipcRenderer.invoke(INVOKE_CHANNEL, { kind: 'save', fileId }),
  // The IPC event stays here: it would hand the page the whole of ipcRenderer.
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: AppEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('cellspan', bridge);
