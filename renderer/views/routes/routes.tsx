import './routes.css';
import { SearchX } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { messagesOf } from '../../../server/client/described.ts';
import { DescribeHost, type HostDescription } from '../../../server/plugins/metadata/contracts.ts';
import { GetTraffic } from '../../../server/plugins/request-log/contracts.ts';
import { useLogNews } from '../../http/news.ts';
import { basePath } from '../../live/browser.ts';
import { useRead } from '../../live/hooks.ts';
import { useOffers } from '../../shell/host.ts';
import { useParam } from '../../shell/location.ts';
import { SearchBox } from '../../ui/fields.tsx';
import { plural } from '../../ui/format.ts';
import { Split } from '../../ui/split.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { View } from '../../ui/surfaces.tsx';
import { OperationPane } from './operation.tsx';
import { RouteTable, type Served } from './table.tsx';

export default function Routes(): ReactNode {
  const actions = (
    <a className="button" href={`${basePath}/metadata`} target="_blank" rel="noreferrer">
      Metadata and OpenAPI
    </a>
  );
  return (
    <View title="Routes" actions={actions} flush>
      <Loaded query={useRead(DescribeHost)}>{(host) => <Catalogue host={host} />}</Loaded>
    </View>
  );
}

function matches(
  { Name = '', Service, Summary = '', Access, Routes: routes }: Served,
  search: string,
): boolean {
  const text = [Name, Service, Summary, Access, ...routes.map(({ Verb, Path }) => `${Verb} ${Path}`)]
    .join(' ')
    .toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function Catalogue({ host }: { host: HostDescription }): ReactNode {
  const [name, select] = useParam('op');
  const [search, setSearch] = useState('');
  const traffic = useRead(GetTraffic, {}, { enabled: useOffers()(GetTraffic) }).data;
  useLogNews(GetTraffic);
  const messages = useMemo(() => messagesOf(host), [host]);

  const served = [...host.Operations, ...host.Endpoints].filter((entry) => matches(entry, search));
  const at = host.Operations.findIndex(({ Name }) => Name === name);
  const [operation, message] = [host.Operations[at], messages[at]];
  const pane = operation && message && (
    <OperationPane
      key={name}
      subject={{ host, operation, message }}
      traffic={traffic?.Operations.find(({ Name }) => Name === name)}
      onClose={() => select(undefined)}
    />
  );

  return (
    <>
      <div className="toolbar row">
        <SearchBox label="Search routes" value={search} onChange={setSearch} />
        <span className="muted numeric">
          {plural(served.filter((entry) => 'Name' in entry).length, 'operation')}
        </span>
      </div>
      <Split pane={pane}>
        {served.length > 0 ? (
          <RouteTable served={served} traffic={traffic?.Operations} selected={name} />
        ) : (
          <Empty icon={SearchX} title="No route matches">
            Names, paths, services and summaries are searched.
          </Empty>
        )}
      </Split>
    </>
  );
}
