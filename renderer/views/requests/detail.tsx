import { ArrowUpRight, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ServiceError } from '../../../server/client/client.ts';
import {
  GetRequestLog,
  type IgnoredField,
  type LoggedBody,
  type LoggedDetail,
  type LoggedRequest,
} from '../../../server/plugins/request-log/contracts.ts';
import { GetTickets } from '../../../server/restaurant/kitchen/contracts/tickets.ts';
import { toCurl } from '../../http/curl.ts';
import { draftOf, fromBase64, gapIn } from '../../http/draft.ts';
import { Body, HeaderList, Refusal, Section, Status, Verb } from '../../http/parts.tsx';
import { useRead } from '../../live/hooks.ts';
import { useHostUrl, useOffers } from '../../shell/host.ts';
import { linkTo } from '../../shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { formatBytes, formatMs, formatTime } from '../../ui/format.ts';
import { Pane } from '../../ui/split.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Facts, Notice } from '../../ui/surfaces.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { ReplayButton, Resend } from './resend.tsx';
import { Timings } from './timings.tsx';

export function RequestDetail({ id, onClose }: { id: number; onClose: () => void }): ReactNode {
  const query = useRead(GetRequestLog, { Id: id }, { keepPrevious: true });
  const logged = query.data;
  const isGone = !logged && query.error instanceof ServiceError && query.error.status < 500;
  const title = logged ? (
    <span className="mono">
      <Verb verb={logged.Verb} /> {logged.Url}
    </span>
  ) : (
    'Request'
  );
  return (
    <Pane label="Request details" title={title} onClose={onClose}>
      {isGone ? (
        <Empty icon={Trash2} title="This request has left the log">
          The log keeps only the latest, and starts empty with the host.
        </Empty>
      ) : (
        <Loaded query={query}>
          {(entry) => entry.Detail && <Detail logged={entry} detail={entry.Detail} />}
        </Loaded>
      )}
    </Pane>
  );
}

function Detail({ logged, detail }: { logged: LoggedRequest; detail: LoggedDetail }): ReactNode {
  const [isEditing, setEditing] = useState(false);
  const draft = draftOf(logged, detail);
  const gap = gapIn(logged, detail);
  const { Device, Address, Operation, At } = logged;

  const bodies = (
    <div className="stack">
      {detail.Error && <Refusal status={logged.Status} error={detail.Error} />}
      {detail.NearestRoute && (
        <Notice tone="accent">
          The nearest route is <code>{detail.NearestRoute}</code>.
        </Notice>
      )}
      {logged.IgnoredFields && <IgnoredFields fields={logged.IgnoredFields} />}
      <KeptBody title="Request body" body={detail.RequestBody} size={logged.RequestBytes} />
      <KeptBody title="Response body" body={detail.ResponseBody} size={logged.ResponseBytes} />
    </div>
  );
  const headers = (
    <div className="stack">
      <Section title="Request headers">
        <HeaderList headers={detail.RequestHeaders} />
      </Section>
      <Section title="Response headers">
        <HeaderList headers={detail.ResponseHeaders} />
      </Section>
    </div>
  );

  return (
    <>
      <Facts
        facts={{
          Status: <Status status={logged.Status} reason={detail.Reason} />,
          Operation: Operation && (
            <a href={linkTo('routes', { op: Operation.replace('[]', '') })}>{Operation}</a>
          ),
          From: Address && Address !== Device ? `${Device} (${Address})` : Device,
          When: `${formatTime(At)}.${String(At.getMilliseconds()).padStart(3, '0')}, answered in ${formatMs(logged.DurationMs)}`,
          Record: useRecordLinks(logged, detail),
        }}
      />
      <div className="row">
        <ReplayButton draft={draft} isReadOnly={detail.IsReadOnly} gap={gap} />
        <Button icon={Pencil} onClick={() => setEditing(true)}>
          Edit and resend
        </Button>
        <CopyButton text={toCurl(draft, useHostUrl())}>Copy as curl</CopyButton>
      </div>
      <Tabs
        label="Parts of the request"
        tabs={{
          Bodies: bodies,
          Headers: headers,
          Timing: <Timings total={logged.DurationMs} timings={detail.Timings} />,
        }}
      />
      {isEditing && <Resend draft={draft} gap={gap} onClose={() => setEditing(false)} />}
    </>
  );
}

function IgnoredFields({ fields }: { fields: readonly IgnoredField[] }): ReactNode {
  return (
    <Notice tone="warn" title="Ignored fields">
      <ul className="field-errors">
        {fields.map(({ Name, Nearest, IsQueryIgnored }, at) => (
          <li key={`${at} ${Name}`}>
            <code>{Name}</code>{' '}
            {IsQueryIgnored
              ? 'was in the query, but this route reads only the body.'
              : Nearest && (
                  <>
                    is not a field here. The nearest is <code>{Nearest}</code>.
                  </>
                )}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

const notes = {
  exact: undefined,
  clipped: 'Only its beginning was kept.',
  redacted: 'Secrets were taken out.',
  withheld: 'Not kept, since it may hold a secret.',
};

function KeptBody({ title, body, size }: { title: string; body?: LoggedBody; size?: number }): ReactNode {
  const { Fidelity, ContentType, Text, Base64, Decoded } = body ?? {};
  return (
    <Body
      title={size ? `${title} · ${formatBytes(size)}` : title}
      contentType={ContentType}
      text={Text}
      bytes={Base64 ? fromBase64(Base64) : undefined}
      decoded={Decoded}
      note={Fidelity ? notes[Fidelity] : size === 0 ? undefined : 'Not kept.'}
    />
  );
}

const recordViews: Readonly<Record<string, readonly [noun: string, view: string, param: string]>> = {
  tickets: ['Ticket', 'queue', 'ticket'],
  orders: ['Order', 'orders', 'id'],
  products: ['Product', 'menu', 'id'],
};

/** To what it made or, failing that, to what its path names. */
function useRecordLinks(
  { Url, Status: status, Verb: verb }: LoggedRequest,
  { Subjects }: LoggedDetail,
): ReactNode {
  const isRestaurant = useOffers()(GetTickets);
  const paths = Subjects.length > 0 ? Subjects : status < 400 && verb !== 'DELETE' ? [Url] : [];
  const links = paths.flatMap((path) => {
    const [, kind = '', id] = /^\/(tickets|orders|products)\/(\d+)\b/.exec(path.toLowerCase()) ?? [];
    const [noun, view, param] = recordViews[kind] ?? [];
    return isRestaurant && view && param
      ? [{ text: `${noun} ${id}`, href: linkTo(view, { [param]: id }) }]
      : [];
  });
  if (links.length === 0) return undefined;
  return (
    <span className="row">
      {links.map(({ text, href }) => (
        <a key={href} className="record-link" href={href}>
          {text}
          <ArrowUpRight />
        </a>
      ))}
    </span>
  );
}
