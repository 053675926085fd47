import type { Socket } from 'node:net';
import { isLoopbackName } from '../../host/address.ts';
import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import { onResponseEnd } from '../../host/response-end.ts';
import { TokenBuckets } from './token-bucket.ts';

export const abuseLimits = {
  requests: { burst: 1000, perSecond: 200 },
  wrongKeys: { burst: 10, perSecond: 1 / 6 },
  wrongCodes: { burst: 5, perSecond: 1 / 30 },
  wrongCodesInAll: { burst: 1000, perSecond: 10 },
  /** A body of this size, or a batch of this many, costs as much as one more request. */
  bytesPerRequest: 16 * 1024,
  entriesPerRequest: 10,
  requestsAtOnce: 128,
  connections: 256,
  streams: 64,
  streamsOfThisComputer: 256,
} as const;

export const tooMany = (what: string, seconds: number): HttpError =>
  new HttpError(429, 'TooManyRequests', `Too many ${what}. Try again in ${seconds} s.`, {
    headers: { 'Retry-After': String(seconds) },
  });

/** A caller that pipelines its requests is disconnected, since refusing each would take all the host's time. */
function flooding({ ctx }: Call, what: string, seconds: number): HttpError {
  if (!ctx.res.socket) ctx.req.socket.destroy();
  return tooMany(what, seconds);
}

/** Counts what each party holds, and forgets those who hold nothing. */
class UseCounter {
  private readonly counts = new Map<string, number>();

  add(party: string, amount: number): number {
    const count = (this.counts.get(party) ?? 0) + amount;
    if (count > 0) this.counts.set(party, count);
    else this.counts.delete(party);
    return count;
  }
}

/** Keeps one caller from using up the host. Each method refuses by throwing. */
export class Limits {
  private readonly requests: TokenBuckets;
  private readonly wrongKeys: TokenBuckets;
  private readonly wrongCodes: TokenBuckets;
  private readonly wrongCodesInAll: TokenBuckets;
  private readonly underWay = new UseCounter();
  private readonly connections = new UseCounter();

  constructor(clock: () => number) {
    this.requests = new TokenBuckets(abuseLimits.requests, clock);
    this.wrongKeys = new TokenBuckets(abuseLimits.wrongKeys, clock);
    this.wrongCodes = new TokenBuckets(abuseLimits.wrongCodes, clock);
    this.wrongCodesInAll = new TokenBuckets(abuseLimits.wrongCodesInAll, clock);
  }

  /** Loopback is left out, since a reverse proxy brings every device's connections from there. */
  connection(socket: Socket): void {
    const peer = socket.remoteAddress;
    if (!peer || isLoopbackName(peer)) return;
    socket.once('close', () => this.connections.add(peer, -1));
    if (this.connections.add(peer, 1) > abuseLimits.connections) socket.destroy();
  }

  /** Devices that share an address, as they do behind a proxy, each have a bucket of their own. */
  request(call: Call, peer: string): void {
    const party = `${peer} ${call.caller?.id ?? ''}`;
    const wait = this.requests.take(party);
    if (wait > 0) throw flooding(call, 'requests', wait);

    const count = this.underWay.add(party, 1);
    onResponseEnd(call.ctx.res, () => {
      this.underWay.add(party, -1);
      const bytes = Math.floor((call.body?.length ?? 0) / abuseLimits.bytesPerRequest);
      this.requests.charge(party, bytes + Math.floor(call.requests.length / abuseLimits.entriesPerRequest));
    });
    if (count > abuseLimits.requestsAtOnce) throw flooding(call, 'requests at once', 1);
  }

  wrongKey(peer: string): void {
    const wait = this.wrongKeys.take(peer);
    if (wait > 0) throw tooMany('wrong keys', wait);
  }

  /** A token is taken before the code is checked, so that parallel guesses gain nothing, and given back if it is right. */
  async guess<T>(peer: string, attempt: () => Promise<T>): Promise<T> {
    const wait = this.wrongCodes.take(peer) || this.wrongCodesInAll.take('');
    if (wait > 0) throw tooMany('wrong codes', wait);
    const result = await attempt();
    this.wrongCodes.charge(peer, -1);
    return result;
  }
}
