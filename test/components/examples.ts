import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { project, root } from '../support/project.ts';

/** A user's project that has installed the drivers too. */
export function projectWithDrivers(files) {
  const made = project(files);
  mkdirSync(join(made.folder, 'node_modules/@redis'));
  for (const name of ['kysely', 'pg', 'amqplib', '@redis/client'])
    symlinkSync(join(root, 'node_modules', name), join(made.folder, 'node_modules', name), 'junction');
  return made;
}

/** Compiles and runs the manual's example of a subpath, which test/manual leaves out because it needs a server. */
export async function expectExample(subpath, variables) {
  const page = readFileSync(join(root, 'docs/from-servicestack.md'), 'utf8');
  const blocks = Array.from(page.matchAll(/^```ts\n(.*?)^```/gms), ([, text]) => text);
  const example = blocks.find((text) => text.includes(`from '${subpath}'`));
  const said = Array.from(example.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => `${line}\n`);
  const { compile, run } = projectWithDrivers({ 'example.ts': example });
  await compile();
  const printed = await run(process.execPath, ['example.js'], { env: { ...process.env, ...variables } });
  expect(printed).toBe(said.join(''));
}
