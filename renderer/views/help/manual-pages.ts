// The manual is built into the pages, so that it needs no internet and always describes this version.

export interface ManualPage {
  readonly name: string;
  readonly title: string;
  /** In Markdown. */
  readonly text: string;
  /** Where each picture is served, by its path in `docs`. */
  readonly images: Readonly<Record<string, string>>;
}

const inDocs = (files: Record<string, string>): [string, string][] =>
  Object.entries(files).map(([path, value]) => [path.replace('../../../docs/', ''), value]);

const texts = inDocs(
  import.meta.glob('../../../docs/*.md', { query: '?raw', import: 'default', eager: true }),
);
const images = Object.fromEntries(
  inDocs(import.meta.glob('../../../docs/images/*', { query: '?url', import: 'default', eager: true })),
);

/** An owner's pages come first. The others follow by title. */
const first = [
  'getting-started',
  'troubleshooting',
  'glossary',
  'restaurant',
  'order-pad',
  'menu',
  'tablets',
  'printers',
  'printing-tills',
  'desktop',
];
const rankOf = ({ name }: ManualPage): number => (first.includes(name) ? first.indexOf(name) : first.length);

export const pages: readonly ManualPage[] = texts
  .map(([file, text]) => ({
    name: file.replace(/\.md$/, ''),
    title: /^# (.*)/.exec(text)?.[1] ?? file,
    text,
    images,
  }))
  .sort((a, b) => rankOf(a) - rankOf(b) || a.title.localeCompare(b.title));
