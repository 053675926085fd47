// It lies in build/ because the screenshot script, which plain Node runs, needs it too.
export { launchOptions, tabletHostname } from '../../../build/browser.js';
