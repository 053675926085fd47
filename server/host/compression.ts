import { pipeline, Readable, type Transform } from 'node:stream';
import { promisify } from 'node:util';
import type { BrotliOptions } from 'node:zlib';
import type { Chunk } from '../formats/codec.ts';
import type { Call } from './call.ts';

export type Encoding = 'br' | 'gzip';

/** A shorter answer fits in one packet anyway. */
const minBytes = 1400;
/** Higher levels take several times as long, to save a few percent. */
const quickLevel = 4;
const compressible = /^(?:text\/(?!event-stream)|[^;]*(?:json|xml|jsv|javascript|protobuf|msgpack))/i;

/** The one that the caller likes best, if it asks for any. A call within the process has no network to spare. */
export function encodingFor({ ctx, inProcess }: Call): Encoding | undefined {
  const chosen = !inProcess && ctx.acceptsEncodings('br', 'gzip', 'identity');
  return chosen === 'br' || chosen === 'gzip' ? chosen : undefined;
}

const brotliAt = ({ constants }: typeof import('node:zlib'), level: number): BrotliOptions => ({
  params: { [constants.BROTLI_PARAM_QUALITY]: level },
});

/** `level` runs from 1 to 9. */
export async function compress(body: Chunk, encoding: Encoding, level = quickLevel): Promise<Buffer> {
  const zlib = await import('node:zlib');
  return encoding === 'br'
    ? promisify(zlib.brotliCompress)(body, brotliAt(zlib, level))
    : promisify(zlib.gzip)(body, { level });
}

/** It flushes after each chunk, so that a slow stream is not held back. */
async function createCompressor(encoding: Encoding): Promise<Transform> {
  const zlib = await import('node:zlib');
  const { BROTLI_OPERATION_FLUSH, Z_SYNC_FLUSH } = zlib.constants;
  return encoding === 'br'
    ? zlib.createBrotliCompress({ ...brotliAt(zlib, quickLevel), flush: BROTLI_OPERATION_FLUSH })
    : zlib.createGzip({ level: quickLevel, flush: Z_SYNC_FLUSH });
}

/** Rules out most answers cheaply. */
export const mayCompress = ({ ctx, reply }: Call): boolean =>
  (reply.body === undefined || reply.length >= minBytes) && ctx.req.headers['accept-encoding'] !== undefined;

function isWorthCompressing({ ctx }: Call): boolean {
  const { res, response } = ctx;
  if (res.headersSent || ctx.respond === false || ctx.method === 'HEAD') return false;
  if (res.hasHeader('content-encoding') || res.hasHeader('content-range')) return false;
  if (String(res.getHeader('cache-control')).includes('no-transform')) return false;
  return compressible.test(response.type) && (response.length ?? Infinity) >= minBytes;
}

/** Compresses a long answer, if the caller asks for that. */
export async function compressAnswer(call: Call): Promise<void> {
  const { ctx } = call;
  const encoding = encodingFor(call);
  if (!encoding) return;
  call.reply.handToKoa();
  if (!isWorthCompressing(call)) return;
  const { body } = ctx;
  if (body instanceof Readable) {
    // A failure destroys the compressor too, and Koa reports it from there.
    ctx.body = pipeline(body, await createCompressor(encoding), () => undefined);
    ctx.remove('Content-Length');
  } else if (typeof body === 'string' || body instanceof Buffer) ctx.body = await compress(body, encoding);
  else return;
  ctx.set('Content-Encoding', encoding);
  ctx.vary('Accept-Encoding');
}
