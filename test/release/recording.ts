import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { postgresProgram, startPostgres } from '../support/postgres.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { commandOf } from './command.ts';
import { openingTime, readRestaurant, resumeService, storeRestaurant } from './restaurant.ts';
import { surfaceOf } from './surface/index.ts';

const writeJson = (file, value) => writeFileSync(file, `${JSON.stringify(value, null, 1)}\n`);

/** `keep` copies the data as the killed host left it. The release then opens it again, and its answers are saved. */
async function recordStore(checkout, target, flags, keep) {
  const folder = scratchFolder();
  mkdirSync(target, { recursive: true });
  const { secrets, backup } = await storeRestaurant(checkout, folder, ...flags);
  cpSync(backup, join(target, 'restaurant.backup'));
  keep(folder);
  const host = await commandOf(checkout, openingTime).serve(folder, ...flags);
  try {
    const reads = await readRestaurant(host);
    writeJson(join(target, 'answers.json'), { secrets, reads, service: await resumeService(host, secrets) });
  } finally {
    await host.stop();
    removeFolder(folder);
  }
}

export async function record(checkout, target) {
  mkdirSync(target, { recursive: true });
  writeJson(join(target, 'surface.json'), await surfaceOf(checkout));
  await recordStore(checkout, join(target, 'folder'), [], (folder) => {
    for (const name of ['store', 'settings.json'])
      cpSync(join(folder, name), join(target, 'folder/data', name), { recursive: true });
  });

  const server = await startPostgres();
  try {
    const url = await server.createDatabase();
    await recordStore(checkout, join(target, 'postgres'), ['--store', url], () => {
      const dump = execFileSync(postgresProgram('pg_dump'), ['--inserts', '--no-owner', url], {
        encoding: 'utf8',
      });
      // Only psql knows these two commands.
      writeFileSync(join(target, 'postgres/database.sql'), dump.replace(/^\\(un)?restrict .*\n/gm, ''));
    });
  } finally {
    await server.remove();
  }
}
