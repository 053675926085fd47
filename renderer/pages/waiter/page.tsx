import './pad.css';
import { ConciergeBell, NotebookPen, ReceiptText } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useRemembered } from '../../board/remembered.ts';
import { useTicketFeed } from '../../board/ticket-feed.ts';
import { Live } from '../../live/live.tsx';
import { toast } from '../../ui/toast.tsx';
import { Compose } from './compose.tsx';
import { blankDraft, type Draft } from './draft.ts';
import { Orders } from './orders.tsx';
import { Pass, useReadyCall } from './pass.tsx';
import { Unsent } from './unsent.tsx';

const tabs = { 'New order': NotebookPen, Orders: ReceiptText, Ready: ConciergeBell };
type Tab = keyof typeof tabs;

function Pad(): ReactNode {
  const [tab, setTab] = useState<Tab>('New order');
  const [draft, setDraft] = useRemembered('draft', blankDraft);
  const [serverId, setServerId] = useRemembered<number | undefined>('server', undefined);
  const feed = useTicketFeed();
  const ready = useMemo(() => feed.tickets?.filter(({ State }) => State === 'Ready'), [feed.tickets]);
  useReadyCall(ready, serverId);

  function takeUp(next: Draft): boolean {
    const isFree = draft.lines.length === 0;
    setTab('New order');
    if (isFree) setDraft(next);
    else toast('Send or empty this order first.', { tone: 'warn' });
    return isFree;
  }

  // All stay mounted, so that each keeps what it has read when the Wi-Fi drops.
  const panels: Record<Tab, ReactNode> = {
    'New order': <Compose draft={draft} onChange={setDraft} serverId={serverId} onServer={setServerId} />,
    Orders: <Orders tickets={feed.tickets ?? []} onAdd={takeUp} />,
    Ready: <Pass feed={feed} ready={ready} />,
  };
  const names = Object.keys(tabs) as Tab[];
  return (
    <main className="pad">
      <h1 className="visually-hidden">Order pad</h1>
      <Unsent onEdit={takeUp} />
      {names.map((name) => (
        <div key={name} className="pad-panel" hidden={name !== tab}>
          {panels[name]}
        </div>
      ))}
      <nav className="pad-tabs" aria-label="Pad">
        {names.map((name) => {
          const Icon = tabs[name];
          return (
            <button key={name} type="button" aria-current={name === tab} onClick={() => setTab(name)}>
              <Icon /> {name}{' '}
              {name === 'Ready' && !!ready?.length && <span className="pad-count">{ready.length}</span>}
            </button>
          );
        })}
      </nav>
    </main>
  );
}

export default function WaiterPage(): ReactNode {
  useEffect(() => void (document.title = 'Order pad · Ticketrail'), []);
  return (
    <Live>
      <Pad />
    </Live>
  );
}
