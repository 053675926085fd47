import { orderFor } from '../../support/dishes.ts';
import { order, test, ticketsOn } from '../restaurant/fixtures.ts';
import { expect, expectLive, open, staleBanner } from '../support/fixtures.ts';
import { makeOld } from './old-browser.ts';

const numbersOn = (page) => page.getByRole('region', { name: 'Preparing' }).getByRole('listitem');

async function openTabs(first, paths) {
  const tabs = [];
  for (const path of paths) {
    tabs.push(await first.context().newPage());
    await open(tabs.at(-1), path);
  }
  return tabs;
}

test('twelve tabs stay live and can send, whichever of them are frozen or closed', async ({
  device,
  host,
}) => {
  const first = await device('admin', undefined, { viewport: { width: 800, height: 600 } });
  await makeOld(first);
  const paths = [
    '/ready',
    '/ready',
    '/waiter',
    '/kitchen',
    '/console',
    ...Array(6).fill('/ready'),
    '/waiter',
  ];
  const tabs = await openTabs(first, paths);
  const [closed, frozen, pad, kitchen] = tabs;

  await order(tabs.at(-1), 1, 'Burger');
  await expect(kitchen.getByRole('article')).toHaveCount(1);
  const screens = tabs.filter((_, at) => paths[at] === '/ready');
  for (const screen of screens) await expect(numbersOn(screen)).toHaveText(['1']);

  await closed.close();
  const session = await first.context().newCDPSession(frozen);
  await session.send('Debugger.enable');
  await session.send('Debugger.pause');
  await order(pad, 2, 'Burger');
  await expect(kitchen.getByRole('article')).toHaveCount(2);
  for (const screen of screens.slice(2)) await expect(numbersOn(screen)).toHaveText(['1', '2']);

  await session.detach();
  await expect(numbersOn(frozen)).toHaveText(['1', '2']);
  for (const tab of tabs.slice(1)) await expectLive(tab);
  expect(await ticketsOn(host)).toHaveLength(2);
});

test('a tab that polls says when the host is gone, and then reads what it missed', async ({
  device,
  host,
  wifi,
}) => {
  const [, , tab] = await openTabs(await device('display'), ['/ready', '/ready', '/ready']);
  await tab.waitForRequest(/cursor=\w/);
  wifi.drop();
  await expect(staleBanner(tab)).toBeVisible();
  await host.request('POST /orders', orderFor('Burger'));
  wifi.mend();
  await expectLive(tab);
  expect(await numbersOn(tab).allTextContents()).toEqual(['1']);
});
