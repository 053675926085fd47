#!/usr/bin/env node
// electron-builder downloads fpm to pack a .deb. This takes the same arguments and packs it with dpkg-deb, so
// that the files, desktop entry and install scripts under test are still electron-builder's own.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const args = process.argv.slice(2);
const all = (flag) => args.filter((_arg, index) => args[index - 1] === flag);
const one = (flag) => all(flag)[0];

const root = `${one('--package')}.root`;
mkdirSync(join(root, 'DEBIAN'), { recursive: true });
for (const [from, to] of args.filter((arg) => arg.includes('=/')).map((arg) => arg.split('='))) {
  cpSync(from, join(root, to), { recursive: true });
}
for (const [flag, name] of Object.entries({ '--after-install': 'postinst', '--after-remove': 'postrm' })) {
  cpSync(one(flag), join(root, 'DEBIAN', name));
  chmodSync(join(root, 'DEBIAN', name), 0o755);
}
const control = [
  `Package: ${one('--name')}`,
  `Version: ${one('--version')}`,
  `Architecture: ${one('--architecture')}`,
  `Maintainer: ${one('--maintainer')}`,
  `Depends: ${all('-d').join(', ')}`,
  `Description: ${one('--description')}`,
];
writeFileSync(join(root, 'DEBIAN/control'), `${control.join('\n')}\n`);
execFileSync('dpkg-deb', ['--root-owner-group', '-Zgzip', '-z1', '--build', root, one('--package')]);
