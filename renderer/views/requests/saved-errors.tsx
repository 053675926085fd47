import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { GetSavedErrors, type SavedError } from '../../../server/plugins/request-log/contracts.ts';
import { useRead } from '../../live/hooks.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';

export function SavedErrors({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Error file" wide onClose={onClose}>
      <Loaded query={useRead(GetSavedErrors)}>
        {({ File, Errors }) => (
          <>
            <p className="field-note">
              Refusals, warnings and failures outlast a restart in <code>{File}</code>.
            </p>
            {Errors.length === 0 && <Empty icon={CircleCheck} tone="ok" title="Nothing has gone wrong" />}
            <ol className="saved-errors">
              {Errors.map((error, at) => (
                <Line key={Errors.length - at} error={error} />
              ))}
            </ol>
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

function Line({ error: { At, Level, Message, Request, Device, Cause } }: { error: SavedError }): ReactNode {
  return (
    <li>
      <div className="row">
        <Badge tone={Level === 'error' ? 'danger' : 'warn'}>{Level}</Badge>
        <code className="grow truncate">{Request}</code>
        <span className="field-note">{[Device, formatDateTime(At)].filter(Boolean).join(' · ')}</span>
      </div>
      <p>{Message}</p>
      {Cause && (
        <details>
          <summary className="field-note">Cause</summary>
          <pre className="code">{Cause}</pre>
        </details>
      )}
    </li>
  );
}
