import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import { Fragment, type ReactNode, useId } from 'react';

export type Tone = 'neutral' | 'accent' | 'ok' | 'warn' | 'danger';

interface Titled {
  readonly title: string;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

/** The frame of a console view. A `flush` one lays out and scrolls its own body. */
export function View({ title, actions, flush, children }: Titled & { flush?: boolean }): ReactNode {
  return (
    <div className="view">
      <header className="view-header">
        <h1>{title}</h1>
        {actions}
      </header>
      <div className="view-body stack" data-flush={flush || undefined}>
        {children}
      </div>
    </div>
  );
}

export function Card({ title, about, actions, children }: Titled & { about?: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section className="card stack" aria-labelledby={id}>
      <header className="row">
        <div className="grow">
          <h2 id={id}>{title}</h2>
          {about && <p className="field-note">{about}</p>}
        </div>
        {actions}
      </header>
      {children}
    </section>
  );
}

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {children}
    </span>
  );
}

const noticeIcons = {
  neutral: Info,
  accent: Info,
  ok: CircleCheck,
  warn: TriangleAlert,
  danger: CircleAlert,
};

/** Says what is the matter in `title`, and what to do about it in its children. */
export function Notice({
  tone = 'neutral',
  title,
  actions,
  children,
}: Partial<Titled> & { tone?: Tone }): ReactNode {
  const Icon = noticeIcons[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon />
      <div className="grow">
        {title && <strong>{title}</strong>}
        {children}
      </div>
      {actions}
    </div>
  );
}

/** Names with their values. One without a value is left out. */
export function Facts({ facts }: { facts: Readonly<Record<string, ReactNode>> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value != null &&
          value !== false && (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}
