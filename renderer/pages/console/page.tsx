import './console.css';
import { type ReactNode, Suspense, useEffect } from 'react';
import logo from '../../../build/icons/icon.svg';
import { GetConsole } from '../../../server/plugins/pages/contracts.ts';
import { useRead } from '../../live/hooks.ts';
import { Live } from '../../live/live.tsx';
import { Operations, useOffers } from '../../shell/host.ts';
import { linkTo, useLocation } from '../../shell/location.ts';
import type { ViewDefinition } from '../../shell/registry.ts';
import { Boundary, Loaded, Loading } from '../../ui/states.tsx';
import { HostLight, ListenNotice } from './host-state.tsx';
import { useShortcuts } from './shortcuts.ts';

const allViews = Object.entries(
  import.meta.glob<ViewDefinition>('../../views/*/view.ts', { eager: true, import: 'default' }),
)
  .map(([file, view]) => ({ ...view, name: file.split('/').at(-2) ?? '' }))
  .sort((a, b) => a.order - b.order);

export default function ConsolePage(): ReactNode {
  return (
    <Live>
      <Loaded query={useRead(GetConsole)}>
        {(host) => (
          <Operations value={host.Operations}>
            <Console hostName={host.Name} />
          </Operations>
        )}
      </Loaded>
    </Live>
  );
}

function Console({ hostName }: { hostName: string }): ReactNode {
  const offers = useOffers();
  const views = allViews.filter(({ needs }) => offers(needs));
  const { view: wanted } = useLocation();
  const current = views.find(({ name }) => name === wanted) ?? views[0];
  useShortcuts(views.map(({ name }) => name));
  useEffect(() => {
    document.title = current ? `${current.title} · ${hostName}` : hostName;
  }, [current, hostName]);

  return (
    <div className="console">
      <nav className="sidebar" aria-label="Views">
        <div className="brand">
          <img src={logo} alt="" />
          <span className="truncate">{hostName}</span>
        </div>
        {views.map(({ name, title, icon: Icon }, at) => (
          <a
            key={name}
            href={linkTo(name)}
            title={at < 9 ? `${title} (Alt+${at + 1})` : title}
            aria-current={name === current?.name ? 'page' : undefined}
          >
            <Icon />
            <span>{title}</span>
          </a>
        ))}
      </nav>
      <HostLight />
      <main>
        <ListenNotice />
        <Boundary>
          <Suspense>{views.map(({ name, notice: Notice }) => Notice && <Notice key={name} />)}</Suspense>
        </Boundary>
        <Boundary key={current?.name}>
          <Suspense fallback={<Loading />}>{current && <current.component />}</Suspense>
        </Boundary>
      </main>
    </div>
  );
}
