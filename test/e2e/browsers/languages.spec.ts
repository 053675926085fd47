import { button, test } from '../restaurant/fixtures.ts';
import { expect, expectLive, open } from '../support/fixtures.ts';

const languageOf = (page) => expect(page.locator('html'));
const heading = (page) => page.getByRole('heading', { level: 1 });

for (const [locale, lang, title] of [
  ['es-MX', 'es', 'Vincular este dispositivo'],
  ['zh-TW', 'zh-Hans', '配对此设备'],
  ['it-IT', 'en', 'Pair this device'],
]) {
  test.describe(locale, () => {
    test.use({ locale });

    test(`the browser gets ${lang}, and an English console`, async ({ page }) => {
      await page.goto('/pair?lang=unknown');
      await expect(heading(page)).toHaveText(title);
      await languageOf(page).toHaveAttribute('lang', lang);
      await open(page, '/console?lang=de#/queue');
      await languageOf(page).toHaveAttribute('lang', 'en');
      await expect(page.locator('main')).not.toContainText(/[\u4e00-\u9fff]/);
    });
  });
}

test('a device keeps the language of ?lang= through pairing, until another is picked', async ({
  page,
  host,
}) => {
  const fetched = new Set();
  page.on('request', (request) => fetched.add(/\/ui\/(es|fr|de|zh)-/.exec(request.url())?.[1] ?? 'other'));
  await page.goto(`${host.tabletUrl}/ready?lang=fr`);
  await page.getByLabel('Code d’association').fill('AAAA-AAAA');
  await button(page, 'Associer').click();
  await expect(page.getByRole('alert')).toContainText('Ce code est incorrect');
  const { code } = (await host.request('POST /devices/pairings', { name: 'TV', role: 'display' })).body;
  await page.getByLabel('Code d’association').fill(code);
  await button(page, 'Associer').click();
  await expectLive(page);
  await open(page, `${host.tabletUrl}/ready`);
  await expect(page.getByRole('region', { name: 'En préparation' })).toBeVisible();
  expect(fetched).toEqual(new Set(['other', 'fr']));

  await page.getByLabel('Langue').selectOption('Deutsch');
  await expect(page).toHaveTitle(/^Bestellnummern/);
  await open(page, `${host.tabletUrl}/ready`);
  await expect(page).toHaveTitle(/^Bestellnummern/);
});

test("times follow the device's region", async ({ device, wifi }) => {
  const american = await device('display', '/ready', { locale: 'en-US' });
  const german = await device('display', '/ready?lang=de', { locale: 'en-US' });
  wifi.drop();
  await expect(american.getByRole('alert')).toContainText(/was at \d+:\d\d:\d\d\s[AP]M\./);
  await expect(german.getByRole('alert')).toContainText(/Stand von \d\d:\d\d:\d\d\./);
});
