import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { query } from '../support/postgres.ts';
import { fixtures } from './fixtures.ts';

/** Gives the address of a new database on `server` that is as the release left its own. */
export async function releasedDatabase(server) {
  const url = await server.createDatabase();
  await query(url, readFileSync(join(fixtures, 'postgres/database.sql'), 'utf8'));
  return url;
}
