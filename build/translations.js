import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import compile from '@eloqnt/icu-minify/compile';
import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { transform } from 'esbuild';
import { readJson } from './run.js';

const flatten = (messages, prefix = '') =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );

/** What a message asks of its caller. A language without plurals may show a count as a plain value. */
const argumentsIn = (elements) =>
  elements.flatMap(({ type, value, options = {}, children = [] }) => {
    if (type === TYPE.literal || type === TYPE.pound) return [];
    const cases = type === TYPE.select ? Object.keys(options).map((name) => `{${value}: ${name}}`) : [];
    const nested = [...Object.values(options).flatMap((option) => option.value), ...children];
    return [type === TYPE.tag ? `<${value}>` : `{${value}}`, ...cases, ...argumentsIn(nested)];
  });

function signatureOf(message) {
  try {
    return (
      [...new Set(argumentsIn(parse(message)))].sort((a, b) => a.localeCompare(b)).join(' ') || 'nothing'
    );
  } catch (error) {
    return new Error(`is not a valid ICU message (${error.message})`);
  }
}

function faultOf(message, original) {
  if (original === undefined) return 'is not in en.ts';
  if (!message?.trim()) return 'is missing';
  const [takes, expected] = [message, original].map(signatureOf);
  if (takes instanceof Error) return takes.message;
  return takes === expected || expected instanceof Error
    ? undefined
    : `takes ${takes}, but the English takes ${expected}`;
}

async function readMessages(file) {
  if (!existsSync(file)) return {};
  if (file.endsWith('.json')) return readJson(file);
  const { code } = await transform(readFileSync(file, 'utf8'), { loader: 'ts' });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;
}

async function faultsIn(folder, languages) {
  const english = new Map(flatten(await readMessages(join(folder, 'en.ts'))));
  const area = basename(dirname(folder));
  const index = join(folder, 'index.ts');
  const faults = readFileSync(index, 'utf8').includes(`translator('${area}',`)
    ? []
    : [`${index}: the area must be named '${area}'`];
  for (const language of languages) {
    const file = join(folder, language === 'en' ? 'en.ts' : `${language}.json`);
    const messages = new Map(flatten(await readMessages(file)));
    for (const key of new Set([...english.keys(), ...messages.keys()])) {
      const fault = faultOf(messages.get(key), english.get(key));
      if (fault) faults.push(`${file}: ${key} ${fault}`);
    }
  }
  return faults;
}

/** A key that is built at run time is left to the type checker. */
async function unknownKeysIn(file) {
  const source = readFileSync(file, 'utf8');
  const faults = [];
  for (const [, name, folder] of source.matchAll(
    /import \{ (?:t as )?(\w+) \} from '(.*messages)\/index\.ts'/g,
  )) {
    const english = new Map(flatten(await readMessages(join(dirname(file), folder, 'en.ts'))));
    for (const [, key] of source.matchAll(new RegExp(`\\b${name}(?:\\.rich)?\\(\\s*'([^']+)'`, 'g')))
      if (!english.has(key)) faults.push(`${file}: ${key} is not in en.ts`);
  }
  return faults;
}

/** Every way in which a language or a call differs from the English, under `root`. */
export async function translationFaults(root) {
  const languages = Object.keys(readJson(join(root, 'i18n/languages.json')));
  const paths = readdirSync(root, { recursive: true }).map((path) => join(root, path));
  const faults = await Promise.all([
    ...paths.filter((path) => basename(path) === 'messages').map((folder) => faultsIn(folder, languages)),
    ...paths.filter((path) => /\.tsx?$/.test(path)).map(unknownKeysIn),
  ]);
  return faults.flat();
}

const compileAll = (messages) =>
  typeof messages === 'string'
    ? compile(messages)
    : Object.fromEntries(Object.entries(messages).map(([key, value]) => [key, compileAll(value)]));

/** A Vite plugin. It checks the messages, and parses them ahead so that no page has to download the parser. */
export const translations = (root) => ({
  name: 'translations',
  enforce: 'pre',
  config: () => ({
    resolve: { alias: { 'use-intl/format-message': 'use-intl/format-message/format-only' } },
  }),
  load: {
    filter: { id: /\/messages\/(en\.ts|\w+\.json)$/ },
    async handler(file) {
      const json = JSON.stringify(compileAll(await readMessages(file)));
      return file.endsWith('.json') ? json : `export default ${json};`;
    },
  },
  async buildStart() {
    const faults = await translationFaults(root);
    if (faults.length > 0) this.error(`The translations do not match.\n${faults.join('\n')}`);
  },
});
