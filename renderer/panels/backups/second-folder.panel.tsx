import type { ReactNode } from 'react';
import { UpdateSettings } from '../../../server/app/contracts/hosting.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Card } from '../../ui/surfaces.tsx';
import { SecondFolder } from './second-folder.tsx';

const component = (): ReactNode => (
  <Card
    title="A second place for backups"
    about="Each daily backup is copied there, in case this computer fails."
  >
    <SecondFolder />
  </Card>
);

export default { place: 'Storage', order: 30, needs: UpdateSettings, component } satisfies PanelDefinition;
