import { toJson } from '../../formats/json.ts';
import type { Message, Route, Verb } from '../../schema/message.ts';
import { rulesOf } from '../../schema/rules.ts';
import type { Member } from '../../schema/type.ts';
import { entryOf } from './catalog.ts';

// What the pages, the documents and the comments of generated code all say of a declaration.

/** On one line, since it often goes into a line comment. */
export const sentences = (...parts: (string | false | undefined)[]): string =>
  parts
    .flatMap((part) =>
      part
        ? [
            part
              .replace(/[\s\p{Cc}]+/gu, ' ')
              .trim()
              .replace(/[^.!?]$/, '$&.'),
          ]
        : [],
    )
    .join(' ');

export function aboutMember({ about, type, rules, fallback }: Member): string {
  const entry = entryOf(type);
  return sentences(
    about,
    entry.kind === 'text' && entry.choices && `One of ${entry.choices.join(', ')}`,
    ...rulesOf(type, rules).map(({ demand }) => demand.replace(/^./, (first) => first.toUpperCase())),
    fallback !== undefined && `Default: ${toJson(fallback, type)}`,
  );
}

export const aboutMessage = ({ summary, upload, access }: Message): string =>
  sentences(summary, upload && 'The body is a file, and the fields go in the query', `Access: ${access}`);

/** Its own routes or, if it has none, the predefined one under the verbs worth showing. */
export function routesOf({ routes, verbs, name, readOnly }: Message): readonly Route[] {
  if (routes.length > 0) return routes;
  const shown: readonly Verb[] = verbs.length < 5 ? verbs : readOnly ? ['POST', 'GET'] : ['POST'];
  return shown.map((verb) => ({ verb, path: `/api/${name}`, params: [] }));
}

/** Whether the fields go in the body rather than the query. */
export const hasFieldsInBody = ({ upload }: Message, { verb }: Route): boolean =>
  !upload && verb !== 'GET' && verb !== 'DELETE';

export function statusOf({ creates, response }: Message, { verb }: Route): 200 | 201 | 204 {
  if (!response) return 204;
  return creates && verb === 'POST' ? 201 : 200;
}

export const indented = (lines: readonly string[], by: string): string[] =>
  lines.map((line) => line && by + line);

/** ServiceStack's tools look for this, and send each option back in the query when they update the file. */
export const referenceHeader = (url: string, options: readonly string[] = []): string[] => [
  '/* Options:',
  `BaseUrl: ${url}`,
  ...options.map((option) => `${option}: true`),
  '*/',
  '',
];
