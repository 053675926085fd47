// The pictures of docs/getting-started.md: a new restaurant goes through the set-up.

// The real host stays on loopback, and the page is shown an address like a restaurant's.
const sharing = {
  isShared: true,
  isEncrypted: false,
  addresses: [{ url: 'http://192.168.1.20:1337/', kind: 'wifi' }],
  lost: [],
};

export async function takeSetupPictures(browser, { url }) {
  const context = await browser.newContext({
    baseURL: url,
    viewport: { width: 920, height: 800 },
    locale: 'en-GB',
    reducedMotion: 'reduce',
  });
  const page = await context.newPage();
  const click = (name) => page.getByRole('button', { name }).click();
  async function save(name, part, awaited) {
    await awaited.waitFor();
    await page.mouse.move(0, 0);
    await page.waitForFunction(() => document.fonts.status === 'loaded');
    await part.screenshot({ path: `docs/images/setup-${name}.png` });
  }
  await page.route(`${url}/sharing`, (route) => route.fulfill({ json: sharing }));
  await page.goto('/console');
  await save('welcome', page.getByRole('region', { name: 'Welcome' }), page.getByText('Load sample data'));

  const steps = page.locator('.setup-steps');
  await click('On phones');
  await page.getByLabel('Dishes').fill('Tomato soup\nMargherita\nTiramisu');
  await save('menu', steps, page.getByText('Try a sample menu'));
  await click('Add these dishes');
  await click('Show the tablet’s code');
  await save('kitchen', steps, page.getByRole('img', { name: 'QR code' }));
  await context.close();
}
