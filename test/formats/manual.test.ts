import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formats } from '../../server/formats/index.ts';
import { openRestaurant } from '../support/restaurant.ts';

test('the manual shows what each format really gives', async () => {
  const { url } = await openRestaurant();
  const manual = readFileSync('docs/formats.md', 'utf8');
  for (const { name, binary } of formats) {
    const [, contentType, shown] = new RegExp(`^\\| \`${name}\` +\\| \`(.+?)\` +\\| \`(.+?)\``, 'm').exec(
      manual,
    );
    const response = await fetch(`${url}/${name}/reply/FindTasks?ids=2`);
    const body = Buffer.from(await response.arrayBuffer());
    expect(response.headers.get('Content-Type')).toContain(contentType);
    expect(body.toString(binary ? 'hex' : 'utf8')).toContain(binary ? shown.replaceAll(' ', '') : shown);
  }
});
