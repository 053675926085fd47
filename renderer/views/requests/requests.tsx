import './requests.css';
import { useMutation } from '@tanstack/react-query';
import { ArrowLeftRight, ArrowUp, Download, FileWarning, Pause, Play, SearchX, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  ClearRequestLogs,
  GetRequestLogs,
  GetSavedErrors,
} from '../../../server/plugins/request-log/contracts.ts';
import { explain, fieldError, hostFetch } from '../../live/api.ts';
import { saveFile } from '../../live/browser.ts';
import { refresh } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { useHostUrl, useOffers } from '../../shell/host.ts';
import { linkTo, useParam } from '../../shell/location.ts';
import { SampleDataButton } from '../../shell/sample-data.tsx';
import { Button } from '../../ui/button.tsx';
import { plural } from '../../ui/format.ts';
import { Split } from '../../ui/split.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Notice, View } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { RequestDetail } from './detail.tsx';
import { RequestList } from './list.tsx';
import { SavedErrors } from './saved-errors.tsx';
import { LogSearch } from './search.tsx';
import { type Log, useLog } from './use-log.ts';

async function exportHar(search: string): Promise<void> {
  const response = await hostFetch(`/requestlogs/har?search=${encodeURIComponent(search)}`);
  if (!response.ok) throw new Error(`The host answered ${response.status}, so nothing was exported.`);
  saveFile('requests.har', await response.blob());
}

export default function Requests(): ReactNode {
  const [search = '', setSearch] = useParam('search');
  const [id, select] = useParam('id');
  const [showsErrors, setShowsErrors] = useState(false);
  const log = useLog(search);
  const offers = useOffers();
  const har = useMutation({
    mutationFn: exportHar,
    onError: (error) => toast(explain(error), { tone: 'danger' }),
  });
  const clear = useSend(ClearRequestLogs, {
    onSuccess() {
      select(undefined);
      return refresh(GetRequestLogs);
    },
  });
  const { data } = log.query;
  const selected = id ? Number(id) : undefined;

  const actions = (
    <>
      <Button icon={log.heldBy ? Play : Pause} onClick={log.heldBy ? log.follow : () => log.hold('button')}>
        {log.heldBy ? 'Follow' : 'Pause'}
      </Button>
      <Button icon={Trash2} busy={clear.isPending} onClick={() => clear.mutate({})}>
        Clear
      </Button>
      <Button icon={Download} disabled={!data?.Total} busy={har.isPending} onClick={() => har.mutate(search)}>
        Export HAR
      </Button>
      {offers(GetSavedErrors) && (
        <Button icon={FileWarning} onClick={() => setShowsErrors(true)}>
          Error file
        </Button>
      )}
    </>
  );

  return (
    <View title="Requests" actions={actions} flush>
      <div className="toolbar row">
        <LogSearch search={search} onChange={setSearch} />
        <span className="log-count muted numeric">{data && plural(data.Total, 'request')}</span>
      </div>
      {data?.IsOn === false && (
        <Notice tone="warn" title="The request log is off">
          New requests are counted but not kept. Turn it on in{' '}
          <a href={linkTo('settings', { tab: 'Integration' })}>Settings</a>.
        </Notice>
      )}
      <Split
        pane={selected !== undefined && <RequestDetail id={selected} onClose={() => select(undefined)} />}
      >
        {log.missed && (
          <Button className="log-missed" variant="primary" size="small" icon={ArrowUp} onClick={log.follow}>
            {log.missed} new
          </Button>
        )}
        {log.rows.length > 0 ? (
          <RequestList log={log} selected={selected} onSelect={select} />
        ) : (
          <NoRows log={log} search={search} />
        )}
      </Split>
      {showsErrors && <SavedErrors onClose={() => setShowsErrors(false)} />}
    </View>
  );
}

function NoRows({ log, search }: { log: Log; search: string }): ReactNode {
  const hostUrl = useHostUrl();
  const mistake = fieldError(log.query.error, 'Search');
  if (mistake || (search && log.query.data))
    return (
      <Empty icon={SearchX} title={mistake ? 'That search cannot be read' : 'No request matches'}>
        {mistake ??
          'Words are looked for in paths and bodies. The terms are status:, op:, device:, slow:, verb:, path:, format: and ignored:. A minus before any of them turns it round.'}
      </Empty>
    );
  return (
    <Loaded query={log.query}>
      {() => (
        <Empty icon={ArrowLeftRight} title="No requests yet" actions={<SampleDataButton />}>
          Whatever calls <code>{hostUrl}</code> shows here as it happens, even if it is refused.
        </Empty>
      )}
    </Loaded>
  );
}
