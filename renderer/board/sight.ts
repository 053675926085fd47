import { replaceEqualDeep } from '@tanstack/react-query';
import { type RefObject, useState } from 'react';
import { afterFrame } from './after-frame.ts';
import { cardsIn, lanesIn, markNear, scrollerOf } from './card-sizes.ts';
import { rearrangeEvent } from './columns.ts';

// Which cards are out of sight, and how to get to them. A lane scrolls sideways; on a narrow screen all of them
// scroll down together.

/** How many of a lane's first cards, and how many of its last, are not wholly in sight. */
export interface Hidden {
  readonly before: number;
  readonly after: number;
}

const slack = 2;
const measureMs = 60;

interface Viewport {
  readonly scroller: Element;
  readonly start: 'left' | 'top';
  readonly end: 'right' | 'bottom';
}

function viewportOf(lane: Element): Viewport {
  const root = lane.parentElement as Element;
  return root.hasAttribute('data-columns')
    ? { scroller: scrollerOf(lane), start: 'left', end: 'right' }
    : { scroller: root, start: 'top', end: 'bottom' };
}

function hiddenIn(lane: Element): Hidden {
  const { scroller, start, end } = viewportOf(lane);
  const frame = scroller.getBoundingClientRect();
  const cards = cardsIn(lane);
  const from = cards.findIndex((card) => card.getBoundingClientRect()[start] >= frame[start] - slack);
  const to = cards.findIndex(
    (card) => (card.lastElementChild ?? card).getBoundingClientRect()[end] > frame[end] + slack,
  );
  return { before: from < 0 ? cards.length : from, after: to < 0 ? 0 : cards.length - to };
}

/** By lane. It is measured again soon after each call of the function that comes with it. */
export function useHidden(root: RefObject<HTMLElement | null>): [readonly Hidden[], () => void] {
  const [hidden, setHidden] = useState<readonly Hidden[]>([]);
  function measure(): void {
    const next = lanesIn(root.current).map(hiddenIn);
    setHidden((old) => replaceEqualDeep(old, next));
  }
  const [measureSoon] = useState(() => afterFrame(measure, measureMs));
  return [hidden, measureSoon];
}

/** Scrolls by a screenful, but not past the start of a card that was cut off. */
export function turnPage(root: Element | null, direction: 1 | -1): void {
  const turned = new Set<Element>();
  for (const lane of lanesIn(root)) {
    const { scroller, start, end } = viewportOf(lane);
    const { before, after } = hiddenIn(lane);
    if ((direction > 0 ? after : before) === 0 || turned.has(scroller)) continue;
    turned.add(scroller);
    const frame = scroller.getBoundingClientRect();
    const page = frame[end] - frame[start];
    const next = direction > 0 ? cardsIn(lane).at(-after) : undefined;
    const distance = next ? Math.min(page, next.getBoundingClientRect()[start] - frame[start]) : 0;
    scroller.scrollBy({ [start]: distance > page / 10 ? distance : direction * page });
  }
}

/** Brings a card into sight, with all its parts if they fit. Says whether this screen has the card. */
export function reveal(id: number | undefined): boolean {
  const card = document.getElementById(`ticket-${id}`);
  if (!card) return false;
  // Its place is known only once the cards before it have been measured.
  const cards = cardsIn(card.closest('.lane') as Element);
  cards.slice(0, cards.indexOf(card) + 1).forEach(markNear);
  card.dispatchEvent(new Event(rearrangeEvent));
  // By the next frame, a long card has been drawn in its parts.
  requestAnimationFrame(() => {
    const cursor = card.querySelector('[data-cursor]');
    for (const part of cursor ? [cursor] : [card.lastElementChild, card])
      part?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });
  return true;
}
