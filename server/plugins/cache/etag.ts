import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { WireOptions } from '../../formats/codec.ts';
import type { Call } from '../../host/call.ts';

/** A hit in memory gives the same object each time, so each is hashed once. */
const digests = new WeakMap<object, string>();

function digestOf(value: object): string {
  let digest = digests.get(value);
  if (!digest) {
    digest = createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 22);
    digests.set(value, digest);
  }
  return digest;
}

/** Koa's `ctx.fresh` will not do: it gives up on `Cache-Control: no-cache`, which `fetch` adds by itself. */
const isAmong = (tag: string, header: string | undefined): boolean =>
  header !== undefined && (header.trim() === '*' || header.includes(tag));

/**
 * Tags an answer, and makes it a 304 if the caller has it already. The tag comes from the content, so it holds
 * across hosts and restarts.
 */
export function answerConditionally(call: Call, wire: WireOptions): void {
  const { ctx, format, responses } = call;
  const tag = `"${digestOf(responses)}-${format.name}-${digestOf(wire).slice(0, 4)}"`;
  ctx.res.setHeader('ETag', `W/${tag}`);
  ctx.res.setHeader('Cache-Control', 'private, no-cache');
  if (!isAmong(tag, ctx.req.headers['if-none-match'])) return;

  call.reply.handToKoa();
  if (ctx.body instanceof Readable) ctx.body.destroy();
  ctx.status = 304;
  call.answer = undefined;
}
