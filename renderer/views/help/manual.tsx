import { useQuery } from '@tanstack/react-query';
import Markdown from 'markdown-to-jsx/react';
import { type ComponentProps, type ReactNode, useEffect, useRef, useState } from 'react';
import { linkTo, useLocation } from '../../shell/location.ts';
import { SearchBox } from '../../ui/fields.tsx';
import { Loaded } from '../../ui/states.tsx';
import type { ManualPage } from './manual-pages.ts';

const linkToPage = (page: string, section?: string): string =>
  linkTo('help', { tab: 'manual', page, section });

/** As GitHub names a heading, since the pages link to each other's sections that way. */
const slugify = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replace(/ /g, '-');

export function Manual(): ReactNode {
  const manual = useQuery({
    queryKey: ['manual'],
    queryFn: async () => (await import('./manual-pages.ts')).pages,
    staleTime: Number.POSITIVE_INFINITY,
  });
  return <Loaded query={manual}>{(pages) => <Reader pages={pages} />}</Loaded>;
}

function Reader({ pages }: { pages: readonly ManualPage[] }): ReactNode {
  const { params } = useLocation();
  const [search, setSearch] = useState('');
  const current = pages.find(({ name }) => name === params.get('page')) ?? pages[0];
  const words = search.toLowerCase().split(/\s+/);
  const found = pages.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
  return (
    <div className="manual">
      <nav aria-label="Pages of the manual">
        <SearchBox label="Search the manual" value={search} onChange={setSearch} />
        {found.map(({ name, title }) => (
          <a key={name} href={linkToPage(name)} aria-current={name === current?.name ? 'page' : undefined}>
            {title}
          </a>
        ))}
        {found.length === 0 && <p className="muted">No page has these words.</p>}
      </nav>
      {current && <Page key={current.name} page={current} pages={pages} section={params.get('section')} />}
    </div>
  );
}

interface PageProps {
  readonly page: ManualPage;
  readonly pages: readonly ManualPage[];
  readonly section: string | null;
}

function Page({ page, pages, section }: PageProps): ReactNode {
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const heading = section && document.getElementById(section);
    if (heading) heading.scrollIntoView();
    else article.current?.closest('.view-body')?.scrollTo(0, 0);
  }, [section]);

  // Made once for each page, since a new component would lose the focus of its link.
  const [overrides] = useState(() => ({
    // The view has the page's h1.
    h1: { component: 'h2' as const, props: { className: 'manual-title' } },
    pre: { props: { tabIndex: 0 } },
    table: { props: { tabIndex: 0 } },
    img: ({ src = '', alt }: ComponentProps<'img'>) => <img src={page.images[src]} alt={alt} />,
    a({ href = '', children }: ComponentProps<'a'>): ReactNode {
      const [file = '', target] = href.split('#');
      const name = file.replace(/\.md$/, '') || page.name;
      // Whatever is not in the manual would need the internet or the source.
      return pages.some((other) => other.name === name) ? (
        <a href={linkToPage(name, target)}>{children}</a>
      ) : (
        children
      );
    },
  }));
  return (
    <article ref={article} className="card" aria-label={page.title}>
      <Markdown
        options={{ overrides, slugify, disableParsingRawHTML: true, disableAutoLink: true, wrapper: null }}
      >
        {page.text}
      </Markdown>
    </article>
  );
}
