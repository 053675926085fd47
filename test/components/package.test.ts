import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memcached, redis, startCache } from '../plugins/cache/servers.ts';
import { project, root } from '../support/project.ts';
import { projectWithDrivers } from './examples.ts';

/** Runs a script beside a copy of the package, from which no other package can be found. */
function runAlone(script, ...args) {
  const { folder, node } = project({ 'script.js': script });
  const installed = join(folder, 'node_modules/ticketrail');
  rmSync(installed);
  for (const path of ['package.json', 'dist/node'])
    cpSync(join(root, path), join(installed, path), { recursive: true });
  return node('script.js', ...args);
}

test('without its driver, each component names the package to install', async () => {
  const printed = await runAlone(`
    import { openCache } from 'ticketrail';
    import { rabbitMq } from 'ticketrail/rabbitmq';
    import { openRedis } from 'ticketrail/redis';
    import { openSql } from 'ticketrail/sql';
    const endpoint = 'endpoint=http://127.0.0.1:1';
    for (const attempt of [
      () => openRedis('redis://127.0.0.1:1'),
      () => openSql({}),
      () => rabbitMq({}),
      () => openCache('dynamodb://dummy:dummy@cache?region=local&' + endpoint),
      () => openCache('azure-table://dummy:dummy@cache?' + endpoint),
    ]) await attempt().catch(({ name, message }) => console.log(name, message.split('Run: ')[1]));`);
  expect(printed.trim().split('\n')).toEqual([
    'MissingPackage npm install @redis/client',
    'MissingPackage npm install kysely',
    'MissingPackage npm install amqplib',
    'CacheRefused npm install @aws-sdk/client-dynamodb',
    'CacheRefused npm install @azure/data-tables',
  ]);
});

test.skipIf(redis.missing || memcached.missing)(
  'the other caches need nothing installed',
  async (context) => {
    const script = `
    import { pathToFileURL } from 'node:url';
    import { openCache } from 'ticketrail';
    for (const url of [...process.argv.slice(2), pathToFileURL('cache').href]) {
      const cache = await openCache(url, { timeoutMs: 20_000 });
      await cache.set('key', 'kept');
      console.log(await cache.get('key'));
      cache.close();
    }`;
    const urls = [(await startCache(redis, context)).url, (await startCache(memcached, context)).url];
    expect(await runAlone(script, ...urls)).toBe('kept\n'.repeat(3));
  },
);

test("a subpath shares the main entry's classes, so the host understands its errors", async () => {
  const printed = await runAlone(`
    import { AppSelfHost, dto, handle, message } from 'ticketrail';
    import * as text from 'ticketrail/text';
    const Parse = message('Parse', {});
    const host = new AppSelfHost('Test').add(() => [handle(Parse, () => text.fromXml('<'))]);
    console.log(text.dto === dto, (await host.fetch('/api/Parse')).status);`);
  expect(printed).toBe('true 400\n');
});

test('a right use of the subpaths compiles, and a wrong one does not', async () => {
  const { compile } = projectWithDrivers({
    'uses.ts': `
      import { date, dto, id, int, list, message, text } from 'ticketrail';
      import type { Redis } from 'ticketrail/redis';
      import type { Database } from 'ticketrail/sql';
      import { fromCsv, fromJsv, toXml } from 'ticketrail/text';
      declare const db: Database, redis: Redis;
      const Pet = dto('Pet', { Id: id(), Version: int(), Name: text(), Born: date().optional(), Tags: list(text()).default([]) });
      const [table, records] = [db.of(Pet), redis.of(Pet)];

      const pet = await table.insert({ Name: 'Rex' });
      const tags: string[] = (await table.update({ ...pet, Name: 'Max' })).Tags;
      await table.query({ where: { Born: { lt: new Date() }, Name: { like: 'R%' }, Id: 1 }, orderBy: ['-Born', 'Name'] });
      (await records.store({ Name: 'Rex', Version: 1 })).Id.toFixed();
      (await redis.sortedSet('ages', Pet).range())[0].Born?.getTime();
      fromCsv('', list(Pet))[0].Name.trim();
      fromJsv('', message('Feed', { request: { Grams: int() } })).Grams.toFixed();
      export const exported = [table, records, redis.hash('names', text())];

      ${[
        'await table.insert({})',
        "await table.update({ Id: 1, Name: 'Rex' })",
        "await table.get('1')",
        'await table.query({ where: { Colour: 1 } })',
        "await table.query({ where: { Born: { like: '2%' } } })",
        "await table.query({ orderBy: 'Tags' })",
        "await records.get('1')",
        "await redis.list('pets', Pet).push({ Name: 1 })",
        'toXml({ Name: 1 }, Pet)',
        "void fromJsv('', Pet).Colour",
      ]
        .map((wrong) => `// @ts-expect-error\n${wrong};`)
        .join('\n')}`,
  });
  expect(await compile()).toBe('');
});
