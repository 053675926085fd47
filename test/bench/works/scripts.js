import { readJson } from '../../../build/run.js';
import { obstacleToBrowser, onTablet } from '../browser.js';
import { allOpen } from '../seeded.js';
import { ticketrail, using } from '../servers.js';
import { pathOf } from '../support.js';

const languages = Object.keys(readJson(pathOf('../../renderer/i18n/languages.json')));

/** Each page, and what shows that it has drawn the host's data. */
const pages = { kitchen: 'article', waiter: 'text=Dish 1' };

/** Runs in the page. A script that came from the browser's cache counts too. */
const scriptBytes = () =>
  performance
    .getEntriesByType('resource')
    .filter(({ name }) => name.endsWith('.js'))
    .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0);

async function mostKilobytes(page, url, sign) {
  // As over plain HTTP. A browser takes the smaller Brotli only over HTTPS and from its own machine.
  await page.setExtraHTTPHeaders({ 'Accept-Encoding': 'gzip' });
  const sizes = [];
  for (const language of languages) {
    await page.goto(`${url}?lang=${language}`);
    await page.locator(sign).first().waitFor();
    sizes.push(await page.evaluate(scriptBytes));
  }
  return Math.max(...sizes) / 1000;
}

/** Sizes do not vary, so there is one round. */
export async function measure() {
  const skipped = obstacleToBrowser();
  const from = await allOpen(10);
  const sizeOf = (name) =>
    using(
      () => ticketrail({ from }),
      ({ port }) => onTablet((page) => mostKilobytes(page, `http://127.0.0.1:${port}/${name}`, pages[name])),
    );
  const rows = [];
  for (const name of Object.keys(pages)) {
    const work = `Compressed script that \`/${name}\` loads, in its largest language`;
    rows.push({ work, skipped, values: skipped ? [] : [await sizeOf(name)], suffix: ' kB', atMost: 150 });
  }
  return rows;
}
