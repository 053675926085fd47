import { ArrowDown } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Lane } from './lanes.ts';

/** How many cards are so far down that not even their numbers show. */
function countBelow(list: HTMLElement): number {
  const fold = list.getBoundingClientRect().bottom;
  const heads = [...list.querySelectorAll(':scope > article > :first-child')];
  const first = heads.findIndex((head) => head.getBoundingClientRect().bottom > fold);
  return first < 0 ? 0 : heads.length - first;
}

/** A lane that ends neatly at the screen's foot looks complete, so it says how much is out of sight. */
export function LaneOf({ lane, children }: { lane: Lane; children: ReactNode }): ReactNode {
  const { title, tickets, behind } = lane;
  const list = useRef<HTMLDivElement>(null);
  const [below, setBelow] = useState(0);
  useEffect(() => {
    const element = list.current;
    if (!element || tickets.length === 0) return setBelow(0);
    const measure = (): void => setBelow(countBelow(element));
    // It also reports once at the start, after the browser's own layout.
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [tickets]);

  const pageDown = (): void => list.current?.scrollBy({ top: 0.8 * list.current.clientHeight });
  return (
    <section className="lane" aria-label={title}>
      <header>
        <h2>
          {title} <span className="lane-count">{(tickets.length + behind).toLocaleString()}</span>
        </h2>
        {below > 0 && (
          <button type="button" className="lane-below" onClick={pageDown}>
            <ArrowDown /> {(below + behind).toLocaleString()} below
          </button>
        )}
      </header>
      <div className="lane-cards" ref={list}>
        {children}
        {behind > 0 && <p className="lane-more">{behind.toLocaleString()} more wait behind these</p>}
      </div>
    </section>
  );
}
