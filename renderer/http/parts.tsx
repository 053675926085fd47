import './http.css';
import { type ReactNode, useId, useMemo, useState } from 'react';
import type { LoggedHeader } from '../../server/plugins/request-log/contracts.ts';
import type { ResponseStatus } from '../../server/schema/errors.ts';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { Badge, Notice } from '../ui/surfaces.tsx';
import { hexDump, layOut } from './pretty.ts';

export function Status({ status, reason }: { status: number; reason?: string }): ReactNode {
  const tone = status >= 500 ? 'danger' : status >= 400 ? 'warn' : status >= 300 ? 'neutral' : 'ok';
  return <Badge tone={tone}>{reason ? `${status} ${reason}` : status}</Badge>;
}

export function Verb({ verb }: { verb: string }): ReactNode {
  return (
    <span className="verb" data-verb={verb}>
      {verb}
    </span>
  );
}

export function Section({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section className="http-section" aria-labelledby={id}>
      <header className="row">
        <h3 id={id} className="grow">
          {title}
        </h3>
        {actions}
      </header>
      {children}
    </section>
  );
}

export function HeaderList({ headers }: { headers: readonly LoggedHeader[] }): ReactNode {
  return (
    <dl className="header-list mono">
      {headers.map(({ Name, Value }, at) => (
        <div key={`${at} ${Name}`}>
          <dt>{Name}:</dt> <dd>{Value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Refusal({ status, error }: { status: number; error: ResponseStatus }): ReactNode {
  const { ErrorCode, Message, Errors = [] } = error;
  return (
    <Notice tone={status >= 500 ? 'danger' : 'warn'} title={Errors.length > 0 ? 'Field errors' : ErrorCode}>
      {Errors.length === 0 ? (
        Message
      ) : (
        <ul className="field-errors">
          {Errors.map((fault, at) => (
            <li key={`${at} ${fault.FieldName}`}>
              <code>{fault.FieldName || 'Body'}</code> <span className="muted">{fault.ErrorCode}</span>
              <p>{fault.Message}</p>
            </li>
          ))}
        </ul>
      )}
    </Notice>
  );
}

interface BodyProps {
  readonly title: string;
  readonly contentType?: string;
  readonly text?: string;
  /** For a body that is not text, with its content as JSON if that is known. */
  readonly bytes?: Uint8Array;
  readonly decoded?: string;
  readonly note?: string;
}

// More than this would freeze the page. The Copy button still gives all of it.
const maxShown = 100_000;

export function Body({ title, contentType, text, bytes, decoded, note }: BodyProps): ReactNode {
  const [isRaw, setRaw] = useState(false);
  const source = text ?? decoded;
  const tokens = useMemo(
    () => source && layOut(source.slice(0, maxShown), text ? contentType : 'json'),
    [source, text, contentType],
  );
  const raw = text?.slice(0, maxShown) ?? (bytes && hexDump(bytes.subarray(0, maxShown / 4)));
  const actions = (
    <>
      {tokens && (
        <Button size="small" variant="ghost" aria-pressed={isRaw} onClick={() => setRaw(!isRaw)}>
          {text ? 'Raw' : 'Bytes'}
        </Button>
      )}
      {source && <CopyButton size="small" variant="ghost" text={source} />}
    </>
  );

  return (
    <Section title={title} actions={actions}>
      {note && <p className="field-note">{note}</p>}
      {!text && decoded && !isRaw && <p className="field-note">Decoded from {contentType}.</p>}
      {(source?.length ?? 0) > maxShown && <p className="field-note">Only the beginning is shown.</p>}
      {raw ? (
        <pre className="code">
          {tokens && !isRaw
            ? tokens.map((token, at) =>
                token.kind ? (
                  <span key={at} data-token={token.kind}>
                    {token.text}
                  </span>
                ) : (
                  token.text
                ),
              )
            : raw}
        </pre>
      ) : (
        !note && <p className="muted">None</p>
      )}
    </Section>
  );
}
