import './live.css';
import { WifiOff } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { ServiceError } from '../../server/client/client.ts';
import { checkInMs, WhoAmI } from '../../server/plugins/access/contracts.ts';
import { formatTime } from '../ui/format.ts';
import { send } from './api.ts';
import { useConnection } from './hooks.ts';
import { t } from './messages/index.ts';
import { openStream } from './stream.ts';

interface LiveProps {
  /** For the query of the event stream. */
  readonly params?: Readonly<Record<string, string | undefined>>;
  readonly children: ReactNode;
}

/** Renews a paired browser's cookie, and shows the host that the tablet is still in range. */
function keepCheckingIn(): () => void {
  const checkIn = (): void =>
    void send(WhoAmI).catch((error: unknown) => {
      // This host pairs no devices.
      if (error instanceof ServiceError && error.status === 404) clearInterval(timer);
    });
  const timer = setInterval(checkIn, checkInMs);
  return () => clearInterval(timer);
}

/** The frame of a page that shows live data: it holds the one stream, and says loudly when that fails. */
export function Live({ params = {}, children }: LiveProps): ReactNode {
  const query = new URLSearchParams(
    Object.entries(params).flatMap(([name, value]) => (value ? [[name, value]] : [])),
  ).toString();
  useEffect(() => openStream(query), [query]);
  useEffect(keepCheckingIn, []);
  const { isStale, phase, problem, lostAt } = useConnection();

  return (
    <div className="live" data-connection={isStale ? 'stale' : phase}>
      {isStale && (
        <div className="stale-banner" role="alert">
          <WifiOff />
          <strong>{t('notLive')}</strong>
          <span>
            {problem ?? t('reconnecting')}
            {lostAt !== undefined && ` ${t('asItWas', { time: formatTime(lostAt) })}`}
          </span>
        </div>
      )}
      <div className="live-page">{children}</div>
    </div>
  );
}
