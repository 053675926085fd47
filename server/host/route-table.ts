import Router, { type RouterContext, type RouterMiddleware } from '@koa/router';
import type { Context } from 'koa';
import { fillPath, hasWildcard, type Route, type Verb } from '../schema/message.ts';
import type { Params } from './handler.ts';

export interface Match<Target> {
  readonly target: Target;
  readonly params: Params;
  /** The lowest wins when several routes match. */
  readonly rank: number;
}

type Found<Target> = Match<Target> | undefined;

interface Group {
  readonly router: Router;
  readonly middleware: RouterMiddleware;
}

const anySegment = '*';
const maxRemembered = 1000;
const longestRemembered = 200;
const done = (): Promise<void> => Promise.resolve();

function firstSegment(path: string): string {
  const end = path.indexOf('/', 1);
  return path.slice(1, end < 0 ? undefined : end).toLowerCase();
}

/** In the router's syntax. A wildcard also matches nothing, as in ServiceStack. */
const patternOf = (path: string): string =>
  fillPath(path.replace(/\/\{(\w+)\*\}$/, '{/*$1}'), (name) => `:${name}`);

/** Literals win over parameters, so /notes/export is not the note "export". Of two wildcards the longer path wins. */
const rankOf = ({ path, params }: Route): number =>
  hasWildcard(path) ? params.length - 100 * path.split('/').length : params.length;

/** The context also holds the parameters of any other route that matched. */
function paramsOf(route: Route, ctx: RouterContext): Params {
  const params: Record<string, string> = {};
  for (const name of route.params) if (ctx.params[name] !== undefined) params[name] = ctx.params[name];
  return Object.freeze(params);
}

/** Custom routes, ignoring case and a trailing slash. */
export class RouteTable<Target> {
  // A router tries its routes one by one, so each first segment gets a router of its own.
  private readonly groups = new Map<string, Group>();
  private readonly taken = new Set<string>();
  // Clients ask for the same few paths again and again, and a router costs a tenth of a small request.
  private readonly remembered = new Map<string, Match<Target> | null>();

  add(route: Route, target: Target): void {
    const { verb, path } = route;
    const outline = `${verb} ${fillPath(path, () => '{}').toLowerCase()}`.replace(/\/$/, '');
    if (this.taken.has(outline)) throw new TypeError(`The route ${verb} ${path} is declared twice.`);
    this.taken.add(outline);
    this.remembered.clear();

    const rank = rankOf(route);
    const { router } = this.groupOf(firstSegment(path).includes('{') ? anySegment : firstSegment(path));
    router[verb.toLowerCase() as Lowercase<Verb>](patternOf(path), (ctx, next) => {
      const state = ctx.state as { match?: Match<Target> };
      if (!state.match || rank < state.match.rank)
        state.match = { target, params: paramsOf(route, ctx), rank };
      return next();
    });
  }

  /** Gives a promise only when it has to ask a router. */
  match(ctx: Context, verb: string, path: string): Found<Target> | Promise<Found<Target>> {
    const key = `${verb} ${path}`;
    const known = this.remembered.get(key);
    if (known !== undefined) return known ?? undefined;
    return this.askRouters(ctx, verb, path).then((match) => {
      if (this.remembered.size === maxRemembered) this.remembered.clear();
      if (key.length <= longestRemembered) this.remembered.set(key, match ?? null);
      return match;
    });
  }

  private async askRouters(ctx: Context, verb: string, path: string): Promise<Found<Target>> {
    const { url, method } = ctx;
    const state = ctx.state as { match?: Match<Target> };
    // The router reads both from the context. They differ after a method override or without a format's suffix.
    ctx.method = verb;
    // In ServiceStack a plus is a space in a path too.
    if (path !== ctx.path || path.includes('+')) ctx.url = path.replaceAll('+', '%20');
    try {
      state.match = undefined;
      for (const group of [this.groups.get(firstSegment(path)), this.groups.get(anySegment)]) {
        if (!group || state.match) continue;
        ctx.params = {};
        await group.middleware(ctx as RouterContext, done);
      }
      return state.match;
    } finally {
      ctx.method = method;
      ctx.url = url;
    }
  }

  private groupOf(segment: string): Group {
    let group = this.groups.get(segment);
    if (!group) {
      const router = new Router();
      this.groups.set(segment, (group = { router, middleware: router.routes() }));
    }
    return group;
  }
}
