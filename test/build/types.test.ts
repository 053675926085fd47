import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { dependencies, types } from '../../package.json';

test("the library's types need no package that an install does not bring", () => {
  const files = new Set([resolve(types)]);
  const needed = new Set();
  for (const file of files) {
    for (const [, name] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()['"]([^'"]+)['"]/g)) {
      if (name.startsWith('.')) files.add(resolve(dirname(file), name.replace(/\.ts$/, '.d.ts')));
      else needed.add(`@types/${name.replace(/^node:.*/, 'node')}`);
    }
  }
  expect(needed).toEqual(new Set(Object.keys(dependencies)));
});
