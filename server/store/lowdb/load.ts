import { join } from 'node:path';
import type { History } from '../driver.ts';
import { codeOf, type Disk, DRAFT, writeAtomically } from '../files/disk.ts';
import { Damage, fromHeaderLine, headerLine, SealedFile, splitLines } from '../files/lines.ts';
import type { Write } from '../layer.ts';
import { Archive } from './archive.ts';
import { Data } from './data.ts';
import { type Journal, journalName, journalNumbers, replay } from './journal.ts';

export const SNAPSHOT = 'snapshot.jsonl';
const MARK = 'closed.jsonl';

/** How far a journal had come when the store was last closed. Damage before that point is no torn tail. */
interface Mark {
  readonly journal: number;
  readonly length: number;
}

interface Loaded {
  readonly data: Data;
  readonly format: number;
  readonly snapshotLength: number;
  /** The sound length of each journal since the snapshot, in order. */
  readonly journalLengths: ReadonlyMap<number, number>;
}

export const writeMark = (disk: Disk, folder: string, { number, length }: Journal): Promise<number> =>
  writeAtomically(disk, join(folder, MARK), [headerLine({ journal: number, length })]);

/** It holds no data, so a missing or unreadable one is as good as none. */
async function readMark(disk: Disk, folder: string): Promise<Mark | undefined> {
  try {
    for await (const line of splitLines(disk.read(join(folder, MARK)))) return fromHeaderLine<Mark>(line);
  } catch (error) {
    if (!codeOf(error)) throw error;
  }
  return undefined;
}

/** A sector that cannot be read is damage like any other. */
async function* chunksOf(disk: Disk, folder: string, name: string): AsyncGenerator<Buffer> {
  try {
    yield* disk.read(join(folder, name));
  } catch (error) {
    throw codeOf(error) === 'EIO' ? new Damage(`the disk cannot read all of ${name}`) : error;
  }
}

/** `journal` in its header is the first that came after it. */
export const snapshotIn = (
  disk: Disk,
  folder: string,
): SealedFile<{ format: number; journal: number }, Write> =>
  new SealedFile(SNAPSHOT, splitLines(chunksOf(disk, folder, SNAPSHOT)));

/** Reads the store's files and changes none. Gives nothing for a new store, and throws `Damage` for a damaged one. */
export async function load(
  disk: Disk,
  folder: string,
  histories: readonly History[] = [],
): Promise<Loaded | undefined> {
  const names = await disk.list(folder);
  const mark = await readMark(disk, folder);
  if (!names.includes(SNAPSHOT)) return expectNew(disk, folder, names);

  const data = new Data(histories);
  const snapshot = snapshotIn(disk, folder);
  for await (const writes of snapshot.slices()) data.apply(writes);

  const first = snapshot.header?.journal ?? 1;
  const last = Math.max(first, mark?.journal ?? 0, ...journalNumbers(names));
  const journalLengths = new Map<number, number>();
  const expectLength = (number: number, least: number): void => {
    if ((journalLengths.get(number) ?? least) < least)
      throw new Damage(`the end of ${journalName(number)} is missing or unreadable`);
  };
  for (let number = first; number <= last; number++) {
    if (!names.includes(journalName(number))) throw new Damage(`${journalName(number)} is missing`);
    const chunks = chunksOf(disk, folder, journalName(number));
    const { follows, length } = await replay(chunks, number, (writes) => data.apply(writes));
    expectLength(number - 1, follows);
    journalLengths.set(number, length);
  }
  if (mark) expectLength(mark.journal, mark.length);
  await new Archive(disk, folder).expectFiles(data.segments());
  return { data, format: snapshot.header?.format ?? 1, snapshotLength: snapshot.length, journalLengths };
}

/** The first journal is made before the first snapshot, so an unused one means only that the first start was cut short. */
async function expectNew(disk: Disk, folder: string, names: readonly string[]): Promise<undefined> {
  const refuse = (): never => {
    throw new Damage(`${SNAPSHOT} is missing`);
  };
  for (const name of names) {
    if (name === journalName(1)) await replay(disk.read(join(folder, name)), 1, refuse);
    else if (!name.endsWith(DRAFT) && !name.startsWith('.')) refuse();
  }
  return undefined;
}
