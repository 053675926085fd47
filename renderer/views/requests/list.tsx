import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, memo, type ReactNode, useEffect, useRef } from 'react';
import type { LoggedRequest } from '../../../server/plugins/request-log/contracts.ts';
import { Status, Verb } from '../../http/parts.tsx';
import { formatBytes, formatMs, formatTime } from '../../ui/format.ts';
import { Badge } from '../../ui/surfaces.tsx';
import type { Log } from './use-log.ts';

const rowHeight = 32;
const columns = ['Time', 'Device', 'Verb', 'Path', 'Operation', 'Format', 'Status', 'Duration', 'Size'];

interface ListProps {
  readonly log: Log;
  readonly selected?: number;
  readonly onSelect: (id: number) => void;
}

// A table cannot scroll under a fixed heading with rows placed one by one, so these are its roles without its tags.
/* oxlint-disable jsx-a11y/prefer-tag-over-role */

export function RequestList({ log, selected, onSelect }: ListProps): ReactNode {
  const { rows, heldBy } = log;
  const frame = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the React compiler is not in use
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => rowHeight,
    overscan: 8,
    // The heading takes the first row's place.
    paddingStart: rowHeight,
    scrollPaddingStart: rowHeight,
  });
  const shown = virtual.getVirtualItems();
  const isNearEnd = (shown.at(-1)?.index ?? 0) > rows.length - 30;
  useEffect(() => {
    if (!heldBy) frame.current?.scrollTo({ top: 0 });
  }, [heldBy]);

  function onScroll(): void {
    const isAtTop = (frame.current?.scrollTop ?? 0) < 1;
    if (!isAtTop && !heldBy) log.hold('scroll');
    if (isAtTop && heldBy === 'scroll') log.follow();
  }
  useEffect(() => {
    if (isNearEnd) log.loadOlder();
    // oxlint-disable-next-line react/exhaustive-deps -- once for each time that the end comes into sight
  }, [isNearEnd, heldBy, rows.length]);

  function onKeyDown(event: KeyboardEvent): void {
    const at = rows.findIndex(({ Id }) => Id === selected);
    const steps: Record<string, number> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + 15,
      PageUp: at - 15,
      Home: 0,
      End: rows.length,
    };
    const wanted = steps[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(rows.length - 1, wanted));
    if (rows[index]) onSelect(rows[index].Id);
    virtual.scrollToIndex(index);
  }

  const isSelectedShown = shown.some(({ index }) => rows[index]?.Id === selected);
  return (
    <div
      ref={frame}
      className="log"
      role="grid"
      aria-label="Requests"
      aria-rowcount={rows.length + 1}
      aria-activedescendant={isSelectedShown ? `request-${selected}` : undefined}
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
      onClick={({ target }) => {
        const id = (target as Element).closest<HTMLElement>('[data-id]')?.dataset.id;
        if (id) onSelect(Number(id));
      }}
    >
      <div style={{ height: virtual.getTotalSize() }}>
        <div className="log-row log-heading" role="row" aria-rowindex={1}>
          {columns.map((title) => (
            <span key={title} role="columnheader">
              {title}
            </span>
          ))}
        </div>
        {shown.map(({ index }) => {
          const row = rows[index];
          return row && <Row key={row.Id} row={row} index={index} isSelected={row.Id === selected} />;
        })}
      </div>
    </div>
  );
}

const Row = memo(function Row({
  row,
  index,
  isSelected,
}: {
  row: LoggedRequest;
  index: number;
  isSelected: boolean;
}) {
  const cells = [
    formatTime(row.At),
    row.Device,
    <Verb key="verb" verb={row.Verb} />,
    row.IgnoredFields ? (
      <span key="path" className="log-path">
        <span className="truncate">{row.Url}</span>
        <Badge tone="warn">
          {row.IgnoredFields.length}
          <span> ignored</span>
        </Badge>
      </span>
    ) : (
      row.Url
    ),
    row.Operation ?? '—',
    row.Format?.replace(/^x-/, '') ?? '—',
    <Status key="status" status={row.Status} />,
    formatMs(row.DurationMs),
    row.ResponseBytes === undefined ? 'stream' : formatBytes(row.ResponseBytes),
  ];
  return (
    <div
      id={`request-${row.Id}`}
      className="log-row"
      role="row"
      aria-rowindex={index + 2}
      aria-selected={isSelected}
      data-id={row.Id}
      style={{ top: (index + 1) * rowHeight }}
    >
      {cells.map((cell, at) => (
        <span key={columns[at]} role="gridcell">
          {cell}
        </span>
      ))}
    </div>
  );
});
