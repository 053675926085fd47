import { PassThrough, Readable } from 'node:stream';
import { Busboy } from '@fastify/busboy';
import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';

export interface Multipart {
  /** The parts that are not files, as names and values. */
  readonly fields: [string, string][];
  readonly files: Buffer[];
}

const explained = (error: unknown): Unreadable =>
  error instanceof Unreadable ? error : new Unreadable('The body is not a valid multipart form.');

function expectOneFile(count: number): void {
  if (count === 0)
    throw new Unreadable('The form holds no file. With curl, put @ before its path: -F file=@PATH.');
  if (count > 1) throw new Unreadable(`The form holds ${count} files. Send one at a time.`);
}

/** ServiceStack's .NET client ends a form with an ordinary boundary, without the two hyphens that close it. */
async function* closed(
  contentType: string,
  body: Iterable<Buffer> | AsyncIterable<Buffer>,
): AsyncIterable<Buffer> {
  const boundary = /;\s*boundary="?([^";]+)/i.exec(contentType)?.[1];
  const ending = Buffer.from(`\r\n--${boundary}\r\n`);
  let tail = Buffer.alloc(0);
  for await (const chunk of body) {
    const joined = Buffer.concat([tail, chunk]);
    tail = joined.subarray(-ending.length);
    if (joined.length > tail.length) yield joined.subarray(0, -tail.length);
  }
  yield tail.equals(ending) ? Buffer.from(`\r\n--${boundary}--\r\n`) : tail;
}

/** Node's own `formData()` refuses the forms of several real clients. */
export function readMultipart(contentType: string, body: Buffer): Promise<Multipart> {
  return new Promise<Multipart>((resolve, reject) => {
    const fields: Multipart['fields'] = [];
    const files: Buffer[][] = [];
    const parser = Busboy({
      headers: { 'content-type': contentType },
      limits: { parts: limits.listLength, fieldSize: body.length },
    });
    parser.on('field', (name, value) => fields.push([name, value]));
    parser.on('file', (_name, stream) => {
      const chunks: Buffer[] = [];
      files.push(chunks);
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
    });
    parser.on('partsLimit', () =>
      reject(new Unreadable(`The form has more than ${limits.listLength} parts.`)),
    );
    parser.on('error', reject);
    parser.on('finish', () => resolve({ fields, files: files.map((chunks) => Buffer.concat(chunks)) }));
    Readable.from(closed(contentType, [body])).pipe(parser);
  }).catch((error: unknown) => Promise.reject(explained(error)));
}

/** The one file of a form, and the fields that came with it. */
export async function readUpload(
  contentType: string,
  body: Buffer,
): Promise<{ file: Buffer; fields: Multipart['fields'] }> {
  const { fields, files } = await readMultipart(contentType, body);
  expectOneFile(files.length);
  return { file: files[0] as Buffer, fields };
}

/** Like `readUpload`, for a file too large to hold in memory. The form's other fields are dropped. */
export async function* streamUpload(
  contentType: string,
  body: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const file = new PassThrough();
  const source = Readable.from(closed(contentType, body));
  const fail = (error: Error): void => void file.destroy(error);
  let count = 0;
  try {
    const parser = Busboy({ headers: { 'content-type': contentType }, limits: { fieldSize: 0 } });
    parser.on('file', (_name, part) => {
      part.on('error', fail);
      if (++count === 1) part.pipe(file, { end: false });
      else part.resume();
    });
    parser.on('error', fail).on('finish', () => file.end());
    source.on('error', fail).pipe(parser);
    yield* file as AsyncIterable<Buffer>;
  } catch (error) {
    throw explained(error);
  } finally {
    source.destroy();
  }
  expectOneFile(count);
}
