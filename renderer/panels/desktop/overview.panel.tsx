import type { ReactNode } from 'react';
import type { DesktopCalls } from '../../../server/app/contracts/desktop.ts';
import { GetHostStatus } from '../../../server/app/contracts/hosting.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { NewVersionNotice, SystemNotice } from './notices.tsx';
import { useDesktopState } from './state.ts';

function DesktopNotices({ desktop }: { desktop: DesktopCalls }): ReactNode {
  const { data } = useDesktopState(desktop);
  return (
    <>
      <NewVersionNotice desktop={desktop} />
      {data && <SystemNotice {...data} />}
    </>
  );
}

const component = (): ReactNode => window.desktop && <DesktopNotices desktop={window.desktop} />;

export default { place: 'Overview', order: 0, needs: GetHostStatus, component } satisfies PanelDefinition;
