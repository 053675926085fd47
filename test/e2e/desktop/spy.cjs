// Loaded into the main process before the app. It stands where the operating system would draw something that
// a test can neither see nor click.
const { app, dialog, Notification, powerSaveBlocker, shell, Tray } = require('electron');

const spy = { dialogs: [], notifications: [], opened: [], blockers: [], minimised: 0 };
globalThis.spy = spy;

// Playwright can miss a window that opens while it is still attaching, so the app waits for the test's word.
const ready = Promise.all([app.whenReady(), new Promise((resolve) => (spy.proceed = resolve))]);
app.whenReady = () => ready;

dialog.showMessageBox = (...args) =>
  new Promise((resolve) => {
    const options = args.at(-1);
    spy.dialogs.push(options);
    spy.answer = (label) => resolve({ response: options.buttons.indexOf(label) });
  });

dialog.showOpenDialog = async () => ({ canceled: !spy.chosenFile, filePaths: [spy.chosenFile] });

shell.openExternal = shell.openPath = async (target) => void spy.opened.push(target);

// Where an installer puts the address of the update feed.
Object.defineProperty(process, 'resourcesPath', { value: process.env.SPY_RESOURCES });

Notification.prototype.show = function show() {
  spy.notifications.push({ title: this.title, body: this.body });
  spy.notification = this;
};

function after(owner, name, record) {
  const original = owner[name];
  owner[name] = function recorded(...args) {
    const result = original.apply(this, args);
    record(...args, result);
    return result;
  };
}

after(Tray.prototype, 'setContextMenu', (menu) => (spy.trayMenu = menu));
after(powerSaveBlocker, 'start', (_kind, id) => spy.blockers.push(id));
// A display without a window manager minimises nothing.
app.on('browser-window-created', (_event, window) => after(window, 'minimize', () => spy.minimised++));

// What some window managers do to a window as they give it its title bar.
if (app.commandLine.hasSwitch('enable-title-bar')) {
  app.on('browser-window-created', (_event, window) =>
    window.once('show', () => window.setPosition(window.getBounds().x + 1, window.getBounds().y + 20)),
  );
}
