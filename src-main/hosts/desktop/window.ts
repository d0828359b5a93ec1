import { BrowserWindow, nativeTheme } from 'electron';
import { installedPath } from '../../services/paths.ts';
import { PAGE_ORIGIN } from './security.ts';

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    // Under this name Electron remembers the window's place and size.
    name: 'main',
    windowStatePersistence: true,
    width: 1360,
    height: 860,
    minWidth: 1000,
    minHeight: 600,
    title: 'Cellspan',
    icon: installedPath('resources', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f5f6f8',
    webPreferences: {
      preload: installedPath('out', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  void window.loadURL(`${PAGE_ORIGIN}/`);
  return window;
}
