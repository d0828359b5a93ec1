// As much of the `electron` module as the desktop host uses. It records what it is asked, and can be asked back.
import { EventEmitter } from 'node:events';

export const seen = { windows: [], channels: new Map(), errors: [], exposed: {}, answers: [], dialogs: [] };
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

/** Emits an event that can be cancelled, and tells whether it was. */
export function prevented(emitter, name, ...args) {
  let isPrevented = false;
  emitter.emit(name, { preventDefault: () => (isPrevented = true) }, ...args);
  return isPrevented;
}

export const app = Object.assign(new EventEmitter(), {
  requestSingleInstanceLock: () => true,
  whenReady: () => ready.promise,
  getPath: (name) => `/${name}`,
  setAboutPanelOptions: (options) => (seen.about = options),
  quit: () => seen.windows.every((window) => window.close()) && prevented(app, 'will-quit'),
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
  defaultSession: Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: (handler) => (seen.askPermission = handler),
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    setSpellCheckerEnabled: (enabled) => (seen.spellChecker = enabled),
    setSpellCheckerLanguages: (languages) => (seen.dictionaries = languages),
    webRequest: { onBeforeRequest: (handler) => (seen.beforeRequest = handler) },
  }),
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
  #isDestroyed = false;
  #alive =
    (action) =>
    (...args) => {
      if (this.#isDestroyed) throw new TypeError('Object has been destroyed');
      return action(...args);
    };

  isDestroyed = () => this.#isDestroyed;
  loadURL = async (url) => (this.url = url);
  isMinimized = this.#alive(() => false);
  focus = this.#alive(() => this.focusings++);
  reload = this.#alive(() => (this.reloads++, this.webContents.emit('did-finish-load')));
  focusings = 0;
  reloads = 0;
  webContents = Object.assign(new EventEmitter(), {
    session: session.defaultSession,
    isDestroyed: this.isDestroyed,
    send: this.#alive((channel, message) =>
      ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(message)),
    ),
    setWindowOpenHandler: (handler) => (seen.openWindow = handler),
  });

  constructor(options) {
    super();
    this.options = options;
    when(true, 'new BrowserWindow', () => seen.windows.push(this))();
    app.emit('web-contents-created', {}, this.webContents);
  }

  /** Gives whether the window has gone. */
  close() {
    return (this.#isDestroyed ||= !prevented(this, 'close'));
  }
}

/** A dialog is answered with the next of `seen.answers`; a message box with the label of a button. */
const answer = async (_window, options) => (seen.dialogs.push(options), seen.answers.shift());

export const dialog = {
  showOpenDialog: answer,
  showSaveDialog: answer,
  showMessageBox: async (window, options) => ({
    response: options.buttons.indexOf(await answer(window, options)),
  }),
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
