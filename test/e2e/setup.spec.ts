import { test as bare } from '@playwright/test';
import { buildRestaurant, lackingNamespaces } from '../support/network.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { launchOn, scan } from './support/computers.ts';
import { button, ticket } from './support/console.ts';
import { expect, expectAccessible, expectLive, open, pairTablet, test } from './support/fixtures.ts';

const welcome = (page) => page.getByRole('region', { name: /^Welcome/ });
const openStep = (page) => page.getByRole('button', { expanded: true });
const choice = (page, name) => page.getByRole('button', { name });

/** Runs in each page, and reports every press of a button or link and every field that is filled in. */
function reportSteps() {
  const filled = new WeakSet();
  addEventListener('click', (event) => event.isTrusted && window.step(event.target.textContent), true);
  addEventListener(
    'input',
    ({ target }) => !filled.has(target) && filled.add(target) && window.step('typing'),
    true,
  );
}

bare('from launch to an order from a phone on a kitchen tablet takes at most 12 steps', async () => {
  const reason = lackingNamespaces();
  bare.skip(reason !== undefined, reason);
  bare.slow();
  const restaurant = buildRestaurant();
  const { office, floor, folder } = restaurant;
  const [browsers, steps] = [[], []];
  async function device(browser, viewport) {
    const context = await browser.newContext({ viewport });
    await context.exposeFunction('step', (what) => steps.push(what));
    await context.addInitScript(reportSteps);
    return context.newPage();
  }
  try {
    await office.serve();
    for (const computer of [office, floor]) browsers.push(await launchOn(computer, folder));
    const page = await device(browsers[0], { width: 1280, height: 800 });
    const tablet = await device(browsers[1], { width: 1024, height: 768 });
    const phone = await device(browsers[1], { width: 390, height: 844 });

    await open(page, 'http://127.0.0.1:1337/');
    await choice(page, 'On phones').click();
    await page.getByLabel('Dishes').fill('Tomato soup\nPizza "Diavola", large\n');
    await button(page, 'Add these dishes').click();
    for (const [noun, newcomer] of Object.entries({ tablet, phone })) {
      await button(page, `Show the ${noun}’s code`).click();
      await newcomer.goto(await scan(page.getByRole('img', { name: 'QR code' }), newcomer));
      steps.push('scan');
      await button(newcomer, 'Pair').click();
      await expectLive(newcomer);
    }
    await phone.getByLabel('Table', { exact: true }).fill('4');
    await button(phone, 'Pizza "Diavola", large').click();
    await choice(phone, /^Send \d/).click();
    await expect(tablet.getByRole('article')).toContainText(/Table 4.*Pizza "Diavola", large/);
    expect(steps).toContain('Add these dishes');
    expect(steps.length, steps.join(' → ')).toBeLessThanOrEqual(12);

    await expect(page.locator('.host-light')).toHaveText(/^Tablets connect to10\.9\.0\.1:1337/);
    await button(page, 'Send the ticket').click();
    await expect(page.getByText('Find ticket #2')).toBeVisible();
    await button(tablet.getByRole('article').filter({ hasText: 'Test ticket' }), 'Start').click();
    await expect(page.getByText('The test ticket arrived')).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Next step').click();
    await button(page, 'Finish').click();
    await expect(page.getByText('Choose a second place for backups')).toBeVisible();
    await expect(tablet.getByRole('article')).toHaveText([/Table 4/]);
  } finally {
    await Promise.all(browsers.map((browser) => browser.close()));
    await restaurant.remove();
  }
});

test('the set-up is skipped in one click, and resumed after a restart', async ({ page, host }) => {
  await open(page, '/console');
  await welcome(page).getByRole('link', { name: 'Skip to Routes' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Routes');
  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(page.getByText('Choose a second place for backups')).toBeVisible();
  await expect(welcome(page)).toBeHidden();

  await page.getByRole('link', { name: 'Set-up' }).click();
  await choice(page, 'From a till that prints').click();
  await button(page, 'Try a sample menu').click();
  await expect(openStep(page)).toContainText('Connect a kitchen screen');
  await host.stop();
  await host.start();
  await open(page, '/console');
  await expect(page.getByText('Set-up: 2 of 6 steps are done')).toBeVisible();
  await page.getByRole('link', { name: 'Continue the set-up' }).click();
  await button(page, 'Do this later').click();
  await expect(openStep(page)).toContainText('Connect the till');
});

test('a restaurant with data is asked only for a second backup folder', async ({ page, host }) => {
  const stick = scratchFolder();
  try {
    await host.request('POST /tickets', ticket());
    await open(page, '/console');
    await expect(page.getByRole('link', { name: 'Choose a place' })).toBeVisible();
    await expect(welcome(page)).toBeHidden();
    await page.getByRole('link', { name: 'Choose a place' }).click();
    await page.getByLabel('Second backup folder').fill(stick);
    await page.keyboard.press('Enter');
    await expect(openStep(page)).toHaveAccessibleName('Done: Choose a second place for backups');
    await button(page, 'Finish').click();
    await expect(page.getByRole('region', { name: 'Response time' })).toBeVisible();
    await expect(page.getByRole('link', { name: 'Choose a place' })).toBeHidden();
  } finally {
    removeFolder(stick);
  }
});

/** Runs in the page. Gives what sticks out of the window or of a box that hides it, and links that need scrolling. */
function findClipped() {
  const isOutside = (box, frame) => box.right > frame.right + 1 || box.left < frame.left - 1;
  const hides = (element) => getComputedStyle(element).overflowX !== 'visible';
  const parts = document.querySelectorAll(
    'main :is(a, button, input, select, h1, h2, th, td, p), .host-light *',
  );
  const clipped = [...parts].filter((part) => {
    const box = part.getBoundingClientRect();
    let frame = part.parentElement;
    while (frame.parentElement && !hides(frame)) frame = frame.parentElement;
    // The board pages sideways by design, and says how many cards wait there.
    return box.width > 1 && !part.closest('.lane-cards') && isOutside(box, frame.getBoundingClientRect());
  });
  const sidebar = document.querySelector('.sidebar');
  if (sidebar.scrollHeight > sidebar.clientHeight) clipped.push(sidebar);
  return clipped.map((part) => `${document.title}: ${part.textContent.slice(0, 40)}`);
}

test('nothing is clipped in the smallest window, and sample data goes in one click', async ({
  page,
  host,
  context,
}) => {
  test.slow();
  await page.setViewportSize({ width: 720, height: 480 });
  await open(page, '/console');
  await expect(welcome(page)).toBeVisible();
  const clipped = await page.evaluate(findClipped);
  await button(page, 'Load sample data').click();
  await expect(page.getByRole('link', { name: 'Queued 3' })).toBeVisible();
  await host.request('POST /tickets', ticket('Real soup'));
  await host.request('POST /devices', { name: 'The till by the terrace door', role: 'waiter' });
  await host.request('POST /printers', { name: 'Grill printer', address: '127.0.0.1:9', mode: 'Always' });
  await host.request('POST /printers/1/test');
  for (const link of await page.getByRole('navigation', { name: 'Views' }).getByRole('link').all()) {
    await link.click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(await link.textContent());
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    clipped.push(...(await page.evaluate(findClipped)));
  }
  expect.soft(clipped).toEqual([]);

  const kitchen = await context.newPage();
  await pairTablet(kitchen, host, 'kitchen');
  await open(kitchen, `${host.tabletUrl}/kitchen`);
  await expect(kitchen.getByRole('article').first()).toContainText('Sample order');
  await button(page, 'Remove sample data').click();
  await expect(kitchen.getByRole('article')).toHaveText([/Real soup/]);
  await expect(button(page, 'Remove sample data')).toBeHidden();
});
