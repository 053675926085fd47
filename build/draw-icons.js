// Draws every icon file from the two SVGs in build/icons. The results are committed: run this after changing one.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';

const browser = await chromium.launch(await launchOptions());
const page = await browser.newPage();

async function draw(size, { source = 'icon.svg', margin = 0, background = 'none' } = {}) {
  await page.setViewportSize({ width: size, height: size });
  const svg = readFileSync(`build/icons/${source}`, 'utf8');
  await page.setContent(
    `<style>body { margin: ${margin * size}px; background: ${background} } svg { display: block }</style>${svg}`,
  );
  return page.screenshot({ omitBackground: true });
}

async function ico(sizes) {
  const directory = Buffer.alloc(6 + 16 * sizes.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(sizes.length, 4);
  const parts = [directory];
  for (const [index, size] of sizes.entries()) {
    const png = await draw(size);
    const entry = directory.subarray(6 + 16 * index);
    // Width and height, where 0 means 256; no palette; one plane of 32 bits.
    entry.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(png.length, 8);
    entry.writeUInt32LE(Buffer.concat(parts).length, 12);
    parts.push(png);
  }
  return Buffer.concat(parts);
}

function icnsBlock(type, data) {
  const head = Buffer.alloc(8);
  head.write(type);
  head.writeUInt32BE(data.length + 8, 4);
  return Buffer.concat([head, data]);
}

async function icns(sizes) {
  const blocks = [];
  // On Apple's grid the shape fills four fifths of the canvas.
  for (const [type, size] of Object.entries(sizes))
    blocks.push(icnsBlock(type, await draw(size, { margin: 0.1 })));
  return icnsBlock('icns', Buffer.concat(blocks));
}

const save = (name, bytes) => writeFileSync(`build/icons/${name}`, bytes);

for (const folder of ['linux', 'app']) mkdirSync(`build/icons/${folder}`, { recursive: true });
for (const size of [16, 32, 48, 128, 256, 512]) save(`linux/${size}x${size}.png`, await draw(size));
save('icon.ico', await ico([16, 24, 32, 48, 64, 256]));
save('icon.icns', await icns({ ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 }));
// A phone cuts its own shape out of this one, and would show a clear corner as black.
save(
  'home-screen.png',
  await draw(512, { margin: 0.1, background: 'linear-gradient(#4a68e6 10%, #2a41ab 90%) fixed' }),
);
save('app/window.png', await draw(128));
save('app/tray.png', await draw(32));
save('app/trayTemplate.png', await draw(16, { source: 'menu-bar.svg' }));
save('app/trayTemplate@2x.png', await draw(32, { source: 'menu-bar.svg' }));
await browser.close();
