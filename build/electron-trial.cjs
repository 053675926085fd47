// Electron gets this far only with its system libraries, its sandbox and a display that answers.
const { app } = require('electron');

void app.whenReady().then(() => app.exit(0));
