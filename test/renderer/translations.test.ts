import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { translationFaults } from '../../build/translations.js';
import { translator } from '../../renderer/i18n/translator.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

const english = { lane: { new: 'New' }, dishes: '{count, plural, one {# dish} other {# dishes}}' };
const spanish = { lane: { new: 'Nuevos' }, dishes: '{count, plural, one {# plato} other {# platos}}' };

function faultsWith(changed) {
  const root = scratchFolder();
  onTestFinished(() => removeFolder(root));
  const files = {
    'i18n/languages.json': { en: 'English', es: 'Español' },
    'rail/messages/en.ts': `export default ${JSON.stringify(english)} as const;`,
    'rail/messages/es.json': spanish,
    'rail/messages/index.ts': "export const t = translator('rail', en);",
    'rail/lane.tsx': "import { t } from './messages/index.ts';\nt('lane.new');",
    ...changed,
  };
  for (const [name, content] of Object.entries(files).filter(([, it]) => it)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return translationFaults(root);
}

const inSpanish = (change) => ({ 'rail/messages/es.json': change && { ...spanish, ...change } });

test('a language may show a count without plurals', async () => {
  expect(await faultsWith(inSpanish({ dishes: '{count} pl.' }))).toEqual([]);
});

test.each([
  ['lane.new is missing', inSpanish({ lane: {} })],
  ['lane.new is missing', inSpanish({ lane: { new: ' ' } })],
  ['dishes is missing', inSpanish(undefined)],
  ['old is not in en.ts', inSpanish({ old: 'Viejo' })],
  ['takes {cuenta}, but the English takes {count}', inSpanish({ dishes: '{cuenta} platos' })],
  ['takes nothing, but the English takes {count}', inSpanish({ dishes: "l'{count}" })],
  ['not a valid ICU message', inSpanish({ dishes: '{count, plural, one {# plato}}' })],
  ["must be named 'rail'", { 'rail/messages/index.ts': "export const t = translator('live', en);" }],
  [
    'lane.old is not in en.ts',
    { 'rail/lane.tsx': "import { t } from './messages/index.ts';\nt('lane.old');" },
  ],
])('the build is told: %s', async (fault, changed) => {
  expect((await faultsWith(changed)).join('\n')).toContain(fault);
});

test('only right-to-left values are isolated, and braces in a value stay text', () => {
  const t = translator('rail', { sent: '{dish} × {count}' });
  expect(t('sent', { dish: 'فلافل', count: '2' })).toBe('\u2068فلافل\u2069 × 2');
  expect(t('sent', { dish: '<b>{count}', count: '2' })).toBe('<b>{count} × 2');
});
