import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { root } from '../support/project.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { commandOf } from './command.ts';
import { openingTime, readRestaurant, resumeService } from './restaurant.ts';

/** The release wrote these files, and every later version must read them. Never edit them or record them again. */
export const fixtures = join(import.meta.dirname, 'fixtures/1.0.0');

export const recorded = (path) => JSON.parse(readFileSync(join(fixtures, path), 'utf8'));

export const stores = ['folder', 'postgres'];

export const backupOf = (store) => join(fixtures, store, 'restaurant.backup');

export const command = commandOf(root, openingTime);

export function emptyFolder() {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

export function copyOf(fixture) {
  const folder = emptyFolder();
  cpSync(join(fixtures, fixture), folder, { recursive: true });
  return folder;
}

/** Serves a data folder until the test ends. */
export async function open(folder, ...flags) {
  const host = await command.serve(folder, ...flags);
  onTestFinished(() => host.stop('SIGKILL'));
  return host;
}

export async function restore(backup, folder, ...flags) {
  const { code, stderr } = await command.run('restore', backup, '--data', folder, ...flags);
  expect(code, stderr).toBe(0);
}

/** `store` is the one that the release gave its answers from: 'folder' or 'postgres'. New fields are allowed. */
export async function expectTheStoredAnswers(host, store) {
  expect(await readRestaurant(host)).toMatchObject(recorded(`${store}/answers.json`).reads);
}

/** The same, and then that keys and cookies work, retries are replayed, and ids and numbers go on. */
export async function expectTheRestaurant(host, store) {
  const { secrets, service } = recorded(`${store}/answers.json`);
  await expectTheStoredAnswers(host, store);
  expect(await resumeService(host, secrets)).toMatchObject(service);
}
