import Koa from 'koa';

type Run = (ctx: Koa.Context) => Promise<unknown>;

// Koa's own, which its types leave out.
const { handleRequest } = Koa.prototype as unknown as {
  handleRequest: (this: Koa, ctx: Koa.Context, run: Run) => Promise<void>;
};

/**
 * Koa puts listeners on every response and its socket before any middleware runs, at a tenth of the cost of a small
 * request. This one leaves that, and the sending, until it is clear that there is something left to send.
 */
export class Application extends Koa {
  handleRequest(ctx: Koa.Context, run: Run): Promise<void> {
    const { res } = ctx;
    res.statusCode = 404;
    return run(ctx).then(
      () => {
        if (ctx.respond === false) return;
        const { statusCode } = res;
        return handleRequest.call(this, ctx, async () => (res.statusCode = statusCode));
      },
      (error: Error) => ctx.onerror(error),
    );
  }
}
