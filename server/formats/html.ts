import { formatDate } from '../schema/dates.ts';
import { ErrorResponse, ResponseStatus, Unreadable } from '../schema/errors.ts';
import { type Dto, type DtoType, type ListType, perType, type Type } from '../schema/type.ts';
import { type Codec, type PageOptions, zoneOf } from './codec.ts';
import { writeForm } from './html-form.ts';
import { style } from './html-style.ts';
import { xmlName } from './layout.ts';
import { escapeMarkup, labelOf, withBasePath } from './markup.ts';
import { between, listWriter, partsOf, recordWriter, scalarWriter, type Writer } from './writer.ts';

const isLink = (type: Type): boolean =>
  type.kind === 'dto' &&
  ['Href', 'Rel'].every((wanted) =>
    type.members.some(({ name, type }) => name === wanted && type.kind === 'text'),
  );

// Anything but a web address becomes a path on this host, so that no link can run a script or hide its target.
const addressOf = (href: string): string =>
  /^https?:\/\//i.test(href) ? href : `/${href.replace(/^[\s/\\]+/, '')}`;

const anchor = (href: string, text: string): string =>
  `<a href="${escapeMarkup(addressOf(href))}">${escapeMarkup(text)}</a>`;

const writeLink = ({ Href = '', Rel }: { Href?: string; Rel?: string }): string => anchor(Href, Rel || Href);

const writeMap = (map: Dto): string =>
  `<dl>${Object.entries(map)
    .map(([key, value]) => `<dt>${escapeMarkup(key)}<dd>${escapeMarkup(String(value))}`)
    .join('')}</dl>`;

function tableOf(type: ListType, of: DtoType): Writer {
  const headings = of.members.map(({ name }) => `<th>${labelOf(name)}`).join('');
  const cells = of.members.map(({ name, type }) => ({
    name,
    before: '<td>',
    writer: writerOf(type),
    absent: '<td>',
  }));
  return listWriter(
    type,
    { open: `<table><thead><tr>${headings}<tbody>`, close: '</table>' },
    { writer: recordWriter(of, { open: '<tr>' }, cells), absent: `<tr><td>${none}` },
  );
}

const none = '<i>None</i>';

const maxColumns = 10;

const holdsTable = (type: Type): boolean =>
  type.kind === 'list' && type.of.kind === 'dto' && !isLink(type.of);

function entriesOf(type: ListType): Writer {
  const { of } = type;
  const isRecord = of.kind === 'dto' && !isLink(of);
  if (isRecord && of.members.length <= maxColumns && !of.members.some((member) => holdsTable(member.type)))
    return tableOf(type, of);
  // What is too big for a row gets a card of its own.
  const tag = isRecord || of.kind === 'list' ? 'ol' : 'ul';
  const entry = { before: '<li>', writer: writerOf(of), absent: `<li>${none}` };
  return listWriter(type, { open: `<${tag}>`, close: `</${tag}>` }, entry);
}

function listOf(type: ListType): Writer {
  const { write, chunks, parts } = entriesOf(type);
  return {
    parts,
    write: (list, zone) => ((list as unknown[]).length > 0 ? write(list, zone) : none),
    chunks: (list, zone) => ((list as unknown[]).length > 0 ? chunks(list, zone) : [none]),
  };
}

// End tags that are optional in HTML are left out: they would be a third of a long table.
const writerOf: (type: Type) => Writer = perType((type: Type): Writer => {
  switch (type.kind) {
    case 'text':
      return scalarWriter(escapeMarkup);
    case 'bool':
      return scalarWriter((value: boolean) => (value ? 'Yes' : 'No'));
    case 'date':
      return scalarWriter(
        (date: Date, zone) => `<time>${formatDate(date, 'Z', zone).replace('T', ' ')}</time>`,
      );
    case 'map':
      return scalarWriter(writeMap);
    case 'list':
      return listOf(type);
    case 'dto':
      if (isLink(type)) return scalarWriter(writeLink);
      return recordWriter(
        type,
        { open: '<dl>', close: '</dl>' },
        type.members.map(({ name, type }) => ({
          name,
          before: `<dt>${labelOf(name)}<dd>`,
          writer: writerOf(type),
        })),
      );
    default:
      return scalarWriter(String);
  }
});

function top({ title, alternatives = {}, form }: PageOptions): string {
  const links = Object.entries(alternatives).map(([name, href]) => anchor(href, name));
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>${escapeMarkup(title)}</title><style>${style}</style>
<header><h1>${escapeMarkup(title)}</h1><nav aria-label="Other formats">${links.join('')}</nav></header>${form ? writeForm(form) : ''}<main>`;
}

const bottom = '</main></html>';

function* linkedUnder(basePath: string | undefined, chunks: Iterable<string>): Iterable<string> {
  for (const chunk of chunks) yield withBasePath(chunk, basePath);
}

export const codec: Codec = {
  decode() {
    throw new Unreadable('HTML is only for responses. Send the request as a form or in another format.');
  },
  encode(value, type, options = {}) {
    const { page = { title: xmlName(type) } } = options;
    const content =
      type === ErrorResponse.type
        ? writerOf(ResponseStatus.type).chunks((value as ErrorResponse).ResponseStatus)
        : writerOf(type).chunks(value, zoneOf(options));
    return linkedUnder(page.basePath, between(top(page), content, bottom));
  },
  listParts(type, options) {
    const { page = { title: xmlName(type) } } = options;
    const { open, entry, close } = partsOf(writerOf(type), zoneOf(options), top(page), bottom);
    const linked = (markup: string): string => withBasePath(markup, page.basePath);
    return { open: linked(open), entry: (value, index) => linked(entry(value, index)), close };
  },
};
