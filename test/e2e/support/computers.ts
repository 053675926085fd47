import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import jsQR from 'jsqr';
import { launchOptions } from './browser.ts';

/** A browser that runs on one of the restaurant's computers. */
export async function launchOn({ name }, folder) {
  const { executablePath, args } = await launchOptions();
  const wrapper = join(folder, name);
  writeFileSync(wrapper, `#!/bin/sh\nexec ip netns exec ${name} '${executablePath}' "$@"\n`, { mode: 0o755 });
  return chromium.launch({ executablePath: wrapper, args });
}

/** Reads a QR code from the pixels on the screen, as a camera would. */
export async function scan(image, camera) {
  const { data, width, height } = await camera.evaluate(
    async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
      canvas.drawImage(bitmap, 0, 0);
      const pixels = canvas.getImageData(0, 0, bitmap.width, bitmap.height);
      return { data: pixels.data.join(), width: pixels.width, height: pixels.height };
    },
    [...(await image.screenshot())],
  );
  return jsQR(Uint8ClampedArray.from(data.split(',')), width, height, { inversionAttempts: 'dontInvert' })
    ?.data;
}
