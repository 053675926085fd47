import type { CardSize } from './packing.ts';

// Laying out hundreds of cards takes an old tablet seconds. So lanes.css lets the browser skip a card until it has
// data-near, and until then its size is only estimated.

const leastRowPixels = 44;

export const heightOf = (element: Element | null): number => element?.getBoundingClientRect().height ?? 0;

// These go by children, since a selector would search every element of every card.

export const lanesIn = (root: Element | null): HTMLElement[] => [...(root?.children ?? [])] as HTMLElement[];

export const scrollerOf = (lane: Element): Element => lane.lastElementChild as Element;

export function cardsIn(lane: Element): HTMLElement[] {
  const cards: HTMLElement[] = [];
  for (let child = scrollerOf(lane).firstElementChild; child; child = child.nextElementSibling)
    if (child.localName === 'article') cards.push(child as HTMLElement);
  return cards;
}

export function markNear(card: Element): void {
  if (!card.hasAttribute('data-near')) card.setAttribute('data-near', '');
}

function measure(card: Element): CardSize {
  const rows = [...card.querySelectorAll('.ticket-row')];
  const inner =
    heightOf(card.querySelector('.ticket-rows')) + heightOf(card.querySelector('.ticket-continues'));
  const lead = rows.findIndex((row) => !row.matches('.ticket-lead'));
  return {
    frame: heightOf(card.firstElementChild) - inner,
    rows: rows.map(heightOf),
    lead: Math.max(0, lead),
  };
}

const estimate = (card: Element): CardSize => ({
  frame: 2 * leastRowPixels,
  rows: Array.from(card.querySelectorAll('.ticket-row'), () => leastRowPixels),
  lead: 0,
});

export class CardSizes {
  private measured = new WeakMap<Element, CardSize>();
  private readonly estimated = new WeakMap<Element, CardSize>();

  /** Never makes the browser lay anything out. */
  readonly roughly = (card: Element): CardSize => {
    const size = this.measured.get(card) ?? this.estimated.get(card) ?? estimate(card);
    this.estimated.set(card, size);
    return size;
  };

  /** Exact for a card that is near. */
  readonly of = (card: Element): CardSize => {
    if (!card.hasAttribute('data-near')) return this.roughly(card);
    // Rows can change within a split card without any part changing its height.
    const size = (card.childElementCount === 1 && this.measured.get(card)) || measure(card);
    this.measured.set(card, size);
    return size;
  };

  forget(card: Element): void {
    this.measured.delete(card);
  }

  forgetAll(): void {
    this.measured = new WeakMap();
  }
}
