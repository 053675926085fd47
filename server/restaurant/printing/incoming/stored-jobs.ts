import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { found } from '../../../host/errors.ts';
import type { Source, Transaction } from '../../../store/store.ts';
import type { Language } from './decode/commands.ts';
import { toPaper } from './decode/paper.ts';
import type { Bitmap } from './decode/pictures.ts';
import type { RawJob } from './decode/splitter.ts';
import { type PrintJobRecord, printData, printJobs } from './records.ts';

interface Packed {
  readonly Language: Language;
  readonly Bytes: string;
}

export const pack = ({ language, bytes }: RawJob): Packed => ({
  Language: language,
  Bytes: deflateRawSync(bytes).toString('base64'),
});

export const unpack = ({ Language, Bytes }: Packed): RawJob => ({
  language: Language,
  bytes: inflateRawSync(Buffer.from(Bytes, 'base64')),
});

const bytesPerId = 2048;

/** An archive file covers a fixed range of ids and is read whole. A large job takes several, so files stay small. */
export async function storeData(tx: Transaction, job: RawJob, Day: string): Promise<number> {
  const data = pack(job);
  const Id = await tx.counters.next(printData.counter);
  await tx.counters.raise(printData.counter, Id + Math.floor(data.Bytes.length / bytesPerId));
  await tx.of(printData).put({ Id, Day, ...data });
  return Id;
}

export const rawJobOf = async (source: Source, { DataId }: PrintJobRecord): Promise<RawJob> =>
  unpack(found(await source.of(printData).get(DataId)));

/** Of a ticket, or of anything else that names a print job. */
export async function pictureOf(
  source: Source,
  { PrintJobId }: { PrintJobId?: number },
): Promise<Bitmap | undefined> {
  const job = PrintJobId === undefined ? undefined : await source.of(printJobs).get(PrintJobId);
  return job && toPaper(await rawJobOf(source, job), { columns: 96 }).picture;
}
