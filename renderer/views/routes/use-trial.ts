import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { json } from '../../../server/formats/json.ts';
import type {
  FormatDescription,
  HostDescription,
  OperationDescription,
} from '../../../server/plugins/metadata/contracts.ts';
import { bind } from '../../../server/schema/bind.ts';
import { type ResponseError, Unreadable } from '../../../server/schema/errors.ts';
import type { Message, Route } from '../../../server/schema/message.ts';
import type { Dto, DtoType } from '../../../server/schema/type.ts';
import type { Draft } from '../../http/draft.ts';
import { knownFormats } from '../../http/exchange.ts';
import { compose, encode, takesBody, waysTo } from './compose.ts';
import { type Entry, fromEntry, sampleEntry } from './entries.ts';

export interface Subject {
  readonly host: HostDescription;
  readonly operation: OperationDescription;
  readonly message: Message;
}

interface Setup {
  readonly wayAt: number;
  readonly formatName?: string;
  readonly entry: Entry;
  /** Takes the place of the body that the form makes. */
  readonly raw?: string;
}

/** A request in the making, which the form edits and the snippets show. */
export interface Trial extends Setup {
  readonly ways: readonly Route[];
  readonly way: Route;
  readonly formats: readonly FormatDescription[];
  readonly format: FormatDescription;
  /** The body that the form makes, if it is text and the route takes one. */
  readonly text?: string;
  /** These two are absent while a box holds something that is not of its type. */
  readonly fields?: Dto;
  readonly draft?: Draft;
  readonly errors: readonly ResponseError[];
  readonly change: (changes: Partial<Setup>) => void;
}

function read(type: DtoType, entry: Entry): { fields?: Dto; errors: readonly ResponseError[] } {
  try {
    return { fields: bind(type, fromEntry(type, entry)) as Dto, errors: [] };
  } catch (error) {
    if (error instanceof Unreadable) return { errors: error.errors };
    throw error;
  }
}

export function useTrial({ host, operation, message }: Subject): Trial {
  const [setup, setSetup] = useState<Setup>(() => ({
    wayAt: 0,
    entry: sampleEntry(message.request),
    raw: message.upload ? '' : undefined,
  }));
  const ways = waysTo(message);
  const way = ways[setup.wayAt] as Route;
  const formats = host.Formats.filter(
    ({ Name, Kind }) => Kind !== 'page' && operation.Formats.includes(Name),
  );
  const format = formats.find(({ Name }) => Name === setup.formatName) ?? (formats[0] as FormatDescription);
  // A format of the host's own has no codec here, so the form writes JSON and asks for the answer in it.
  const writer = knownFormats.find(({ name }) => name === format.Name) ?? json;
  const codec = useQuery({
    queryKey: ['codec', writer.name],
    queryFn: async () => writer.codec(),
    staleTime: 'static',
    structuralSharing: false,
  }).data;

  const { fields, errors } = read(message.request, setup.entry);
  const hasBody = takesBody(way, format);
  const made = hasBody && codec && fields ? encode(codec, message, fields) : undefined;
  const raw = hasBody ? setup.raw : undefined;
  const contentType = message.upload
    ? 'application/octet-stream'
    : raw === undefined
      ? writer.contentType
      : undefined;
  return {
    ...setup,
    raw,
    ways,
    way,
    formats,
    format,
    text: typeof made === 'string' ? made : undefined,
    fields,
    errors,
    draft: fields && codec && compose(message, { way, format, fields, body: raw ?? made, contentType }),
    change: (changes) => setSetup({ ...setup, ...changes }),
  };
}
