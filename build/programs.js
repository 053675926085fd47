// The programs that tests need and npm does not bring. Imports no package, since it runs before they are installed.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const programs = {
  postgres: {
    title: 'PostgreSQL',
    commands: ['initdb'],
    folders: ['/usr/lib/postgresql/*/bin'],
  },
};

/** A `*` stands for a version, and the newest comes first. */
function expand(folder) {
  const [parent, rest] = folder.split('*');
  if (rest === undefined) return [folder];
  const versions = existsSync(parent) ? readdirSync(parent) : [];
  return versions
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .map((version) => join(parent, version, rest));
}

export function findProgram(name) {
  const { commands, folders = [] } = programs[name];
  const places = [...process.env.PATH.split(delimiter), ...folders.flatMap(expand)];
  const path = commands
    .flatMap((command) => places.map((place) => join(place, command)))
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  return path && realpathSync(path);
}
