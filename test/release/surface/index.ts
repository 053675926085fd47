import { join } from 'node:path';
import { removeFolder, scratchFolder } from '../../support/scratch.ts';
import { commandOf } from '../command.ts';
import { commandsOf, variablesIn } from './commands.ts';
import { httpSurface } from './http.ts';
import { libraryOf } from './library.ts';
import { topicsOf } from './topics.ts';

/** All that a built checkout offers to other programs. */
export async function surfaceOf(checkout) {
  const scratch = scratchFolder();
  const variablesFile = join(scratch, 'variables');
  const folder = join(scratch, 'data');
  const command = commandOf(checkout, '', { RELEASE_TEST_VARIABLES: variablesFile, TICKETRAIL_DATA: folder });
  const host = await command.serve(folder);
  try {
    // Between them, these two read every variable.
    await Promise.all([command.run('queue', '--url', host.url), command.run('backup', '--list')]);
    return {
      ...(await httpSurface(host)),
      topics: topicsOf(checkout, scratch),
      commands: await commandsOf(commandOf(checkout)),
      variables: variablesIn(variablesFile),
      library: await libraryOf(checkout, scratch),
    };
  } finally {
    await host.stop();
    removeFolder(scratch);
  }
}

/**
 * Says what `current` has lost of `recorded`. An object may gain keys, and a list may gain entries anywhere, so long
 * as the recorded ones keep their order.
 */
export function lostFrom(recorded, current, path = '', messages = []) {
  if (current === undefined) return [`${path} is gone`];
  const changed = [`${path} was ${JSON.stringify(recorded)} and is ${JSON.stringify(current)}`];
  // A message may stop requiring a field, since every request that was valid stays so.
  if (
    messages.includes(path.split('.')[1]) &&
    current === String(recorded).replace(', required', ', optional')
  )
    return [];
  if (typeof recorded !== 'object' || typeof current !== 'object') return recorded === current ? [] : changed;
  if (Array.isArray(recorded))
    return String(current.filter((entry) => recorded.includes(entry))) === String(recorded) ? [] : changed;
  return Object.keys(recorded).flatMap((key) =>
    lostFrom(recorded[key], current[key], path ? `${path}.${key}` : key, messages),
  );
}

/**
 * The new fields of recorded types that would break an old program. It cannot send a required one, and a default
 * changes the fingerprint of its request, so that a retry no longer matches its stored receipt.
 */
export const breakingFields = (recorded, current) =>
  Object.entries(recorded.types).flatMap(([type, { fields }]) =>
    Object.entries(current.types[type]?.fields ?? {})
      .filter(([name, traits]) => !(name in fields) && /, (required|default)/.test(traits))
      .map(([name, traits]) => `${type}.${name} is new and is ${traits}`),
  );
