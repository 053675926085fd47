import type { UseQueryResult } from '@tanstack/react-query';
import { CircleAlert, LoaderCircle, type LucideIcon, RotateCw } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { explain, explainPageFault } from '../live/errors.ts';
import { Button } from './button.tsx';
import { t } from './messages/index.ts';
import type { Tone } from './surfaces.tsx';

interface EmptyProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly tone?: Tone;
  /** What would fill it. */
  readonly children?: ReactNode;
  readonly actions?: ReactNode;
}

export function Empty({ icon: Icon, title, tone = 'neutral', children, actions }: EmptyProps): ReactNode {
  return (
    <div className="state" data-tone={tone} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function Loading(): ReactNode {
  return (
    <output className="state" aria-busy>
      <LoaderCircle className="spin" />
      <span className="muted">{t('loading')}</span>
    </output>
  );
}

function Failure({ reason, retry }: { reason: string; retry: () => void }): ReactNode {
  const again = (
    <Button icon={RotateCw} onClick={retry}>
      {t('tryAgain')}
    </Button>
  );
  return (
    <Empty icon={CircleAlert} tone="danger" title={t('notShown')} actions={again}>
      {reason}
    </Empty>
  );
}

interface LoadedProps<Data> {
  readonly query: UseQueryResult<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** Data that was once read stays in sight when the host goes; the banner says that it is old. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? (
    <Failure reason={explain(query.error)} retry={() => void query.refetch()} />
  ) : (
    <Loading />
  );
}

const failedDownloads = new Set<unknown>();
addEventListener('vite:preloadError', ({ payload }) => failedDownloads.add(payload));

/** Keeps a fault in one part from blanking the page. A reload also fetches the files of a newer host. */
export class Boundary extends Component<{ children: ReactNode }, { reason?: string }> {
  override state: { reason?: string } = {};

  static getDerivedStateFromError(error: unknown): { reason: string } {
    return { reason: failedDownloads.has(error) ? t('notLoaded') : explainPageFault(error) };
  }

  override render(): ReactNode {
    const { reason } = this.state;
    return reason ? <Failure reason={reason} retry={() => location.reload()} /> : this.props.children;
  }
}
