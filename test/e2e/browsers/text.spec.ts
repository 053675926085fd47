import { expect, test } from '@playwright/test';
import { readJson } from '../../../build/run.js';

test('ticketrail/text runs in a browser as it is', async ({ page }) => {
  const path = readJson('package.json').exports['./text'].default;
  await page.route('**/*', (route) =>
    route.request().url().endsWith('.js')
      ? route.fulfill({ path })
      : route.fulfill({ contentType: 'text/html' }),
  );
  await page.goto('http://127.0.0.1/');
  const read = await page.evaluate(async (address) => {
    const t = await import(address);
    const Pet = t.dto('Pet', { Id: t.int(), Name: t.text() });
    const pet = { Id: 7, Name: t.rot13('Mbë') };
    return ['Json', 'Jsv', 'Csv', 'Xml'].map((name) => t[`from${name}`](t[`to${name}`](pet, Pet), Pet));
  }, '/text.js');
  expect(read).toEqual(Array(4).fill({ Id: 7, Name: 'Zoë' }));
});
