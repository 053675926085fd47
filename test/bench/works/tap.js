import { setTimeout as sleep } from 'node:timers/promises';
import { obstacleToBrowser, onTablet } from '../browser.js';
import { column, median, repeat } from '../rounds.js';
import { allOpen } from '../seeded.js';
import { ticketrail, using } from '../servers.js';

const [openTickets, slowdown, ticketsTapped] = [200, 6, 5];
/** A quick cook's pace. The board ignores a tap on a card that has only just moved. */
const pauseMs = 1200;

/** Runs in the page: from the finger's lifting to the end of the first frame in which the card has this attribute. */
function watchTap({ id, name, value }) {
  globalThis.tapMs = new Promise((resolve, reject) => {
    let liftedAt;
    addEventListener('pointerup', ({ timeStamp }) => (liftedAt = timeStamp), { once: true, capture: true });
    const { port1: afterFrame, port2: frame } = new MessageChannel();
    afterFrame.onmessage = () => resolve(performance.now() - liftedAt);
    const observer = new MutationObserver(() => {
      if (document.getElementById(`ticket-${id}`)?.getAttribute(name) !== value) return;
      observer.disconnect();
      requestAnimationFrame(() => frame.postMessage('drawn'));
    });
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: [name] });
    setTimeout(() => reject(new Error(`Ticket ${id} was not shown with ${name}="${value}".`)), 30_000);
  });
}

async function tap(page, id, move, value, name = 'data-state') {
  await sleep(pauseMs);
  const button = page.locator(`#ticket-${id} [data-move=${move}][aria-disabled=false]`);
  const { x, y, width, height } = await button.boundingBox();
  await page.evaluate(watchTap, { id, name, value });
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  return page.evaluate(() => globalThis.tapMs);
}

async function slowDown(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
}

const ids = Array.from({ length: ticketsTapped }, (_, at) => at + 1);

const onBoard = ({ port }) =>
  onTablet(async (page) => {
    await page.goto(`http://127.0.0.1:${port}/kitchen`);
    await page.locator(`#ticket-${openTickets}`).waitFor({ state: 'attached' });
    await slowDown(page);
    const taps = [];
    for (const id of ids)
      taps.push({
        start: await tap(page, id, 'start', 'Cooking'),
        ready: await tap(page, id, 'ready', 'Ready'),
      });
    const dimmed = [];
    for (const id of ids) dimmed.push(await tap(page, id + ticketsTapped, 'start', 'true', 'aria-busy'));
    return {
      start: median(column(taps, 'start')),
      ready: median(column(taps, 'ready')),
      dimmed: median(dimmed),
    };
  });

const bareCard = (id) =>
  `<p id="ticket-${id}"><button data-move="start" aria-disabled="false"
    onclick="this.textContent = this.parentNode.dataset.state = 'Cooking'">Start</button></p>`;

/** What the browser alone takes, to turn a touch into a click and to draw a frame. */
const onBarePage = () =>
  onTablet(async (page) => {
    await page.setContent(ids.map(bareCard).join(''));
    await slowDown(page);
    const taps = [];
    for (const id of ids) taps.push(await tap(page, id, 'start', 'Cooking'));
    return median(taps);
  });

export async function measure(rounds) {
  const skipped = obstacleToBrowser();
  const from = await allOpen(openTickets);
  const results = await repeat(skipped ? 0 : rounds, async () => ({
    ...(await using(() => ticketrail({ from }), onBoard)),
    bare: await onBarePage(),
  }));
  const row = (field, work, atMost) => ({
    work,
    skipped,
    values: column(results, field),
    suffix: ' ms',
    atMost,
  });
  return [
    row(
      'start',
      `From a tap on Start to the changed card, with ${openTickets} open tickets and a processor slowed ${slowdown} times`,
      100,
    ),
    row('ready', 'The same for a tap on Ready, which also moves every card behind it', 100),
    row('dimmed', 'From that tap on Start to the dimmed buttons, which show that the host is being asked'),
    row('bare', 'For comparison: a tap on a page that has five buttons and asks no host'),
  ];
}
