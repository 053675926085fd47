import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { DesktopCalls } from '../../../server/app/contracts/desktop.ts';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import { useSend } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Button } from '../../ui/button.tsx';
import { Switch } from '../../ui/fields.tsx';
import { formatDateTime } from '../../ui/format.ts';
import { Card, Notice } from '../../ui/surfaces.tsx';
import { NewVersionNotice } from './notices.tsx';
import { reasonOf } from './reason.ts';
import { useDesktopState } from './state.ts';

function Updates({ desktop }: { desktop: DesktopCalls }): ReactNode {
  const host = useHostStatus().data;
  const { data, refetch } = useDesktopState(desktop);
  const save = useSend(UpdateSettings);
  const check = useMutation({ mutationFn: () => desktop.checkForUpdate(), onSuccess: () => refetch() });
  if (!host || !data) return null;
  const { hasFeed, version, checkedAt } = data.update;
  const about = `This is version ${host.Version}.`;
  if (!hasFeed) return <Card title="Updates" about={`${about} This build does not look for newer ones.`} />;

  const button = (
    <Button busy={check.isPending} onClick={() => check.mutate()}>
      Check now
    </Button>
  );
  return (
    <Card title="Updates" about={about} actions={button}>
      <Switch
        label="Look for new versions"
        hint="Nothing is downloaded or installed until you say so."
        checked={host.Settings.CheckForUpdates ?? true}
        onChange={(CheckForUpdates) => save.mutate({ CheckForUpdates })}
      />
      <NewVersionNotice desktop={desktop} />
      {check.error && <Notice tone="warn">{reasonOf(check.error)}</Notice>}
      {!check.error && !version && checkedAt && (
        <p className="muted">There was no newer version on {formatDateTime(checkedAt)}.</p>
      )}
    </Card>
  );
}

const component = (): ReactNode => window.desktop && <Updates desktop={window.desktop} />;

export default { place: 'Desktop', order: 20, needs: UpdateSettings, component } satisfies PanelDefinition;
