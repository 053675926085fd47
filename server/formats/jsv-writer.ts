import { formatDate } from '../schema/dates.ts';
import { perType, type Type } from '../schema/type.ts';
import { listWriter, recordWriter, scalarWriter, type Writer } from './writer.ts';

const needsQuotes = /[",:{}[\]\r\n]|^\s*$/;

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const writeText = (text: string): string => (needsQuotes.test(text) ? quote(text) : text);
const writeKey = (key: string): string => (key === key.trim() ? writeText(key) : quote(key));

const writeMap = (map: Record<string, string>): string =>
  `{${Object.entries(map)
    .map(([key, text]) => `${writeKey(key)}:${writeText(text)}`)
    .join(',')}}`;

export const jsvOf: (type: Type) => Writer = perType((type: Type): Writer => {
  switch (type.kind) {
    case 'text':
      return scalarWriter(writeText);
    case 'bool':
      return scalarWriter((value: boolean) => (value ? 'True' : 'False'));
    case 'date':
      return scalarWriter((date: Date, zone) => formatDate(date, '+00:00', zone));
    case 'map':
      return scalarWriter(writeMap);
    case 'list':
      return listWriter(type, { open: '[', separator: ',', close: ']' }, { writer: jsvOf(type.of) });
    case 'dto':
      return recordWriter(
        type,
        { open: '{', separator: ',', close: '}' },
        type.members.map(({ name, type }) => ({ name, before: `${name}:`, writer: jsvOf(type) })),
      );
    default:
      return scalarWriter(String);
  }
});

export const jsvWriter = (type: Type): ((value: unknown) => string) => jsvOf(type).write;
