import type { AppSelfHost } from '../../host/host.ts';
import { hasWildcard, type Route } from '../../schema/message.ts';
import { nearest } from '../../schema/nearest.ts';

const predefined = /^(\/(?:api|[\w-]+\/(?:reply|oneway|syncreply|asynconeway))\/)(\w+)(?=$|[[%.]|\/$)/i;

/** The route's path with the caller's segments for its parameters, so that only its fixed words are compared. */
function filledFrom(segments: readonly string[], { path }: Route): string {
  const parts = path.split('/');
  const filled = parts.map((part, at) => (part.includes('{') && segments[at]) || part);
  return [...filled, ...(hasWildcard(path) ? segments.slice(parts.length) : [])].join('/');
}

/** What a request that reached no operation was most likely meant for. Nothing, if a route did take it. */
export function nearestRoute(host: AppSelfHost, verb: string, url: string): string | undefined {
  const path = url.replace(/\/?(?:\?.*)?$/s, '');
  const messages = host.operations.map(({ message }) => message);
  const [, prefix, name] = predefined.exec(path) ?? [];
  if (prefix && name) {
    const names = messages.map((message) => message.name);
    const meant = messages[names.indexOf(nearest(name, names) ?? '')];
    return meant && `${meant.verbs.find((own) => own === verb) ?? meant.verbs[0]} ${prefix}${meant.name}`;
  }

  const segments = path.split('/');
  const hasVerb = (route: Route): boolean => route.verb === (verb === 'HEAD' ? 'GET' : verb);
  // Of two routes that are equally near, the first wins.
  const routes = [...messages, ...host.endpoints]
    .flatMap((target) => target.routes)
    .sort((a, b) => Number(hasVerb(b)) - Number(hasVerb(a)) || a.params.length - b.params.length);
  const paths = routes.map((route) => filledFrom(segments, route));
  const best = nearest(path, paths) ?? '';
  const route = routes[paths.indexOf(best)];
  if (!route || (hasVerb(route) && best.toLowerCase() === path.toLowerCase())) return undefined;
  return `${route.verb} ${route.path}`;
}
