import { useMutation } from '@tanstack/react-query';
import { RotateCw, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { LoggedHeader } from '../../../server/plugins/request-log/contracts.ts';
import type { Draft } from '../../http/draft.ts';
import { exchange } from '../../http/exchange.ts';
import { ReplyView, useExchange } from '../../http/reply.tsx';
import { explain } from '../../live/api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Select, TextArea, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';

const forReal =
  "It is sent with the console's rights, not the device's, and whatever it changes is changed for real.";

interface ReplayProps {
  readonly draft: Draft;
  readonly isReadOnly: boolean;
  /** Why the draft is not what was sent. */
  readonly gap?: string;
}

export function ReplayButton({ draft, isReadOnly, gap }: ReplayProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const replay = useMutation({
    mutationFn: () => exchange(draft),
    onMutate: () => setAsking(false),
    onSuccess: ({ status, reason }) =>
      toast(`Replayed: ${status} ${reason}`, { tone: status < 400 ? 'ok' : 'warn' }),
    onError: (error) => toast(explain(error), { tone: 'danger' }),
  });
  const actions = (
    <>
      <Button onClick={() => setAsking(false)}>Cancel</Button>
      <Button variant="primary" type="submit">
        Send it again
      </Button>
    </>
  );
  return (
    <>
      <Button
        icon={RotateCw}
        disabled={gap !== undefined}
        title={gap}
        busy={replay.isPending}
        onClick={() => (isReadOnly ? replay.mutate() : setAsking(true))}
      >
        Replay
      </Button>
      {isAsking && (
        <Dialog
          title="Replay this write?"
          actions={actions}
          onSubmit={replay.mutate}
          onClose={() => setAsking(false)}
        >
          <code>
            {draft.verb} {draft.path}
          </code>
          <p>{forReal}</p>
        </Dialog>
      )}
    </>
  );
}

const verbs = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

// A browser sets its own, and an edited request is a new one, which the old key would have refused.
const notEdited = /^(user-agent|idempotency-key)$/i;

function parseHeaders(text: string): { headers: LoggedHeader[]; mistake?: string } {
  const lines = text.split('\n').filter((line) => line.trim());
  const wrong = lines.find((line) => !/^[\w!#$%&'*+.^`|~-]+:/.test(line));
  const headers = lines.map((line) => ({
    Name: line.slice(0, line.indexOf(':')),
    Value: line.slice(line.indexOf(':') + 1).trim(),
  }));
  return { headers, mistake: wrong && `Write each as Name: value, unlike '${wrong}'.` };
}

export function Resend({
  draft,
  gap,
  onClose,
}: Omit<ReplayProps, 'isReadOnly'> & { onClose: () => void }): ReactNode {
  const [verb, setVerb] = useState(draft.verb);
  const [path, setPath] = useState(draft.path);
  const [headerText, setHeaderText] = useState(
    draft.headers.flatMap(({ Name, Value }) => (notEdited.test(Name) ? [] : `${Name}: ${Value}`)).join('\n'),
  );
  const [body, setBody] = useState(draft.body);
  const exchanging = useExchange();
  const { headers, mistake } = parseHeaders(headerText);
  const hasBody = verb !== 'GET' && verb !== 'HEAD';
  const isLocal = path.startsWith('/');
  const send = (): void => {
    if (!mistake && isLocal)
      exchanging.mutate({ draft: { verb, path, headers, body: hasBody ? body : undefined } });
  };

  return (
    <Dialog title="Edit and resend" wide onSubmit={send} onClose={onClose}>
      {gap && <Notice tone="warn">This is not quite what was sent. {gap}</Notice>}
      <div className="request-line">
        <Select label="Verb" value={verb} onChange={(event) => setVerb(event.target.value)}>
          {[...new Set([...verbs, draft.verb])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
        <TextField
          label="Path"
          spellCheck={false}
          value={path}
          error={isLocal ? undefined : 'Only this host can be called: start with a slash.'}
          onChange={(event) => setPath(event.target.value)}
        />
      </div>
      <TextArea
        label="Headers"
        className="code-input"
        rows={4}
        spellCheck={false}
        value={headerText}
        error={mistake}
        onChange={(event) => setHeaderText(event.target.value)}
      />
      {hasBody && (
        <TextArea
          label="Body"
          className="code-input"
          rows={8}
          spellCheck={false}
          value={typeof body === 'string' ? body : ''}
          hint={
            body instanceof Uint8Array &&
            `Its ${body.length} binary bytes are sent as they were, unless you type another body.`
          }
          onChange={(event) => setBody(event.target.value)}
        />
      )}
      <div className="row">
        <p className="field-note grow">{forReal}</p>
        <Button variant="primary" type="submit" icon={Send} busy={exchanging.isPending}>
          Send
        </Button>
      </div>
      <ReplyView exchanging={exchanging} />
    </Dialog>
  );
}
