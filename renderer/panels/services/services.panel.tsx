import './services.css';
import { useMutation } from '@tanstack/react-query';
import { FileCode, FilePlus, RotateCw, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { DesktopCalls } from '../../../server/app/contracts/desktop.ts';
import { GetServiceFiles, type ServiceFile } from '../../../server/app/contracts/services.ts';
import { useRead } from '../../live/hooks.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { plural } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge, Card, Notice } from '../../ui/surfaces.tsx';
import { reasonOf } from '../desktop/reason.ts';

type Action = (desktop: DesktopCalls) => Promise<void>;

const nameOf = (file: string): string => file.split(/[\\/]/).at(-1) ?? file;

function Services(): ReactNode {
  const { desktop } = window;
  // The host has every page read anew after each change.
  const services = useRead(GetServiceFiles);
  const change = useMutation({ mutationFn: async (action: Action) => desktop && action(desktop) });
  const [removing, setRemoving] = useState<string>();

  const actionsFor = ({ File, IsSaved }: ServiceFile): ReactNode => (
    <>
      <IconButton
        icon={RotateCw}
        label={`Reload ${nameOf(File)}`}
        onClick={() => change.mutate((app) => app.reloadService(File))}
      />
      {IsSaved && (
        <IconButton icon={Trash2} label={`Remove ${nameOf(File)}`} onClick={() => setRemoving(File)} />
      )}
    </>
  );

  return (
    <Card
      title="Services"
      about="Your own TypeScript or JavaScript files, run inside this host. They can do all that your user account can, so add only files that you trust."
    >
      <Loaded query={services}>
        {({ Services: files, IsWatching }) =>
          files.length === 0 ? (
            <Empty icon={FileCode} title="No services added" />
          ) : (
            <ul className="services">
              {files.map((service) => (
                <Row key={service.File} service={service} isWatched={IsWatching}>
                  {desktop && actionsFor(service)}
                </Row>
              ))}
            </ul>
          )
        }
      </Loaded>
      {change.error && <Notice tone="danger">{reasonOf(change.error)}</Notice>}
      {desktop ? (
        <div className="row">
          <Button
            icon={FilePlus}
            busy={change.isPending}
            onClick={() => change.mutate((app) => app.addService())}
          >
            Add a service…
          </Button>
        </div>
      ) : (
        <p className="muted">
          A browser cannot add one. Use the desktop app, <code>--service FILE</code> or settings.json.
        </p>
      )}
      {removing && (
        <Confirm
          title={`Remove ${nameOf(removing)}?`}
          action="Remove"
          busy={change.isPending}
          onConfirm={() =>
            change.mutate((app) => app.removeService(removing), { onSettled: () => setRemoving(undefined) })
          }
          onClose={() => setRemoving(undefined)}
        >
          <p>Its routes stop answering. The file and the data that it stored are kept.</p>
        </Confirm>
      )}
    </Card>
  );
}

interface RowProps {
  readonly service: ServiceFile;
  readonly isWatched: boolean;
  readonly children: ReactNode;
}

function Row({
  service: { File, IsSaved, LoadedAt, Operations, Problem },
  isWatched,
  children,
}: RowProps): ReactNode {
  const facts = [
    LoadedAt && plural(Operations.length, 'operation'),
    !IsSaved && 'for this launch only',
    isWatched && 'reloads on a change',
  ];
  return (
    <li className="stack">
      <div className="row">
        <div className="grow">
          <strong>{nameOf(File)}</strong>{' '}
          <Badge tone={!LoadedAt ? 'danger' : Problem ? 'warn' : 'ok'}>
            {!LoadedAt ? 'Not running' : Problem ? 'Previous version running' : 'Running'}
          </Badge>{' '}
          <span className="muted">{facts.filter(Boolean).join(' · ')}</span>
          <div className="mono muted">{File}</div>
        </div>
        {children}
      </div>
      {Problem && <Notice tone="danger">{Problem}</Notice>}
    </li>
  );
}

export default {
  place: 'Integration',
  order: 90,
  needs: GetServiceFiles,
  component: Services,
} satisfies PanelDefinition;
