import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { parseSync } from 'vite';
import { compatData, lackedBy, partsOf } from './support.js';

const polyfills = 'renderer/compat/polyfills.ts';

/** From the other files in renderer/compat, and from dialog-polyfill. */
const otherPolyfills = [
  'AbortSignal.timeout',
  '.showModal',
  'Document.exitFullscreen',
  '.exitFullscreen',
  '.requestFullscreen',
];

/** Uses that are guarded in a way that this check cannot see. */
const knownGuarded = {
  // Only for <ViewTransition>, and inside a try.
  '/react-dom/': ['.startViewTransition'],
  // Only where the browser can vibrate, which Safari cannot.
  'pages/waiter/': ['Navigator.userActivation'],
};

/** Of the browser's hundreds of interfaces, those whose objects a page handles. The rest have methods named `run`. */
const everyday =
  /^(HTML\w*Element|Element|Document|Node|\w*Event|Abort\w+|Blob|Re(quest|sponse)|Headers|URL\w*|\w+Stream|Canvas\w+)$/;

/** `provide(Object, 'hasOwn', …)` gives `Object.hasOwn` and `.hasOwn`. */
const provided = () =>
  [...readFileSync(polyfills, 'utf8').matchAll(/^provide\((\w+)(?:\.prototype)?, '(\w+)'/gm)].flatMap(
    ([, owner, member]) => [`${owner}.${member}`, `.${member}`],
  );

/** What the oldest browsers lack, as `Global`, `Global.member` or `.method`, each with the browser. */
function missingFeatures() {
  const { api, javascript } = compatData();
  const missing = new Map();
  const methods = new Map();
  const old = new Set();
  for (const [owner, feature] of [...partsOf(api), ...partsOf(javascript.builtins)]) {
    missing.set(owner, lackedBy(feature));
    for (const [key, part] of partsOf(feature)) {
      const [name, browser] = [key.replace(/_static$/, ''), lackedBy(part)];
      missing.set(`${owner}.${name}`, browser);
      if (owner === 'Window') missing.set(name, missing.get(name) ?? browser);
      if (!browser) old.add(name);
      else if (owner in javascript.builtins || everyday.test(owner)) methods.set(`.${name}`, browser);
    }
  }
  // The type of a receiver is unknown here, so a method counts only if nothing old has one of that name.
  for (const [method, browser] of methods) if (!old.has(method.slice(1))) missing.set(method, browser);
  for (const name of [...provided(), ...otherPolyfills]) missing.delete(name);
  return missing;
}

function* nodesOf(node, parent, isTopLevel = true) {
  if (node.type) yield [node, parent, isTopLevel];
  const staysTopLevel = isTopLevel && !/Function/.test(node.type);
  for (const child of Object.values(node))
    if (child && typeof child === 'object') yield* nodesOf(child, node.type ? node : parent, staysTopLevel);
}

const instances = {
  navigator: 'Navigator',
  document: 'Document',
  crypto: 'Crypto',
  performance: 'Performance',
};
const isGlobalObject = (node) => ['window', 'globalThis', 'self'].includes(node.name);
const nameOf = (node) => node.name ?? (node.computed ? undefined : node.property?.name);

function newRegexSyntax(pattern = '', flags = '') {
  if (/\(\?<[=!]/.test(pattern.replace(/\\./g, ''))) return 'a lookbehind in a regular expression';
  if (/\(\?[ims-]+:/.test(pattern.replace(/\\./g, ''))) return 'a modifier in a regular expression';
  return /[dv]/.test(flags) ? 'the d and v flags of a regular expression' : undefined;
}

/** The global names that a module uses, those that it tests for first, and those that it makes itself. */
function survey(code) {
  const [used, tested, made, syntax] = [new Set(), new Set(), new Set(), new Set()];
  for (const [node, parent, isTopLevel] of nodesOf(parseSync('module.js', code).program)) {
    const { type, object, property } = node;
    if (isTopLevel && (type === 'AwaitExpression' || node.await)) syntax.add('top-level await');
    if (node.regex) syntax.add(newRegexSyntax(node.regex.pattern, node.regex.flags));
    if (node.callee?.name === 'RegExp') {
      const [pattern, flags] = node.arguments;
      syntax.add(
        newRegexSyntax(
          pattern && code.slice(pattern.start, pattern.end).replaceAll('\\\\', '\\'),
          flags?.value,
        ),
      );
    }
    if (node.operator === 'typeof') tested.add(nameOf(node.argument));
    if (node.operator === 'in') tested.add(node.left.value);
    for (const condition of [
      node.test,
      type === 'LogicalExpression' && node.left,
      node.optional && (node.callee ?? object),
    ])
      if (condition) tested.add(nameOf(condition.argument ?? condition));

    if (node.key) made.add(`.${node.key.name}`);
    if (type === 'AssignmentExpression') made.add(`.${nameOf(node.left)}`);
    if (type === 'Identifier' && (parent.id === node || parent.params?.includes(node) || parent.shorthand))
      made.add(node.name);
    else if (type === 'Identifier' && parent.property !== node && parent.key !== node) used.add(node.name);
    if (type !== 'MemberExpression' || node.computed) continue;
    used.add(
      isGlobalObject(object) ? property.name : `${instances[object.name] ?? object.name}.${property.name}`,
    );
    if (parent.callee === node) used.add(`.${property.name}`);
  }
  syntax.delete(undefined);
  return { used, tested, made, syntax };
}

/** Takes each module's code by its file, and gives what the oldest browsers could not run. */
export function scriptFaults(modules) {
  const missing = missingFeatures();
  const surveys = Object.entries(modules).map(([file, code]) => ({ file, ...survey(code) }));
  const madeByAny = new Set(surveys.flatMap(({ made }) => [...made]));
  return surveys.flatMap(({ file, used, tested, syntax }) => {
    const excused = Object.entries(knownGuarded).flatMap(([part, names]) =>
      file.includes(part) ? names : [],
    );
    const isSafe = (name) =>
      excused.includes(name) ||
      madeByAny.has(name) ||
      madeByAny.has(name.split('.')[0]) ||
      name.split('.').some((part) => tested.has(part));
    return [
      ...[...syntax].map((what) => `${file}: Safari 15.0 or Chrome 87 lacks ${what}`),
      ...[...used]
        .filter((name) => missing.get(name) && !isSafe(name))
        .map((name) => `${file}: ${missing.get(name)} lacks ${name}`),
    ];
  });
}

/** A Vite plugin. It checks all that ends up in the pages, and adds the script that turns older browsers away. */
export const scriptsForOldBrowsers = () => {
  let tooOld;
  return {
    name: 'scripts-for-old-browsers',
    buildStart() {
      const source = readFileSync('renderer/compat/too-old.js');
      tooOld = this.getFileName(this.emitFile({ type: 'asset', name: 'too-old.js', source }));
    },
    transformIndexHtml: () => [{ tag: 'script', attrs: { src: `/${tooOld}` }, injectTo: 'body' }],
    generateBundle(_, bundle) {
      const modules = Object.values(bundle)
        .flatMap((chunk) => Object.entries(chunk.modules ?? {}))
        .filter(([, { code }]) => code)
        .map(([id, { code }]) => [relative('.', id.replace('\0', '')), code]);
      const faults = scriptFaults(Object.fromEntries(modules));
      if (faults.length > 0)
        this.error(
          `Write these in another way, test for them first, or add to ${polyfills}.\n${faults.join('\n')}`,
        );
    },
  };
};
