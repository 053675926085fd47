import { escapeMarkup } from '../../../formats/markup.ts';
import type { Route } from '../../../schema/message.ts';
import { style } from './style.ts';

/** Text that is HTML already. Anything else that goes into a page is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | false | undefined | readonly Part[];

function write(part: Part): string {
  if (!part) return '';
  if (part instanceof Markup) return part.source;
  return typeof part === 'string' ? escapeMarkup(part) : part.map(write).join('');
}

export const markup = (strings: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(strings.map((string, at) => string + write(parts[at])).join(''));

export const page = (title: string, body: Markup): string =>
  markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(style)}</style>
<main>${body}</main>
</html>
`.source;

export const routeLine = (verb: Route['verb'] | 'ANY', path: string): Markup =>
  markup`<div class="route"><b class="verb" data-verb="${verb}">${verb}</b> <code>${path}</code></div>`;

/** A wide table scrolls by itself, and the keyboard can reach it to do so. */
export const table = (label: string, headings: readonly string[], rows: readonly Markup[]): Markup =>
  markup`<div class="card" role="region" aria-label="${label}" tabindex="0"><table>
<thead><tr>${headings.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${rows}</tbody></table></div>`;
