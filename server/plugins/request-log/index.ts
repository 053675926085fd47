import { Readable } from 'node:stream';
import { hasBody } from '../../host/body.ts';
import type { Call } from '../../host/call.ts';
import { found } from '../../host/errors.ts';
import { endpoint, handle, type Service } from '../../host/handler.ts';
import type { AppSelfHost, Plugin } from '../../host/host.ts';
import type { EventHub } from '../events/hub.ts';
import { keepError, readRefusedBody } from './bodies.ts';
import { capture, deviceOf, Entry, statusOf } from './capture.ts';
import {
  ClearRequestLogs,
  GetRequestLog,
  GetRequestLogs,
  GetSavedErrors,
  GetTraffic,
  RequestsLogged,
} from './contracts.ts';
import type { ErrorFile } from './error-file.ts';
import { isOwnTraffic } from './own-traffic.ts';
import { redactUrl } from './redact.ts';
import { Ring } from './ring.ts';
import { TrafficMeter } from './traffic.ts';

export { ErrorFile } from './error-file.ts';

export interface RequestLogOptions {
  readonly maxEntries?: number;
  /** Of all URLs, headers and bodies together. */
  readonly maxBytes?: number;
  /** A longer body is clipped. */
  readonly maxBodyBytes?: number;
  /** While it gives false, requests are counted but not kept. */
  readonly enabled?: () => boolean;
  /** Tells the console at once when there is something new. */
  readonly events?: EventHub;
  /** Gets a line for each request that was refused. */
  readonly errorFile?: ErrorFile;
}

// Nobody can read a list that is replaced whole four times a second.
const [announceDelayMs, floodDelayMs, floodSize] = [250, 1500, 100];
const savedErrorsShown = 200;

/** Keeps the latest requests in memory, without their secrets, and serves them at `/requestlogs`. */
export const requestLog =
  (options: RequestLogOptions = {}): Plugin =>
  (host) => {
    const log = new RequestLog(host, options);
    host.onAnswer((call) => log.hear(call)).add(log.service());
  };

class RequestLog {
  private readonly ring: Ring<Entry>;
  private readonly meter = new TrafficMeter();
  private readonly maxBodyBytes: number;
  private since: Date;
  private announcement?: NodeJS.Timeout;
  /** Requests logged since the pending announcement was scheduled. */
  private backlog = 0;

  constructor(
    private readonly host: AppSelfHost,
    private readonly options: RequestLogOptions,
  ) {
    const { maxEntries = 5000, maxBytes = 8 * 1024 * 1024, maxBodyBytes = 64 * 1024 } = options;
    for (const [name, limit] of Object.entries({ maxEntries, maxBytes, maxBodyBytes })) {
      if (!Number.isInteger(limit) || limit < 1)
        throw new RangeError(`The request log's ${name} must be a positive whole number, not ${limit}.`);
    }
    this.ring = new Ring({ entries: maxEntries, bytes: maxBytes }, () => new Entry());
    this.maxBodyBytes = maxBodyBytes;
    this.since = new Date(host.clock());
  }

  hear(call: Call): void {
    const status = statusOf(call);
    if (isOwnTraffic(call, status)) return;
    const at = this.host.clock();
    const ms = call.elapsed;
    this.meter.add(call.message?.name, at, ms, status >= 400);

    const { req } = call.ctx;
    const isUnread =
      status >= 400 && req.readableFlowing === null && hasBody(req) && !req.headers['content-encoding'];
    if (isUnread && this.isOn)
      void readRefusedBody(req, this.maxBodyBytes).then((body) => this.keep(call, at, ms, body));
    else if (status >= 400 || this.isOn) this.keep(call, at, ms, call.body);
  }

  service(): Service {
    const { ring, host, options } = this;
    const { errorFile } = options;
    const requestLogService: Service = () => [
      handle(GetRequestLogs, async ({ Search, Before, Size, Brief }) => {
        const [{ find }, { detail, summarise }] = await Promise.all([
          import('./search.ts'),
          import('./present.ts'),
        ]);
        const ids = await find(ring, Search, Before);
        const page = await Promise.all(
          ids.slice(0, Size).map(async (id) => (Brief ? summarise(ring, id) : detail(ring, id, host))),
        );
        return {
          Entries: page.filter((entry) => entry !== undefined),
          Total: ids.length,
          Since: this.since,
          IsOn: this.isOn,
        };
      }),

      handle(GetRequestLog, async ({ Id }) =>
        found(await (await import('./present.ts')).detail(ring, Id, host)),
      ),

      handle(ClearRequestLogs, () => {
        ring.clear();
        this.since = new Date(host.clock());
        this.announce();
      }),

      handle(GetTraffic, () => this.meter.report(host.clock())),

      endpoint(
        'GET /requestlogs/har',
        { summary: 'The request log as a HAR file; takes ?search=' },
        async ({ ctx }) => {
          const [{ find }, { writeHar }] = await Promise.all([import('./search.ts'), import('./har.ts')]);
          const ids = await find(
            ring,
            new URLSearchParams(ctx.querystring.toLowerCase()).get('search') ?? '',
          );
          ctx.attachment('requests.har');
          ctx.type = 'json';
          ctx.body = Readable.from(writeHar(ring, ids), { objectMode: false });
        },
      ),

      ...(errorFile
        ? [
            handle(GetSavedErrors, async () => ({
              File: errorFile.path,
              Errors: await errorFile.read(savedErrorsShown),
            })),
          ]
        : []),
    ];
    return requestLogService;
  }

  private get isOn(): boolean {
    return this.options.enabled?.() ?? true;
  }

  private keep(call: Call, at: number, ms: number, body: Buffer | undefined): void {
    try {
      const error = keepError(call);
      if (this.isOn) capture(this.ring, call, { at, ms, error }, body, this.maxBodyBytes);
      this.announce();
      const status = statusOf(call);
      // The host logs its own failures, with their cause.
      if (!error || status >= 500) return;
      const { ctx, caller, message } = call;
      const device = deviceOf({ device: caller?.name, address: ctx.req.socket.remoteAddress });
      const fields = { verb: ctx.method, path: redactUrl(ctx.originalUrl, message), status, device };
      this.options.errorFile?.write('refused', fields, `${status} ${error.ErrorCode}: ${error.Message}`);
    } catch (err) {
      // The work is committed by now, and its caller must hear so.
      this.host.logger.error({ err }, 'A request could not be logged');
    }
  }

  private announce(): void {
    const { events } = this.options;
    if (this.announcement) this.backlog++;
    if (this.announcement || !events?.size) return;
    const delayMs = this.backlog > floodSize ? floodDelayMs : announceDelayMs;
    this.backlog = 0;
    this.announcement = setTimeout(() => {
      this.announcement = undefined;
      events.publish(RequestsLogged, () => ({}));
    }, delayMs).unref();
  }
}
