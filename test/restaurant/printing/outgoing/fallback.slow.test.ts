import { describe, expect, test } from 'vitest';
import { deferredChits } from '../../../../server/restaurant/printing/outgoing/records.ts';
import { addPrinter, openKitchen, sendTicket, until, untilPrinted } from './support.ts';

const takeover = 'SCREEN DOWN / This was on the screen. / Check that it is not made twice. / ';

async function withFallback(onTestFinished, station) {
  let now = Date.now();
  const app = await openKitchen(onTestFinished, { clock: () => now });
  const printer = await addPrinter(onTestFinished, app, { station, mode: 'Fallback' });
  /** From now on, only these screens are live. */
  async function screens(...checkIns) {
    now += 11_000;
    // At once, so that no screen seems gone in between.
    await Promise.all(checkIns.map((checkIn) => app.request('POST /stations/check-in', checkIn)));
  }
  return { app, printer, screens, texts: () => untilPrinted(app).then(printer.texts) };
}

const [grill, fryer, expo] = [{ station: 'grill' }, { station: 'Fryer' }, { allStations: true }];

describe.concurrent('a Fallback printer', { timeout: 60_000 }, () => {
  test('takes over what was left on a screen that dies, and stops when it is back', async ({
    onTestFinished,
  }) => {
    const { app, printer, screens, texts } = await withFallback(onTestFinished, 'Grill');
    await screens(grill, expo);
    for (const dish of ['Burger', 'Steak', 'Fries', 'Burger']) await sendTicket(app, dish);
    await app.request('POST /tickets/1/ready', { station: 'Grill' });
    await app.request('POST /tickets/4/void');
    expect(await texts()).toEqual([]);

    await screens(expo);
    await until(() => printer.chits.length === 2);
    await sendTicket(app, 'Burger');
    await screens(grill);
    await sendTicket(app, 'Steak');
    expect(await texts()).toEqual([
      `${takeover}#2 / Grill / 1 Steak`,
      `${takeover}VOID / #4 / Grill / VOID 1 Burger`,
      '#5 / Grill / 1 Burger',
    ]);

    for (const move of ['ready', 'serve']) await app.request(`POST /tickets/6/${move}`);
    expect(await app.store.of(deferredChits).all()).toEqual([]);
  });

  test('prints a ticket before its void, if the void comes before the takeover', async ({
    onTestFinished,
  }) => {
    const { app, screens, texts } = await withFallback(onTestFinished, 'Grill');
    await screens(grill);
    await sendTicket(app, 'Steak');
    await screens();
    await app.request('POST /tickets/1/void');
    expect(await texts()).toEqual([`${takeover}#1 / Grill / 1 Steak`, 'VOID / #1 / Grill / VOID 1 Steak']);
  });

  test('of a station rests in a kitchen that shares one screen', async ({ onTestFinished }) => {
    const { app, screens, texts } = await withFallback(onTestFinished, 'Grill');
    await sendTicket(app, 'Burger');
    await screens(expo);
    await sendTicket(app, 'Steak');
    expect(await texts()).toEqual(['#1 / Grill / 1 Burger']);
  });

  test('of expo, in a kitchen without an expo screen, prints what some station cannot see', async ({
    onTestFinished,
  }) => {
    const { app, screens, texts } = await withFallback(onTestFinished);
    await screens(grill, fryer);
    await sendTicket(app, 'Burger');
    await screens(grill);
    await sendTicket(app, 'Steak', 'Fries');
    expect(await texts()).toEqual(['#2 / Expo / 1 Steak / 1 Fries']);
  });
});
