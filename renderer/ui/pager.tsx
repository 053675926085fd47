import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.tsx';

interface PagerProps {
  readonly page: number;
  readonly size: number;
  readonly total: number;
  readonly onChange: (page: number) => void;
}

export const lastPage = (total: number, size: number): number => Math.max(1, Math.ceil(total / size));

export function Pager({ page, size, total, onChange }: PagerProps): ReactNode {
  const last = lastPage(total, size);
  const [from, to, of] = [(page - 1) * size + 1, Math.min(page * size, total), total].map((count) =>
    count.toLocaleString(),
  );
  return (
    last > 1 && (
      <nav className="row" aria-label="Pages">
        <output className="grow muted numeric">{`${from}–${to} of ${of}`}</output>
        <IconButton icon={ChevronsLeft} label="First page" disabled={page <= 1} onClick={() => onChange(1)} />
        <IconButton
          icon={ChevronLeft}
          label="Previous page"
          disabled={page <= 1}
          onClick={() => onChange(page - 1)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next page"
          disabled={page >= last}
          onClick={() => onChange(page + 1)}
        />
        <IconButton
          icon={ChevronsRight}
          label="Last page"
          disabled={page >= last}
          onClick={() => onChange(last)}
        />
      </nav>
    )
  );
}
