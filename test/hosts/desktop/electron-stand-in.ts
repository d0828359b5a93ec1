// As much of the `electron` module as the desktop host uses. It records what it is asked, and can be asked back.
import { EventEmitter } from 'node:events';

export const seen = { windows: [], channels: new Map(), errors: [], exposed: {}, answers: [] };
export const ready = Promise.withResolvers();
let isReady = false;
void ready.promise.then(() => (isReady = true));

const when =
  (wanted, name, action) =>
  (...args) => {
    if (isReady !== wanted)
      throw new Error(`${name} must be called ${wanted ? 'after' : 'before'} the app is ready`);
    return action(...args);
  };

export const app = Object.assign(new EventEmitter(), {
  requestSingleInstanceLock: () => true,
  whenReady: () => ready.promise,
  enableSandbox: when(false, 'enableSandbox', () => (seen.sandboxed = true)),
  quit: () => app.emit('will-quit', { preventDefault() {} }),
  exit: (code = 0) => (seen.exitCode = code),
});

export const protocol = {
  registerSchemesAsPrivileged: when(
    false,
    'registerSchemesAsPrivileged',
    (schemes) => (seen.schemes = schemes),
  ),
  handle: when(true, 'protocol.handle', (_, handler) => (seen.serve = handler)),
};

export const session = {
  defaultSession: {
    setPermissionRequestHandler: (handler) => (seen.askPermission = handler),
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    setSpellCheckerEnabled: (enabled) => (seen.spellChecker = enabled),
    webRequest: { onBeforeRequest: (handler) => (seen.beforeRequest = handler) },
  },
};

export const ipcRenderer = Object.assign(new EventEmitter(), {
  invoke: async (channel, message) => {
    const [{ webContents, url }] = seen.windows;
    return structuredClone(
      await seen.channels.get(channel)(
        { sender: webContents, senderFrame: { origin: url.slice(0, -1) } },
        structuredClone(message),
      ),
    );
  },
});

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    send: (channel, message) => ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(message)),
    setWindowOpenHandler: (handler) => (seen.openWindow = handler),
  });

  constructor(options) {
    super();
    this.options = options;
    when(true, 'new BrowserWindow', () => seen.windows.push(this))();
    app.emit('web-contents-created', {}, this.webContents);
  }

  loadURL = async (url) => (this.url = url);
  isMinimized = () => false;
  focus = () => (this.focused = true);
}

export const dialog = {
  showOpenDialog: async () => seen.answers.shift(),
  showSaveDialog: async () => seen.answers.shift(),
  showErrorBox: (_, message) => seen.errors.push(message),
};

export const ipcMain = { handle: (channel, handler) => seen.channels.set(channel, handler) };
export const contextBridge = { exposeInMainWorld: (name, api) => (seen.exposed[name] = api) };
export const webUtils = { getPathForFile: (file) => file.pathOnDisk ?? '' };
export const Menu = {
  buildFromTemplate: (template) => template,
  setApplicationMenu: (menu) => (seen.menu = menu),
};
export const nativeTheme = { shouldUseDarkColors: false };
export const shell = { showItemInFolder: (path) => (seen.shown = path) };
