import { readFileSync } from 'node:fs';

/** The entries under a heading of `--help`, as [term, description]. */
function entriesUnder(heading, help) {
  const section = new RegExp(`^${heading}:\\n((?: .*\\n)+)`, 'm').exec(help)?.[1] ?? '';
  return section
    .split(/^ {2}(?=\S)/m)
    .slice(1)
    .map((entry) => entry.trim().split(/\s{2,}(.*)/s));
}

const choicesIn = (description = '') =>
  (/choices:\s+((?:"[^"]*",?\s*)+)/.exec(description)?.[1].match(/[\w-]+/g) ?? []).sort();

/** Every command with its arguments, its flags and the choices of each, by its words. */
export async function commandsOf(command, words = []) {
  const { stdout: help } = await command.run(...words, '--help');
  const flags = entriesUnder('Options', help).flatMap(([term, description]) =>
    term
      .match(/(?<=^| )-[\w-]+/g)
      .map((flag) => [term.includes('<') ? `${flag} VALUE` : flag, choicesIn(description)]),
  );
  const usage = /^Usage: .*/.exec(help)[0].match(/[<[](?!options|command)[^\]>]+/g) ?? [];
  const described = entriesUnder('Arguments', help);
  const operands = usage.map((operand, at) => [
    at + 1,
    { isRequired: operand.startsWith('<'), choices: choicesIn(described[at]?.[1]) },
  ]);
  const names = entriesUnder('Commands', help).map(([term]) => /[\w-]+/.exec(term)[0]);
  const below = await Promise.all(
    names.filter((name) => name !== 'help').map((name) => commandsOf(command, [...words, name])),
  );
  const own = { arguments: Object.fromEntries(operands), flags: Object.fromEntries(flags) };
  return Object.assign({ [['ticketrail', ...words].join(' ')]: own }, ...below);
}

/** The variables that preload.cjs saw a command read. */
export const variablesIn = (file) => [...new Set(readFileSync(file, 'utf8').trim().split('\n'))].sort();
