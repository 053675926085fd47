import Router, { type Layer } from '@koa/router';
import { fillPath, type Route } from '../schema/message.ts';
import type { Params } from './handler.ts';

export interface Match<Target> {
  readonly target: Target;
  readonly params: Params;
}

const anySegment = '*';

function firstSegment(path: string): string {
  const end = path.indexOf('/', 1);
  return path.slice(1, end < 0 ? undefined : end).toLowerCase();
}

/** Custom routes, ignoring case and a trailing slash. */
export class RouteTable<Target> {
  // A router tries each of its routes in turn, so each first segment gets its own.
  private readonly routers = new Map<string, Router>();
  private readonly targets = new Map<Layer, Target>();
  private readonly taken = new Set<string>();

  add({ verb, path }: Route, target: Target): void {
    const outline = `${verb} ${fillPath(path, () => '{}').toLowerCase()}`;
    if (this.taken.has(outline)) throw new TypeError(`The route ${verb} ${path} is declared twice.`);
    this.taken.add(outline);

    const segment = firstSegment(path).includes('{') ? anySegment : firstSegment(path);
    const router = this.routers.get(segment) ?? new Router();
    this.routers.set(segment, router);
    this.targets.set(
      router.register(
        fillPath(path, (name) => `:${name}`),
        [verb],
        [],
      ) as Layer,
      target,
    );
    // Literal segments win: /products/export is not the product with the id "export".
    router.stack.sort((a, b) => a.paramNames.length - b.paramNames.length);
  }

  match(verb: string, path: string): Match<Target> | undefined {
    return this.matchIn(firstSegment(path), verb, path) ?? this.matchIn(anySegment, verb, path);
  }

  private matchIn(segment: string, verb: string, path: string): Match<Target> | undefined {
    for (const layer of this.routers.get(segment)?.stack ?? []) {
      const captures = layer.methods.includes(verb) && layer.regexp.exec(path)?.slice(1);
      if (!captures) continue;
      // In ServiceStack a plus is a space in a path too.
      const values = path.includes('+') ? captures.map((value) => value?.replaceAll('+', ' ')) : captures;
      return { target: this.targets.get(layer) as Target, params: layer.params(path, values) };
    }
    return undefined;
  }
}
