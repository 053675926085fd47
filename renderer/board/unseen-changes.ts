import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';

/** The changed rows that a cook was taken to, by their position. A card may be too long to show them with its buttons. */
let shown = { id: 0, version: 0, rows: new Set<number>() };

/** Goes by the row's middle, which a row that is taller than the screen can still show. */
function isInSight(row: Element): boolean {
  const { left, top, width, height } = row.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  return ['.lane', '.lanes'].every((selector) => {
    const frame = row.closest(selector)?.getBoundingClientRect();
    return !frame || (x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom);
  });
}

/** Scrolls to a struck or changed line of the ticket's card that is out of sight. Says whether there was one. */
export function revealUnseenChange({ Id: id, Version: version }: TicketRecord): boolean {
  if (shown.id !== id || shown.version !== version) shown = { id, version, rows: new Set() };
  const rows = [...document.querySelectorAll(`#ticket-${id} [data-changed]`)];
  const noteShown = (): void => rows.forEach((row, at) => isInSight(row) && shown.rows.add(at));
  noteShown();
  const unseen = rows.findIndex((_, at) => !shown.rows.has(at));
  if (unseen < 0) return false;
  rows[unseen]?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  shown.rows.add(unseen);
  noteShown();
  return true;
}
