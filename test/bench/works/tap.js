import { setTimeout as sleep } from 'node:timers/promises';
import { obstacleToBrowser, onTablet } from '../browser.js';
import { column, median, repeat } from '../rounds.js';
import { allOpen } from '../seeded.js';
import { ticketrail, using } from '../servers.js';

const [openTickets, slowdown, ticketsTapped] = [200, 6, 5];
/** A quick cook's pace. The board ignores a tap on a card that has only just moved. */
const pauseMs = 1200;

/** Runs in the page: from the finger's lifting to the end of the first frame that has the card in its new state. */
function watchTap({ id, state }) {
  globalThis.tapMs = new Promise((resolve, reject) => {
    let liftedAt;
    addEventListener('pointerup', ({ timeStamp }) => (liftedAt = timeStamp), { once: true, capture: true });
    const { port1: afterFrame, port2: frame } = new MessageChannel();
    afterFrame.onmessage = () => resolve(performance.now() - liftedAt);
    const observer = new MutationObserver(() => {
      if (document.getElementById(`ticket-${id}`)?.dataset.state !== state) return;
      observer.disconnect();
      requestAnimationFrame(() => frame.postMessage('drawn'));
    });
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-state'] });
    setTimeout(() => reject(new Error(`Ticket ${id} was not shown as ${state}.`)), 30_000);
  });
}

async function tap(page, id, move, state) {
  await sleep(pauseMs);
  const button = page.locator(`#ticket-${id} [data-move=${move}][aria-disabled=false]`);
  const { x, y, width, height } = await button.boundingBox();
  await page.evaluate(watchTap, { id, state });
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  return page.evaluate(() => globalThis.tapMs);
}

const round = ({ port }) =>
  onTablet(async (page) => {
    await page.goto(`http://127.0.0.1:${port}/kitchen`);
    await page.locator(`#ticket-${openTickets}`).waitFor({ state: 'attached' });
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
    const taps = [];
    for (let id = 1; id <= ticketsTapped; id++)
      taps.push({
        start: await tap(page, id, 'start', 'Cooking'),
        ready: await tap(page, id, 'ready', 'Ready'),
      });
    return { start: median(column(taps, 'start')), ready: median(column(taps, 'ready')) };
  });

export async function measure(rounds) {
  const skipped = obstacleToBrowser();
  const from = await allOpen(openTickets);
  const results = await repeat(skipped ? 0 : rounds, () => using(() => ticketrail({ from }), round));
  return Object.entries({
    start: `From a tap on Start to the changed card, with ${openTickets} open tickets and a processor slowed ${slowdown} times`,
    ready: 'The same for a tap on Ready, which also moves every card behind it',
  }).map(([field, work]) => ({ work, skipped, values: column(results, field), suffix: ' ms', atMost: 100 }));
}
