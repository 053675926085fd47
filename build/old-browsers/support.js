import { createRequire } from 'node:module';

/** The oldest browsers that the pages run in. renderer/compat/too-old.js turns older ones away. */
const oldest = { chrome: 87, safari: 15 };

export const targets = ['chrome87', 'safari15', 'ios15'];

/** MDN's tables of which browser has what. */
export const compatData = () => createRequire(import.meta.url)('@mdn/browser-compat-data');

const releaseOf = (version) => Number.parseFloat(String(version).replace('≤', ''));

/** Names the oldest browser that lacks a feature of MDN's, if one does. The build adds prefixes to CSS alone. */
export function lackedBy(feature, { prefixed = false } = {}) {
  const support = feature?.__compat?.support;
  const lacking = Object.entries(oldest).find(
    ([browser, version]) =>
      support &&
      ![support[browser] ?? []]
        .flat()
        .some(
          ({ version_added: added, version_removed: removed, flags, prefix, alternative_name: otherName }) =>
            !flags &&
            (prefixed || !(prefix ?? otherName)) &&
            releaseOf(added) <= version &&
            !(releaseOf(removed) <= version),
        ),
  );
  return lacking && { chrome: 'Chrome 87', safari: 'Safari 15.0' }[lacking[0]];
}

/** The features that MDN lists under one, by name. */
export const partsOf = (feature = {}) => Object.entries(feature).filter(([name]) => name !== '__compat');
