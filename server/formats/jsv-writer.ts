import { formatDate } from '../schema/dates.ts';
import { type Dto, perType, type Type } from '../schema/type.ts';

type Writer = (value: unknown) => string;

const needsQuotes = /[",:{}[\]\r\n]|^\s*$/;

const writeText: Writer = (value) =>
  needsQuotes.test(value as string) ? `"${(value as string).replaceAll('"', '""')}"` : (value as string);

export const jsvWriter: (type: Type) => Writer = perType((type: Type): Writer => {
  switch (type.kind) {
    case 'text':
      return writeText;
    case 'bool':
      return (value) => (value ? 'True' : 'False');
    case 'date':
      return (value) => formatDate(value as Date);
    case 'map':
      return (value) =>
        `{${Object.entries(value as Dto)
          .map((pair) => pair.map(writeText).join(':'))
          .join(',')}}`;
    case 'list': {
      const write = jsvWriter(type.of);
      return (value) =>
        `[${(value as unknown[]).map((entry) => (entry == null ? '' : write(entry))).join(',')}]`;
    }
    case 'dto': {
      const members = type.members.map(({ name, type }) => ({ name, write: jsvWriter(type) }));
      return (value) => {
        let jsv = '';
        for (const { name, write } of members) {
          const member = (value as Dto)[name];
          if (member != null) jsv += `${jsv ? ',' : ''}${name}:${write(member)}`;
        }
        return `{${jsv}}`;
      };
    }
    default:
      return String;
  }
});
