import { replaceEqualDeep } from '@tanstack/react-query';
import { afterFrame } from './after-frame.ts';
import { CardSizes, cardsIn, heightOf, lanesIn, markNear, scrollerOf } from './card-sizes.ts';
import { type ColumnSize, columnsUsed, type Placement, pack, shareColumns } from './packing.ts';

// Puts the cards in their places. CSS columns could not label a continued card or keep its buttons with its head,
// and would lay out hundreds of cards again at every bump.

/** In em. The style sheets take the gap and the label's height from here. */
const sizes = { leastColumn: 13.3, leastPictureColumn: 18.4, gap: 1 / 3, label: 1.4 };
/** A narrower column has no room for a card's four buttons. */
const leastColumnPixels = 200;
/** How many columns beyond the screen's width are kept ready for a swipe. */
const spareColumns = 3;

/** Sent from a card, it has the cards arranged at once. */
export const rearrangeEvent = 'rearrange';

export interface ColumnOptions {
  /** Spare columns go to all lanes alike, and not to the first. */
  readonly isEven: boolean;
  /** A printed picture is legible only in a wider column. */
  readonly hasPictures: boolean;
  /** Hears after each arrangement, with the cards that have just moved to a place in sight. */
  readonly onArranged: (moved: number[]) => void;
}

/** What React has to draw for an arrangement. */
export interface Arrangement {
  /** By lane, how many columns its cards fill. Empty on a narrow screen, where the lanes form one list. */
  readonly columns: readonly number[];
  /** By ticket, for the cards that continue in another column. */
  readonly breaks: Readonly<Record<number, readonly number[]>>;
}

interface Grid extends Omit<ColumnSize, 'height'> {
  /** From the left edge of one column to that of the next. */
  readonly pitch: number;
  readonly available: number;
}

interface LanePlan {
  readonly lane: HTMLElement;
  readonly cards: readonly HTMLElement[];
  readonly size: ColumnSize;
  /** The first column in sight. */
  readonly scrolled: number;
}

/** Which cards are given their places. A tap is answered sooner if those out of sight wait for the frame to end. */
type Reach = 'inSight' | 'all';

/** Where a card was last put. */
interface Spot {
  readonly column: number;
  readonly transform: string;
  /** Counted from the left of the screen, and not of its lane. */
  readonly onScreen: string;
}

const asList: Arrangement = { columns: [], breaks: {} };

/** Writing a value that is already there would still make an old browser restyle every card. */
function setPixels({ style }: HTMLElement, name: string, pixels: number): void {
  if (style.getPropertyValue(name) !== `${pixels}px`) style.setProperty(name, `${pixels}px`);
}

function gridOf(root: HTMLElement, hasPictures: boolean): Grid {
  const em = Number.parseFloat(getComputedStyle(root).fontSize);
  const gap = 2 * Math.round((sizes.gap * em) / 2);
  const least = Math.max(
    leastColumnPixels,
    em * (hasPictures ? sizes.leastPictureColumn : sizes.leastColumn),
  );
  const width = root.offsetWidth - gap;
  const available = Math.max(1, Math.floor(width / least));
  return { gap, label: Math.round(sizes.label * em), available, pitch: Math.floor(width / available) };
}

function planOf(lane: HTMLElement, { gap, label, pitch }: Grid): LanePlan {
  const scroller = scrollerOf(lane);
  const size = { height: heightOf(scroller) - 2 * gap, gap, label };
  return { lane, cards: cardsIn(lane), size, scrolled: Math.round(scroller.scrollLeft / pitch) };
}

export class ColumnLayout {
  private readonly sizes = new CardSizes();
  private readonly spots = new WeakMap<Element, Spot>();
  private readonly observer = new ResizeObserver((entries) => {
    for (const { target } of entries) this.sizes.forget(target.parentElement ?? target);
    this.arrange('inSight');
  });
  private readonly arrangeAll = (): void => this.arrange('all');
  private readonly arrangeAllSoon = afterFrame(this.arrangeAll);
  private target?: { root: HTMLElement; options: ColumnOptions };
  private shape = '';
  private arrangement = asList;
  private listener?: () => void;

  readonly snapshot = (): Arrangement => this.arrangement;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    return () => (this.listener = undefined);
  };

  /** The ref of every part of every card. */
  readonly watch = (element: HTMLElement): (() => void) => {
    this.observer.observe(element);
    return () => this.observer.unobserve(element);
  };

  /** Arranges the cards in `root` now and whenever needed, until the function that it gives is called. */
  keepArranged(root: HTMLElement, options: ColumnOptions): () => void {
    const ended = new AbortController();
    for (const event of ['scroll', rearrangeEvent])
      root.addEventListener(event, this.arrangeAll, { capture: true, passive: true, signal: ended.signal });
    if (this.target?.root !== root) this.observer.observe(root);
    this.target = { root, options };
    this.arrange('inSight');
    return () => ended.abort();
  }

  private arrange(reach: Reach): void {
    if (!this.target?.root.isConnected) return this.observer.disconnect();
    if (reach !== 'all') this.arrangeAllSoon();
    const { root, options } = this.target;
    const grid = gridOf(root, options.hasPictures);
    const lanes = lanesIn(root);
    const isList = grid.available < Math.max(2, lanes.filter((lane) => lane.querySelector('article')).length);
    root.toggleAttribute('data-columns', !isList);
    for (const name of ['gap', 'label', 'pitch'] as const) setPixels(root, `--${name}`, grid[name]);
    const shape = JSON.stringify([grid, isList]);
    if (shape !== this.shape) this.sizes.forgetAll();
    this.shape = shape;

    const moved: number[] = [];
    const next = isList ? asList : this.inColumns(lanes, grid, options.isEven, reach, moved);
    options.onArranged(moved);
    const arrangement = replaceEqualDeep(this.arrangement, next);
    if (arrangement === this.arrangement) return;
    this.arrangement = arrangement;
    this.listener?.();
  }

  /** All is measured before anything is moved, so that the browser does not lay the page out once for each card. */
  private inColumns(
    lanes: HTMLElement[],
    grid: Grid,
    isEven: boolean,
    reach: Reach,
    moved: number[],
  ): Arrangement {
    const plans = lanes.map((lane) => planOf(lane, grid));
    const nearColumns = grid.available + (reach === 'all' ? spareColumns : 0);
    for (const { cards, size, scrolled } of plans) {
      const rough = pack(cards.map(this.sizes.roughly), size);
      cards.filter((_, at) => (rough[at] as Placement).column < scrolled + nearColumns).forEach(markNear);
    }
    const placements = plans.map(({ cards, size }) => pack(cards.map(this.sizes.of), size));
    const columns = placements.map(columnsUsed);
    const shares = shareColumns(columns, grid.available, isEven);

    const breaks: Record<number, readonly number[]> = {};
    let offset = 0;
    for (const [index, { lane, cards, size, scrolled }] of plans.entries()) {
      const share = shares[index] ?? 0;
      setPixels(lane, 'flex-basis', share * grid.pitch);
      setPixels(lane, '--column-height', size.height);
      for (const [at, placement] of (placements[index] ?? []).entries()) {
        const card = cards[at] as HTMLElement;
        const id = Number(card.dataset.id);
        const isInSight = placement.column >= scrolled && placement.column < scrolled + share;
        if (placement.breaks.length > 0 && card.hasAttribute('data-near')) breaks[id] = placement.breaks;
        const leftmost = Math.min(placement.column, this.spots.get(card)?.column ?? 0);
        if (reach !== 'all' && leftmost > scrolled + share) continue;
        if (this.place(card, placement, grid.pitch, offset) && isInSight) moved.push(id);
      }
      offset += share;
    }
    return { columns, breaks };
  }

  /** Says whether the card was somewhere else before. */
  private place(
    card: HTMLElement,
    { column, top, breaks }: Placement,
    pitch: number,
    offset: number,
  ): boolean {
    const y = Math.round(top);
    const before = this.spots.get(card);
    const spot = {
      column,
      transform: `translate(${column * pitch}px, ${y}px)`,
      onScreen: `${offset + column} ${y}`,
    };
    this.spots.set(card, spot);
    if (before?.transform !== spot.transform) card.style.transform = spot.transform;
    if (breaks.length > 0) setPixels(card, '--top', y);
    return before !== undefined && before.onScreen !== spot.onScreen;
  }
}
