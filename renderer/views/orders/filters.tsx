import type { UseQueryResult } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useParam } from '../../shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { lastPage, Pager } from '../../ui/pager.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useTyping } from '../../ui/typing.ts';

const pageSize = 25;
const maxSearchLength = 100;

interface Filters {
  readonly search: string;
  readonly day: string | undefined;
  readonly page: number;
  readonly setSearch: (text: string) => void;
  readonly setDay: (day: string) => void;
  readonly setPage: (page: number) => void;
}

/** Both lists go by these. They are in the address, which anyone may have typed. */
export function useFilters(): Filters {
  const [search = '', setSearch] = useParam('search');
  const [day = '', setDay] = useParam('day');
  const [page = '', setPage] = useParam('page');
  const fromStart = (set: (value: string) => void) => (value: string) => {
    set(value);
    if (page) setPage(undefined);
  };
  return {
    search: search.slice(0, maxSearchLength),
    day: /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(Date.parse(day)) ? day : undefined,
    page: /^[1-9]\d{0,6}$/.test(page) ? Number(page) : 1,
    setSearch: fromStart(setSearch),
    setDay: fromStart(setDay),
    setPage: (next) => setPage(next > 1 ? next : undefined),
  };
}

export function useListRequest(): {
  Page: number;
  Size: number;
  Sort: 'newest';
  Search?: string;
  Day?: string;
} {
  const { search, day, page } = useFilters();
  return {
    Page: page,
    Size: pageSize,
    Sort: 'newest',
    Search: search.trim() || undefined,
    Day: day,
  };
}

interface FilteredProps<Data> {
  readonly query: UseQueryResult<Data>;
  /** What to show when there is none at all. */
  readonly none: ReactNode;
  readonly moreFilters?: ReactNode;
  readonly isNarrowed?: boolean;
  readonly children: (data: Data) => ReactNode;
}

/** One page of a list, between its filters and its pager. */
export function Filtered<Data extends { readonly Total?: number }>({
  query,
  none,
  moreFilters,
  isNarrowed,
  children,
}: FilteredProps<Data>): ReactNode {
  const { search, day, page, setSearch, setDay, setPage } = useFilters();
  const [typed, type] = useTyping(search, setSearch);
  const total = query.data?.Total ?? 0;
  const last = query.data && !query.isPlaceholderData ? lastPage(total, pageSize) : page;
  useEffect(() => {
    if (page > last) setPage(last);
  });

  const nothing = search || day || isNarrowed ? <Empty icon={SearchX} title="Nothing matches" /> : none;
  return (
    <div className="stack orders-list">
      <div className="row">
        <SearchBox
          label="Search"
          placeholder="Number, table, name or dish"
          maxLength={maxSearchLength}
          value={typed}
          onChange={type}
        />
        {moreFilters}
        <label className="row">
          <span className="muted">Business day</span>
          <input
            type="date"
            className="input orders-filter"
            max="9999-12-31"
            value={day ?? ''}
            onChange={({ target }) => setDay(target.value)}
          />
        </label>
        {day && <Button onClick={() => setDay('')}>All days</Button>}
      </div>
      <Loaded query={query}>{(data) => (total > 0 ? children(data) : nothing)}</Loaded>
      <Pager page={Math.min(page, last)} size={pageSize} total={total} onChange={setPage} />
    </div>
  );
}
