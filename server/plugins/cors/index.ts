import type { Plugin } from '../../host/host.ts';
import { verbs } from '../../schema/message.ts';
import { originOf } from './contracts.ts';

export interface CorsOptions {
  /** Such as `https://app.example.com`. Give a function if the list changes while the host runs. */
  readonly origins: readonly string[] | (() => readonly string[]);
}

const exposed =
  'Location, ETag, Retry-After, Content-Disposition, Idempotent-Replayed, X-Batch-Index, X-Status';
// Short, since a browser goes on sending what it was once allowed to for this long.
const preflightSeconds = '600';

/**
 * Lets the pages of the listed sites call the host and read its answers. It grants no permission, and cookies
 * never cross: such a page sends a key like any other program.
 */
export function cors({ origins }: CorsOptions): Plugin {
  const current = typeof origins === 'function' ? origins : () => origins;
  const stray = typeof origins === 'function' ? undefined : origins.find((site) => !originOf(site));
  if (stray !== undefined)
    throw new TypeError(`'${stray}' is not an origin. Write one like https://app.example.com.`);

  return (host) =>
    host.onRequest(({ ctx }) => {
      const sites = current();
      if (sites.length === 0) return false;
      ctx.vary('Origin');
      const { origin } = ctx.req.headers;
      if (!origin || !sites.some((site) => originOf(site) === origin)) return false;

      ctx.set('Access-Control-Allow-Origin', origin);
      if (ctx.method !== 'OPTIONS' || !ctx.get('Access-Control-Request-Method')) {
        ctx.set('Access-Control-Expose-Headers', exposed);
        return false;
      }
      ctx.vary('Access-Control-Request-Headers');
      ctx.set({
        'Access-Control-Allow-Methods': verbs.join(', '),
        'Access-Control-Allow-Headers': ctx.get('Access-Control-Request-Headers'),
        'Access-Control-Max-Age': preflightSeconds,
      });
      // Chromium asks this before a public site may reach a private address.
      if (ctx.get('Access-Control-Request-Private-Network'))
        ctx.set('Access-Control-Allow-Private-Network', 'true');
      ctx.status = 204;
      return true;
    });
}
