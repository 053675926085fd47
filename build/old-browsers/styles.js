import isPseudoClass from '@csstools/postcss-is-pseudo-class';
import nesting from 'postcss-nesting';
import { compatData, lackedBy, partsOf } from './support.js';

/** An old browser skips these, and the page is no harder to use. */
const harmlessProperties =
  /^(accent-color|overscroll-behavior.*|scroll-behavior|scrollbar-.+|text-wrap.*|hyphens|resize|contain.*|user-select|content-visibility|.*text-size-adjust|-webkit-.+)$/;
/** Without the first a browser draws its own focus ring, and the dialog polyfill stands in for the second. */
const harmlessSelectors = ['focus-visible', 'backdrop'];
const newUnit = /\d([dsl]v(?:[whib]|min|max)|v[ib]|cq(?:[whib]|min|max)|r?lh|r?cap|r?ic|rex|rch)\b/;

const lacks = (feature) => lackedBy(feature, { prefixed: true });
const withoutText = (css) => css.replace(/"[^"]*"|'[^']*'|url\([^)]*\)|\[[^\]]*\]|--[\w-]+/g, '');
const functionsOf = (types) => partsOf(types).flatMap((part) => [part, ...partsOf(part[1])]);

function* usesInDeclaration({ prop, value }, css) {
  const plain = withoutText(value);
  const property = css.properties[prop];
  yield [prop, lacks(property)];
  yield [`the unit ${newUnit.exec(plain)?.[1]}`, newUnit.test(plain) && 'Safari 15.0'];
  for (const [, word, isCall] of plain.matchAll(/([a-z][\w-]*)(\()?/g)) {
    if (!isCall) yield [`${prop}: ${word}`, lacks(property?.[word])];
    else yield [`${word}()`, lacks(functionsOf(css.types).find(([name]) => name === word)?.[1])];
  }
}

function* usesInRule({ selector }, css) {
  for (const [, name] of withoutText(selector).matchAll(/:([a-z][\w-]*)/g))
    if (!harmlessSelectors.includes(name)) yield [`:${name}`, lacks(css.selectors[name])];
  yield [':nth-child(… of …)', /:nth-[\w-]+\([^)]* of /.test(selector) && 'Chrome 87'];
}

const isGuarded = (node) => node && (node.name === 'supports' || isGuarded(node.parent));

/** It has been thought of, if the same property comes just before it. */
const hasFallback = (node) =>
  node.prev()?.prop === node.prop || (node.prop === 'overflow-wrap' && node.next()?.prop === 'word-break');

function usesIn(node, css) {
  if (isGuarded(node)) return [];
  if (node.type === 'rule') return usesInRule(node, css);
  if (node.type === 'atrule') return [[`@${node.name}`, lacks(css['at-rules'][node.name])]];
  const isChecked = node.type === 'decl' && !harmlessProperties.test(node.prop) && !hasFallback(node);
  return isChecked ? usesInDeclaration(node, css) : [];
}

const check = {
  postcssPlugin: 'check-old-browsers',
  OnceExit(root) {
    const { css } = compatData();
    const faults = new Set();
    root.walk((node) => {
      const place = `${node.source?.input.file}:${node.source?.start.line}`;
      for (const [feature, browser] of usesIn(node, css))
        if (browser) faults.add(`${place}: ${browser} lacks ${feature}`);
    });
    if (faults.size > 0)
      throw new Error(`Write these in another way, or inside @supports.\n${[...faults].join('\n')}`);
  },
};

/** Values that the oldest browsers know only by another name. */
const olderNames = {
  postcssPlugin: 'older-names',
  Once: (root) =>
    root.walkDecls((node) => {
      if (/^(justify|align)-(content|items|self)$/.test(node.prop))
        node.value = node.value.replace(/^(start|end)$/, 'flex-$1');
      if (node.prop === 'overflow-wrap' && node.value === 'anywhere')
        node.cloneAfter({ prop: 'word-break', value: 'break-word' });
    }),
};

/** PostCSS plugins. Vite lowers most CSS by itself, but it leaves :is(), and writes more of it for nested rules. */
export const stylesForOldBrowsers = [
  olderNames,
  nesting(),
  isPseudoClass({ specificityMatchingName: 'none' }),
  check,
];
