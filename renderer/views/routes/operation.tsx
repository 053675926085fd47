import type { ReactNode } from 'react';
import type { OperationTraffic } from '../../../server/plugins/request-log/contracts.ts';
import type { Member, Type } from '../../../server/schema/type.ts';
import { Section } from '../../http/parts.tsx';
import { linkTo } from '../../shell/location.ts';
import { formatMs, formatShare, plural } from '../../ui/format.ts';
import { Pane } from '../../ui/split.tsx';
import { Facts } from '../../ui/surfaces.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { describeMember, typeName } from './describe.ts';
import { RouteList } from './table.tsx';
import { Snippets, TryIt } from './try-it.tsx';
import { type Subject, useTrial } from './use-trial.ts';

interface OperationProps {
  readonly subject: Subject;
  readonly traffic?: OperationTraffic;
  readonly onClose: () => void;
}

export function OperationPane({ subject, traffic, onClose }: OperationProps): ReactNode {
  const { host, operation, message } = subject;
  const trial = useTrial(subject);
  const fields = (
    <div className="stack">
      <Section title="Request">
        <Members type={message.request} />
      </Section>
      <Section title={`Response${message.response ? ` · ${typeName(message.response)}` : ''}`}>
        {message.response ? (
          <Members type={message.response} isResponse />
        ) : (
          <p className="muted">It answers nothing.</p>
        )}
      </Section>
    </div>
  );

  return (
    <Pane label="Operation details" title={operation.Name} onClose={onClose}>
      {operation.Summary && <p>{operation.Summary}.</p>}
      <Facts
        facts={{
          Routes: <RouteList entry={operation} />,
          Access: operation.Access,
          Formats: host.Formats.filter(({ Name }) => operation.Formats.includes(Name))
            .map(({ Label }) => Label)
            .join(', '),
          Traffic: traffic && (
            <>
              <a href={linkTo('requests', { search: `op:=${operation.Name}` })}>
                {plural(traffic.Count, 'call')}
              </a>
              , {formatShare(traffic.Errors, traffic.Count)} errors, p50 {formatMs(traffic.P50Ms ?? 0)}, p95{' '}
              {formatMs(traffic.P95Ms ?? 0)}
            </>
          ),
        }}
      />
      <Tabs
        label="About the operation"
        tabs={{
          'Try it': <TryIt subject={subject} trial={trial} />,
          Fields: fields,
          Snippets: <Snippets subject={subject} trial={trial} />,
        }}
      />
    </Pane>
  );
}

const membersOf = (type: Type): readonly Member[] =>
  type.kind === 'list' ? membersOf(type.of) : type.kind === 'dto' ? type.members : [];

function Members({ type, isResponse }: { type: Type; isResponse?: boolean }): ReactNode {
  if (type.kind === 'dto' && type.members.length === 0) return <p className="muted">No fields.</p>;
  return (
    <ul className="members">
      {membersOf(type).map((member) => (
        <li key={member.name}>
          <code>{member.name}</code>{' '}
          <span className="muted">
            {typeName(member.type)}
            {member.optional && ', optional'}
          </span>
          <p className="field-note">{isResponse ? member.about : describeMember(member)}</p>
          {membersOf(member.type).length > 0 && <Members type={member.type} isResponse={isResponse} />}
        </li>
      ))}
    </ul>
  );
}
