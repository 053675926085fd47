import type { Context } from 'koa';
import type { Chunk } from '../formats/codec.ts';

/**
 * Headers and a short body, held back to go out in one `writeHead`. Setting them one by one on the response, as Koa
 * does, costs a tenth of a small request.
 */
export class Reply {
  /** Name, value, name, value… */
  headers: string[] = [];
  /** Absent while the body is Koa's to send. */
  body?: Chunk;
  /** Of the body, in bytes. */
  length = 0;

  constructor(private readonly ctx: Context) {}

  set(name: string, value: string): void {
    this.headers.push(name, value);
  }

  end(contentType: string, body: Chunk): void {
    this.body = body;
    this.length = Buffer.byteLength(body);
    this.headers.push('Content-Type', contentType, 'Content-Length', String(this.length));
  }

  endWithoutContent(): void {
    this.ctx.response.status = 204;
    this.body = '';
  }

  /** Answers that the request will be handled later. */
  accept(): void {
    this.ctx.status = 202;
    this.end('text/plain', '');
  }

  /** Puts what was held back on the context, for code that works with that. */
  handToKoa(): void {
    const { ctx, headers, body } = this;
    for (let at = 0; at < headers.length; at += 2) ctx.set(headers[at] as string, headers[at + 1] as string);
    if (body !== undefined && ctx.status !== 204) ctx.body = body;
    this.headers = [];
    this.body = undefined;
  }

  send(): void {
    const { ctx, headers, body } = this;
    if (ctx.res.headersSent) return;
    if (body === undefined) return this.handToKoa();
    ctx.respond = false;
    ctx.res.writeHead(ctx.res.statusCode, headers).end(body);
  }
}
