import { release } from 'node:os';
import { isLoopbackName } from '../host/address.ts';
import { handle, type Service } from '../host/handler.ts';
import type { Plugin } from '../host/host.ts';
import { peerOf } from '../host/provenance.ts';
import type { SavedError } from '../plugins/request-log/contracts.ts';
import type { ErrorFile } from '../plugins/request-log/index.ts';
import { CheckConnection, GetDiagnostics, type LoggedFault, type Visit } from './contracts/diagnostics.ts';
import type { Hosting } from './hosting.ts';
import type { Sharing } from './sharing.ts';

interface Parts {
  readonly hosting: Hosting;
  readonly sharing: Sharing;
  readonly errorFile: ErrorFile;
}

const maxVisits = 50;
const maxFaults = 200;

const system = process.platform === 'win32' ? 'windows' : process.platform === 'darwin' ? 'macos' : 'linux';

const schemeOf = (url = ''): string => /^[\w+-]+:\/\//.exec(url)?.[0] ?? '';

/** A refusal's text, an error's text and a path can each quote an order, so only their fixed parts are kept. */
function withoutContent({ At, Level, Message, Request, Cause = '' }: SavedError): LoggedFault {
  const kind = /^\w*Error\b/.exec(Cause) ?? [];
  const frames = Cause.match(/(?<=^ {4})at .*:\d+:\d+\)?$/gm) ?? [];
  return {
    At,
    Level,
    Message: Level === 'refused' ? (/^\d+ \w+/.exec(Message)?.[0] ?? '') : Message,
    Request: Request && /^\w+ \/[a-z-]*/.exec(Request)?.[0],
    Stack: [...kind, ...frames],
  };
}

/** Serves the guided check and the diagnostics file. */
export const diagnostics =
  ({ hosting, sharing, errorFile }: Parts): Plugin =>
  (host) => {
    const visitedAt = new Map<string, number>();
    host.onRequest(({ ctx: { req } }) => {
      const { remoteAddress, localAddress } = req.socket;
      // A browser on this computer passes no firewall, even when it uses the shared address.
      if (!remoteAddress || remoteAddress === localAddress || isLoopbackName(remoteAddress)) return;
      const peer = peerOf(req);
      visitedAt.delete(peer);
      visitedAt.set(peer, host.clock());
      if (visitedAt.size > maxVisits) visitedAt.delete(visitedAt.keys().next().value ?? '');
    });
    const visits = (): Visit[] =>
      [...visitedAt].map(([Address, at]) => ({ Address, At: new Date(at) })).reverse();

    const diagnosticsService: Service = () => [
      handle(CheckConnection, () => ({ System: system, Visits: visits() }) as const),

      handle(GetDiagnostics, async () => {
        const { Version, StartedAt, ListenProblem, Warnings, Settings } = hosting.status();
        const { node, electron } = process.versions;
        return {
          At: new Date(host.clock()),
          Version,
          Runtime: `Node ${node}${electron ? `, Electron ${electron}` : ''}`,
          System: `${process.platform} ${release()} ${process.arch}`,
          StartedAt,
          MemoryMegabytes: Math.round(process.memoryUsage.rss() / 1e6),
          ListenProblem: ListenProblem?.Message,
          Warnings,
          Settings: { ...Settings, Store: schemeOf(Settings.Store), Cache: schemeOf(Settings.Cache) },
          Sharing: sharing.status,
          Visits: visits(),
          Faults: (await errorFile.read(maxFaults)).map(withoutContent),
        };
      }),
    ];
    host.add(diagnosticsService);
  };
