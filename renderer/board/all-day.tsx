import './all-day.css';
import { memo, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { DishCount } from '../../server/restaurant/kitchen/contracts/board.ts';
import { isolate } from '../i18n/translator.ts';
import { Button } from '../ui/button.tsx';
import { t } from './messages/index.ts';

function Count({ quantity, children }: { quantity: number; children: ReactNode }): ReactNode {
  return (
    <p>
      <strong>{t('count', { count: quantity })}</strong> <span>{children}</span>
    </p>
  );
}

function Dish({ Name, KitchenName, Quantity, Variants = [] }: DishCount): ReactNode {
  return (
    <li>
      <Count quantity={Quantity}>
        <bdi>{KitchenName || Name}</bdi>
      </Count>
      {Variants.map(({ Modifiers, Quantity: quantity }, at) => (
        <Count key={at} quantity={quantity}>
          {Modifiers.map(isolate).join(', ') || t('card.plain')}
        </Count>
      ))}
    </li>
  );
}

/** How many dishes end in a column to the right of those that show. */
function countBeyond(list: Element): number {
  const edge = list.getBoundingClientRect().right + 1;
  return [...list.children].filter((dish) => dish.getBoundingClientRect().right > edge).length;
}

/** What is still to be made. The list runs in columns, so that the panel's edge never cuts through a row. */
export const AllDay = memo(function AllDay({ dishes }: { dishes: readonly DishCount[] }): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const [isWide, setWide] = useState(false);
  const [beyond, setBeyond] = useState(0);
  useLayoutEffect(() => {
    const element = list.current;
    if (!element || dishes.length === 0) return setBeyond(0);
    const measure = (): void => setBeyond(countBeyond(element));
    // It also reports once at the start.
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [dishes]);

  function showMore(): void {
    const element = list.current as Element;
    if (!isWide) setWide(true);
    else element.scrollBy({ left: element.clientWidth });
  }
  function showLess(): void {
    list.current?.scrollTo({ left: 0 });
    setWide(false);
  }
  return (
    <section className="all-day" aria-label={t('allDay.title')} data-wide={isWide || undefined}>
      <h2>{t('allDay.title')}</h2>
      {dishes.length === 0 && <p className="muted">{t('allDay.empty')}</p>}
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and holds nothing else to focus */}
      <ul ref={list} tabIndex={0}>
        {dishes.map((dish, at) => (
          <Dish key={at} {...dish} />
        ))}
      </ul>
      <footer>
        {isWide && <Button onClick={showLess}>{t('allDay.narrow')}</Button>}
        {beyond > 0 && <Button onClick={showMore}>{t('allDay.more', { count: beyond })}</Button>}
      </footer>
    </section>
  );
});
