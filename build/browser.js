import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';

/** Resolves to loopback, but a browser gives it no more trust than a host on a restaurant's Wi-Fi. */
export const tabletHostname = 'ticketrail.lan';

/** On Linux a Chromium from npm; elsewhere Playwright's own if it is installed, or the system's browser. */
export async function launchOptions() {
  const args = [`--host-resolver-rules=MAP ${tabletHostname} 127.0.0.1`, '--no-proxy-server'];
  if (process.platform === 'linux') {
    const { default: packaged } = await import('@sparticuz/chromium');
    return { args, executablePath: await packaged.executablePath() };
  }
  if (existsSync(chromium.executablePath())) return { args };
  return { args, channel: process.platform === 'win32' ? 'msedge' : 'chrome' };
}
