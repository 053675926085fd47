import type { Dto, DtoType, ListType } from '../schema/type.ts';
import type { Zone } from '../schema/zones.ts';
import type { ListParts } from './codec.ts';
import { chunkSize, isLong } from './long.ts';

// Every text format is lists and records with some punctuation around them. Each states its punctuation once
// for a type, and gets both ways of writing from here.

export interface Writer {
  /** Dates are in UTC unless there is a `zone`. */
  readonly write: (value: unknown, zone?: Zone) => string;
  /** The same text, in several chunks if it is long. */
  readonly chunks: (value: unknown, zone?: Zone) => Iterable<string>;
  /** Only a list's writer has them. */
  readonly parts?: (zone?: Zone) => ListParts<string>;
}

export interface Frame {
  readonly open?: string;
  readonly separator?: string;
  readonly close?: string;
}

/** The place of a list's entries, or of one member of a record. */
export interface Slot {
  readonly before?: string;
  readonly writer: Writer;
  readonly after?: string;
  /** What fills the place when there is no value. Without it, a member is left out. */
  readonly absent?: string;
}

export const scalarWriter = <Value>(write: (value: Value, zone?: Zone) => string): Writer => ({
  write: write as Writer['write'],
  chunks: (value, zone) => [write(value as Value, zone)],
});

export function listWriter(type: ListType, frame: Frame, slot: Slot): Writer {
  const { open = '', separator = '', close = '' } = frame;
  const { before = '', writer, after = '', absent = '' } = slot;
  const later = separator + before;
  const [listIsLong, entryIsLong] = [isLong(type), isLong(type.of)];

  const writeEntry = (entry: unknown, index: number, zone?: Zone): string =>
    entry == null
      ? (index ? separator : '') + absent
      : (index ? later : before) + writer.write(entry, zone) + after;

  function write(value: unknown, zone?: Zone): string {
    const list = value as unknown[];
    let text = open;
    for (let index = 0; index < list.length; index++) text += writeEntry(list[index], index, zone);
    return text + close;
  }

  function* inChunks(list: readonly unknown[], zone?: Zone): Iterable<string> {
    let text = open;
    for (let index = 0; index < list.length; index++) {
      const entry = list[index];
      if (entryIsLong(entry)) {
        yield text + (index ? later : before);
        yield* writer.chunks(entry, zone);
        text = after;
      } else if ((text += writeEntry(entry, index, zone)).length >= chunkSize) {
        yield text;
        text = '';
      }
    }
    yield text + close;
  }

  return {
    write,
    chunks: (value, zone) => (listIsLong(value) ? inChunks(value as unknown[], zone) : [write(value, zone)]),
    parts: (zone) => ({ open, entry: (entry, index) => writeEntry(entry, index, zone), close }),
  };
}

export function recordWriter(
  type: DtoType,
  { open = '', separator = '', close = '' }: Frame,
  members: readonly (Slot & { readonly name: string })[],
): Writer {
  const recordIsLong = isLong(type);
  const slots = members.map(({ name, before = '', writer, after = '', absent }) => {
    return { name, before, later: separator + before, ...writer, after, absent };
  });

  function write(value: unknown, zone?: Zone): string {
    let text = open;
    let started = false;
    for (const slot of slots) {
      const member = (value as Dto)[slot.name];
      if (member != null)
        text += (started ? slot.later : slot.before) + slot.write(member, zone) + slot.after;
      else if (slot.absent === undefined) continue;
      else text += (started ? separator : '') + slot.absent;
      started = true;
    }
    return text + close;
  }

  function* inChunks(value: Dto, zone?: Zone): Iterable<string> {
    const filled = slots.filter(({ name, absent }) => value[name] != null || absent !== undefined);
    let text = open;
    for (const [index, { name, before, chunks, after, absent = '' }] of filled.entries()) {
      if (index > 0) text += separator;
      if (value[name] == null) text += absent;
      else {
        yield text + before;
        yield* chunks(value[name], zone);
        text = after;
      }
    }
    yield text + close;
  }

  return {
    write,
    chunks: (value, zone) => (recordIsLong(value) ? inChunks(value as Dto, zone) : [write(value, zone)]),
  };
}

/** The parts of a list's writer, between `head` and `tail`. */
export function partsOf(writer: Writer, zone?: Zone, head = '', tail = ''): ListParts<string> {
  if (!writer.parts) throw new TypeError('Only a list can be written in parts.');
  const { open, entry, close } = writer.parts(zone);
  return { open: head + open, entry, close: close + tail };
}

export function* between(head: string, chunks: Iterable<string>, tail: string): Iterable<string> {
  yield head;
  yield* chunks;
  yield tail;
}
