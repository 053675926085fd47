import { chromium } from '@playwright/test';
import { launchOptions } from '../../build/browser.js';
import { findProgram } from '../../build/programs.js';
import { pin } from './servers.js';

export const obstacleToBrowser = () =>
  findProgram('chromium') ? undefined : 'There is no Chromium, Chrome or Edge';

/** Runs `work` on a page with nothing cached. The browser has both cores, since it has to draw without a GPU. */
export async function onTablet(work) {
  pin(process.pid, 'both');
  const browser = await chromium.launch(await launchOptions());
  pin(process.pid, 'load');
  const tablet = { viewport: { width: 1280, height: 800 }, hasTouch: true, serviceWorkers: 'block' };
  try {
    return await work(await browser.newPage(tablet));
  } finally {
    await browser.close();
  }
}
