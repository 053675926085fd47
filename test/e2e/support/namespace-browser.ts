import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.ts';

/** A browser that runs on one of the restaurant's computers. */
export async function launchOn({ name }, folder) {
  const { executablePath, args } = await launchOptions();
  const wrapper = join(folder, name);
  writeFileSync(wrapper, `#!/bin/sh\nexec ip netns exec ${name} '${executablePath}' "$@"\n`, { mode: 0o755 });
  return chromium.launch({ executablePath: wrapper, args });
}
