import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from './run.js';

const rule = '-'.repeat(80);

const packageOf = (file) =>
  /node_modules\/(?:.*\/node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0];

function licenceText(folder) {
  const files = readdirSync(folder);
  const read = (name) => readFileSync(join(folder, name), 'utf8').trim();
  const texts = files.filter((name) => /^(licen[cs]e|copying|notice)/i.test(name)).map(read);
  if (texts.length > 0) return texts.join('\n\n');
  const readme = files.find((name) => /^readme/i.test(name));
  return readme && /^#* *licen[cs]e\s*\n(?:[-=]+\n)?([^]*)/im.exec(read(readme))?.[1].trim();
}

/** For a package whose own name for its licence is vague. Each was read from its licence file. */
const exactLicences = { 'dialog-polyfill': 'BSD-3-Clause' };

function notice(folder) {
  const { name, version, license: declared, author } = readJson(join(folder, 'package.json'));
  const license = exactLicences[name] ?? declared;
  const by = author ? ` Its author is ${author.name ?? author}.` : '';
  const text = licenceText(folder) ?? `The package names its licence and carries no text of it.${by}`;
  return `${rule}\n${name} ${version}${license ? ` (${license})` : ''}\n\n${text}\n`;
}

/** The licence of every package that one of the bundled `files` came from. */
export function notices(files) {
  const folders = [...new Set(files.map(packageOf).filter(Boolean))].sort((a, b) => a.localeCompare(b));
  return ['Ticketrail contains the following software.\n', ...new Set(folders.map(notice))].join('\n');
}
