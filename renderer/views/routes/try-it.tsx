import { Code, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { toCurl } from '../../http/curl.ts';
import { Section } from '../../http/parts.tsx';
import { ReplyView, useExchange } from '../../http/reply.tsx';
import { useHostStatus, useHostUrl } from '../../shell/host.ts';
import { Button } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Select, TextArea } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { takesBody } from './compose.ts';
import { MemberInputs } from './form.tsx';
import { toTypeScript } from './snippets.ts';
import type { Subject, Trial } from './use-trial.ts';

interface TrialProps {
  readonly subject: Subject;
  readonly trial: Trial;
}

export function TryIt({ subject: { message }, trial }: TrialProps): ReactNode {
  const { way, format, raw, draft, change } = trial;
  const exchanging = useExchange();
  const errors = [...trial.errors, ...(exchanging.data?.error?.Errors ?? [])];
  const isRaw = raw !== undefined;
  // Beside a raw body, the form still fills the path, and an upload's query.
  const inForm = message.request.members.filter(
    ({ name }) => !isRaw || message.upload || way.params.includes(name),
  );

  return (
    <form
      className="stack"
      aria-label="Try it"
      onSubmit={(event) => {
        event.preventDefault();
        if (draft) exchanging.mutate({ draft, type: message.response });
      }}
    >
      <div className="trial-choices">
        <Select
          label="Route"
          value={trial.wayAt}
          onChange={(event) => change({ wayAt: Number(event.target.value) })}
        >
          {trial.ways.map(({ verb, path }, at) => (
            <option key={`${verb} ${path}`} value={at}>
              {verb} {path}
            </option>
          ))}
        </Select>
        <Select
          label="Format"
          value={format.Name}
          onChange={(event) =>
            change({ formatName: event.target.value, raw: message.upload ? raw : undefined })
          }
        >
          {trial.formats.map(({ Name, Label }) => (
            <option key={Name} value={Name}>
              {Label}
            </option>
          ))}
        </Select>
      </div>
      {inForm.length > 0 && (
        <MemberInputs
          type={{ ...message.request, members: inForm }}
          path=""
          entry={trial.entry}
          errors={errors}
          onChange={(entry) => change({ entry })}
        />
      )}
      {isRaw && (
        <TextArea
          label={message.upload ? "The file's content" : 'Body'}
          className="code-input"
          rows={10}
          spellCheck={false}
          value={raw}
          onChange={(event) => change({ raw: event.target.value })}
        />
      )}
      <div className="row trial-actions">
        <Button variant="primary" type="submit" icon={Send} disabled={!draft} busy={exchanging.isPending}>
          Send
        </Button>
        {takesBody(way, format) && format.Kind !== 'binary' && !message.upload && (
          <Button
            icon={Code}
            aria-pressed={isRaw}
            disabled={!draft && !isRaw}
            onClick={() => change({ raw: isRaw ? undefined : (trial.text ?? '') })}
          >
            Raw body
          </Button>
        )}
        {!message.readOnly && <span className="field-note">This changes real data.</span>}
      </div>
      <ReplyView exchanging={exchanging} />
    </form>
  );
}

/** The request of the form, in code. */
export function Snippets({
  subject: { host, message },
  trial: { draft, fields, way },
}: TrialProps): ReactNode {
  const hostUrl = useHostUrl();
  const settings = useHostStatus().data?.Settings;
  if (!draft || !fields) return <Notice tone="warn">Correct the form under Try it first.</Notice>;

  const example = { host, hostUrl, message, verb: way.verb, fields, pascalCase: settings?.PascalCase };
  const needsKey =
    message.access !== 'public' && (settings?.RequireKey || !/\/\/(127\.|localhost|\[::1\])/.test(hostUrl));
  const snippets = {
    curl: toCurl({ ...draft, needsKey }, hostUrl),
    // The client's typed methods have no place for a file.
    ...(!message.upload && { TypeScript: toTypeScript(example) }),
  };
  return (
    <div className="stack">
      {Object.entries(snippets).map(([language, code]) => (
        <Section
          key={language}
          title={language}
          actions={<CopyButton size="small" variant="ghost" text={code} />}
        >
          <pre className="code">{code}</pre>
        </Section>
      ))}
    </div>
  );
}
