import './pad.css';
import './controls.css';
import { ConciergeBell, NotebookPen, ReceiptText } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useRemembered } from '../../board/remembered.ts';
import { useTicketFeed } from '../../board/ticket-feed.ts';
import { LanguagePicker } from '../../i18n/language-picker.tsx';
import { Live } from '../../live/live.tsx';
import { TextField } from '../../ui/fields.tsx';
import { toast } from '../../ui/toast.tsx';
import { Compose } from './compose.tsx';
import type { Draft } from './draft.ts';
import { MenuContext, useMenuFeed } from './menu-feed.ts';
import { t } from './messages/index.ts';
import { useOrderFeed } from './order-feed.ts';
import { Orders } from './orders.tsx';
import { Pass, readyOf, useReadyAlert } from './pass.tsx';
import { additionTo } from './sent-order.ts';
import { type Server, serverNamed } from './server.ts';
import { useDraft } from './stored-draft.ts';
import { Unsent } from './unsent.tsx';

const icons = { compose: NotebookPen, orders: ReceiptText, ready: ConciergeBell };
type Tab = keyof typeof icons;
const tabs = Object.keys(icons) as Tab[];

function Pad({ server }: { server: Server }): ReactNode {
  const [tab, setTab] = useState<Tab>('compose');
  const [draft, setDraft] = useDraft();
  const menu = useMenuFeed();
  const board = useTicketFeed();
  const orders = useOrderFeed(tab === 'orders' ? board.query.dataUpdatedAt : undefined);
  const readyCount = readyOf(board.tickets ?? []).length;
  useReadyAlert(board.tickets, server, () => setTab('ready'));

  function takeUp(next: Draft): boolean {
    const isFree = draft.lines.length === 0;
    setTab('compose');
    if (isFree) setDraft(next);
    else toast(t('draftInTheWay'), { tone: 'warn' });
    return isFree;
  }

  // While a waiter adds to an order, someone else may fire its course or name an allergy.
  const addedTo = orders.all.find(({ Id }) => Id === draft.order?.id);
  const current = addedTo ? { ...draft, order: additionTo(addedTo).order } : draft;
  return (
    <MenuContext value={menu}>
      <main className="pad">
        <Unsent onEdit={takeUp} />
        {/* It stays mounted, so that a look at the orders keeps the waiter's place in the menu. */}
        <div className="pad-panel" hidden={tab !== 'compose'}>
          <Compose draft={current} onChange={setDraft} server={server} />
        </div>
        <div className="pad-panel" hidden={tab === 'compose'}>
          {tab === 'orders' && (
            <Orders feed={orders} tickets={board.tickets ?? []} server={server} onAdd={takeUp} />
          )}
          {tab === 'ready' && <Pass feed={board} orders={orders.open} />}
        </div>
        <nav className="pad-tabs" aria-label={t('title')}>
          {tabs.map((name) => {
            const Icon = icons[name];
            return (
              <button key={name} type="button" aria-current={name === tab} onClick={() => setTab(name)}>
                <Icon /> {t(`tabs.${name}`)}{' '}
                {name === 'ready' && readyCount > 0 && <span className="pad-count">{readyCount}</span>}
              </button>
            );
          })}
        </nav>
      </main>
    </MenuContext>
  );
}

export default function WaiterPage(): ReactNode {
  // Version 1.0.0 stored a number.
  const [name, setName] = useRemembered<string | number>('server', '');
  const server = useMemo(() => serverNamed(String(name)), [name]);
  useEffect(() => void (document.title = `${t('title')} · Ticketrail`), []);
  return (
    <div className="pad-page">
      <header className="pad-bar">
        <h1>{t('title')}</h1>
        <TextField label={t('server')} value={name} onChange={({ target }) => setName(target.value)} />
        <LanguagePicker compact />
      </header>
      <Live>
        <Pad server={server} />
      </Live>
    </div>
  );
}
