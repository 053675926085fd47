import type { IncomingMessage } from 'node:http';
import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';
import { HttpError } from './errors.ts';
import { mediaTypeOf } from './negotiator.ts';

const tooLarge = (maxBytes: number): HttpError =>
  new HttpError(413, 'RequestEntityTooLarge', `The body is larger than ${maxBytes / 2 ** 20} MiB.`);

const cutShort = (): Unreadable => new Unreadable('The connection closed before the whole body came.');

const readElsewhere = (): HttpError =>
  new HttpError(
    500,
    'BodyAlreadyRead',
    'Other middleware has read the body. Mount the host before any body parser.',
  );

export const hasBody = ({ headers }: IncomingMessage): boolean =>
  headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;

/** The whole body, inflated. */
export async function readBody(req: IncomingMessage, maxBytes: number = limits.bodyBytes): Promise<Buffer> {
  if (Number(req.headers['content-length']) > maxBytes) throw tooLarge(maxBytes);
  const body = await collect(req, maxBytes);
  const encoding = req.headers['content-encoding']?.trim().toLowerCase();
  return encoding && encoding !== 'identity' && body.length > 0 ? inflate(body, encoding, maxBytes) : body;
}

/** The file that a request brings, as its body or in a form, a chunk at a time and without a limit on its size. */
export async function* uploadedFile(req: IncomingMessage): AsyncGenerator<Buffer> {
  const contentType = req.headers['content-type'] ?? '';
  if (mediaTypeOf(contentType) !== 'multipart/form-data') yield* chunksOf(req);
  else yield* (await import('./multipart.ts')).streamUpload(contentType, chunksOf(req));
}

async function* chunksOf(req: IncomingMessage): AsyncGenerator<Buffer> {
  try {
    // If the reader gives up, the connection must stay open for the answer that says why.
    yield* req.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch {
    throw cutShort();
  } finally {
    req.resume();
  }
}

function collect(req: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (req.readableEnded) return reject(readElsewhere());
    if (req.destroyed) return reject(cutShort());
    const chunks: Buffer[] = [];
    let size = 0;
    req.on('data', (chunk: Buffer) => {
      const fitted = size <= maxBytes;
      size += chunk.length;
      // The rest is read and dropped, or a client that is still sending would never see the answer.
      if (size <= maxBytes) chunks.push(chunk);
      else if (fitted) reject(tooLarge(maxBytes));
    });
    req.on('end', () => resolve((chunks.length === 1 && chunks[0]) || Buffer.concat(chunks)));
    req.on('error', () => reject(cutShort()));
  });
}

async function inflate(body: Buffer, encoding: string, maxBytes: number): Promise<Buffer> {
  const zlib = await import('node:zlib');
  // .NET sends "deflate" without the zlib header that the standard asks for.
  const hasZlibHeader =
    body.length > 1 && (body.readUInt8(0) & 0x0f) === 8 && body.readUInt16BE(0) % 31 === 0;
  const method = new Map<string, typeof zlib.gunzip>([
    ['gzip', zlib.gunzip],
    ['x-gzip', zlib.gunzip],
    ['deflate', hasZlibHeader ? zlib.inflate : zlib.inflateRaw],
    ['br', zlib.brotliDecompress],
  ]).get(encoding);
  if (!method) throw new Unreadable(`The Content-Encoding '${encoding}' is not one of gzip, deflate and br.`);

  return new Promise((resolve, reject) => {
    method(body, { maxOutputLength: maxBytes }, (error, inflated) => {
      if (!error) resolve(inflated);
      else if (error instanceof RangeError) reject(tooLarge(maxBytes));
      else reject(new Unreadable(`The body is not valid ${encoding}: ${error.message}.`));
    });
  });
}
